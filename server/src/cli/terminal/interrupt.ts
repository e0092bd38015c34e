const SIGINT_EXIT_CODE = 130;
const controller = new AbortController();

/** Aborted when the work should end with its best result so far: on Ctrl-C, or when nobody reads the output. */
export const interruption: AbortSignal = controller.signal;

export function interrupt(): void {
  controller.abort();
}

/** Reading has no result so far, so it ends by throwing this. */
export function isInterruption(error: unknown): boolean {
  return interruption.aborted && error === interruption.reason;
}

/** From now on the first Ctrl-C or SIGTERM only interrupts, and a second ends the process. */
export function catchInterrupts(): void {
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.on(signal, () => (interruption.aborted ? process.exit(SIGINT_EXIT_CODE) : interrupt()));
  }
}
