/** Loads every editor test into one process, so that they share one window. */
import { createRequire } from 'node:module';
import { filesUnder } from '../../scripts/support/files.mjs';

const load = createRequire(__filename);
for (const path of filesUnder(__dirname, '.test.ts')) load(path);
