import { availableParallelism } from 'node:os';
import { run } from 'node:test';
import { spec } from 'node:test/reporters';
import type { Tally } from './tally.mjs';

/** A file that hangs fails after this long. */
const LONGEST_FILE_MILLISECONDS = 15 * 60 * 1000;

/** Runs each file in a process of its own, with this process's `--import tsx`. */
export async function runTestFiles(files: string[], tally: Tally): Promise<void> {
  const events = run({ files, concurrency: availableParallelism(), timeout: LONGEST_FILE_MILLISECONDS });
  events.on('test:pass', ({ name, details, skip, todo }) => {
    if (skip || todo) tally.add(`${name} (was not run)`, false);
    else if (details.type !== 'suite') tally.add(name, true);
  });
  events.on('test:fail', ({ name, details }) => {
    const { failureType } = details.error as { failureType?: string };
    if (failureType !== 'subtestsFailed') tally.add(name, false);
  });
  for await (const text of events.compose(new spec())) process.stdout.write(text);
}
