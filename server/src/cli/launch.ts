#!/usr/bin/env node
/**
 * Runs dist/commands.js from the bytecode that the build has saved. Compiling it anew takes longer than
 * solving a small formula. Any other Node than the one that saved it just compiles.
 */
import { readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const bundlePath = join(__dirname, 'commands.js');
const cachePath = join(__dirname, 'commands.cache');
const bundle = statSync(bundlePath);

/**
 * The cache starts with this, the source's time and the source, since V8's own checks are too weak. It compares only
 * the length of the source, and it takes the bytecode of another Node 20.x and then crashes. The program's size
 * tells builds of one version apart.
 */
const { version, versions, platform, arch, execPath } = process;
const size = statSync(execPath, { throwIfNoEntry: false })?.size;
const stamp = Buffer.from(`${version} ${versions.v8} ${platform} ${arch} ${size} ${bundle.size}\n`);
const time = Buffer.from(String(bundle.mtimeMs).padEnd(32));
const sourceStart = stamp.length + time.length;
const sourceEnd = sourceStart + bundle.size;
/** V8 copies bytecode that is not aligned. */
const padding = Buffer.alloc(-sourceEnd & 7);

function readSaved(): { source: Buffer; cachedData: Buffer } | undefined {
  try {
    const cache = readFileSync(cachePath);
    if (!stamp.equals(cache.subarray(0, stamp.length))) return undefined;
    const source = cache.subarray(sourceStart, sourceEnd);
    // Installing a package changes the time of its files, and only then does the source have to be compared.
    const isCurrent =
      time.equals(cache.subarray(stamp.length, sourceStart)) || source.equals(readFileSync(bundlePath));
    return isCurrent ? { source, cachedData: cache.subarray(sourceEnd + padding.length) } : undefined;
  } catch {
    return undefined;
  }
}

const { source = readFileSync(bundlePath), cachedData } = readSaved() ?? {};
// Each copy of so large a text costs a millisecond. So the build writes it in ASCII, and already wrapped in a function.
const script = new Script(source.toString('latin1'), { filename: bundlePath, cachedData });

// The build sets this for one small solve, after which all that a solve needs has been compiled.
if (process.env.CLAUSAL_SAVE_BYTECODE) {
  process.on('exit', () => {
    writeFileSync(
      `${cachePath}.${process.pid}`,
      Buffer.concat([stamp, time, source, padding, script.createCachedData()]),
    );
    renameSync(`${cachePath}.${process.pid}`, cachePath);
  });
}

// The commands only read the clock, for which Node's own `performance` would load a dozen modules.
const clock = { now: (): number => 1000 * process.uptime() };
script.runInThisContext()(require, bundlePath, __dirname, clock);
