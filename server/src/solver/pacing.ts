const CHEAP_STEPS_BETWEEN_PAUSES = 0x4000;

/** For loops whose steps are too cheap to yield after each. A step that costs more than most says how much more. */
export function isPauseDue(step: number, cost = 1): boolean {
  const steps = CHEAP_STEPS_BETWEEN_PAUSES / cost;
  return step % steps === steps - 1;
}
