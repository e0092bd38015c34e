import { setTimeout as sleep } from 'node:timers/promises';

/** Repeats `check` until it does not throw. The limit only keeps a failure from hanging. */
export async function eventually<Result>(
  check: () => Result | PromiseLike<Result>,
  seconds = 30,
): Promise<Result> {
  const deadline = Date.now() + seconds * 1000;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(50);
    }
  }
}
