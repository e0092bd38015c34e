const CHEAP_STEPS_BETWEEN_PAUSES = 0x4000;

/** For loops whose steps are too cheap to yield after each. */
export function isPauseDue(step: number): boolean {
  return step % CHEAP_STEPS_BETWEEN_PAUSES === CHEAP_STEPS_BETWEEN_PAUSES - 1;
}
