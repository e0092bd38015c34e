#!/usr/bin/env node
/**
 * Runs dist/commands.js from the bytecode that the build has saved. Compiling it anew takes longer than
 * solving a small formula. Another version of Node rejects the bytecode, and then just compiles.
 */
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const bundlePath = join(__dirname, 'commands.js');
const cachePath = join(__dirname, 'commands.cache');
const source = readFileSync(bundlePath);

/** V8 compares only the length of the source, so the cache starts with a copy of it. */
function savedBytecode(): Buffer | undefined {
  try {
    const cache = readFileSync(cachePath);
    return source.equals(cache.subarray(0, source.length)) ? cache.subarray(source.length) : undefined;
  } catch {
    return undefined;
  }
}

const code = source.toString().replace(/^#!.*/, '');
const script = new Script(`(function (require, __filename, __dirname) {${code}\n})`, {
  filename: bundlePath,
  cachedData: savedBytecode(),
});

// The build sets this for one small solve, after which all that a solve needs has been compiled.
if (process.env.CLAUSAL_SAVE_BYTECODE) {
  process.on('exit', () => {
    writeFileSync(`${cachePath}.${process.pid}`, Buffer.concat([source, script.createCachedData()]));
    renameSync(`${cachePath}.${process.pid}`, cachePath);
  });
}

script.runInThisContext()(require, bundlePath, __dirname);
