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
const source = readFileSync(bundlePath);

/**
 * The cache starts with this and the source, since V8's own checks are too weak. It compares only the length of the source, and it
 * takes the bytecode of another Node 20.x and then crashes. The program's size tells builds of one version apart.
 */
const { version, versions, platform, arch, execPath } = process;
const size = statSync(execPath, { throwIfNoEntry: false })?.size;
const stamp = Buffer.from(`${version} ${versions.v8} ${platform} ${arch} ${size}\n`);

function savedBytecode(): Buffer | undefined {
  try {
    const cache = readFileSync(cachePath);
    const end = stamp.length + source.length;
    const isCurrent =
      stamp.equals(cache.subarray(0, stamp.length)) && source.equals(cache.subarray(stamp.length, end));
    return isCurrent ? cache.subarray(end) : undefined;
  } catch {
    return undefined;
  }
}

// Each copy of so large a text costs a millisecond. So the build writes it in ASCII, and already wrapped in a function.
const script = new Script(source.toString('latin1'), { filename: bundlePath, cachedData: savedBytecode() });

// The build sets this for one small solve, after which all that a solve needs has been compiled.
if (process.env.CLAUSAL_SAVE_BYTECODE) {
  process.on('exit', () => {
    writeFileSync(`${cachePath}.${process.pid}`, Buffer.concat([stamp, source, script.createCachedData()]));
    renameSync(`${cachePath}.${process.pid}`, cachePath);
  });
}

// The commands only read the clock, for which Node's own `performance` would load a dozen modules.
const clock = { now: (): number => 1000 * process.uptime() };
script.runInThisContext()(require, bundlePath, __dirname, clock);
