import type { Budget, Task } from '../../solver/task';
import type { Propagator } from '../../propagation/propagator';

const WORK_A_SLICE = 50_000;

interface Probe {
  literal: number;
  /** How much follows from it. */
  reach: number;
  /** The number of steps to its contradiction; Infinity if there is none. */
  length: number;
}

/** The literal to suppose next, at a fixpoint with no conflict. Undefined once the work or the budget is used up. */
export function* chooseSupposition(
  propagator: Propagator,
  maxWork: number,
  budget?: Budget,
  isCandidate?: (variable: number) => boolean,
): Task<number | undefined> {
  let best: { literal: number; merit: number } | undefined;
  let sliceEnd = propagator.work;
  for (let variable = 1; variable < propagator.values.length; variable++) {
    if (propagator.values[variable] !== 0 || isCandidate?.(variable) === false) continue;
    if (propagator.work >= sliceEnd) {
      if (propagator.work > maxWork || budget?.isSpent) return undefined;
      sliceEnd = propagator.work + WORK_A_SLICE;
      yield;
    }
    const [positive, negative] = [probe(propagator, variable), probe(propagator, -variable)];
    // What comes after a case is not nested in it, so the shorter side goes inside.
    const [first, second] =
      negative.length < positive.length - 1 ? [negative, positive] : [positive, negative];
    const merit = meritOf(first, second);
    if (!best || merit > best.merit) best = { literal: first.literal, merit };
  }
  return best?.literal;
}

/** Best is a split that ends the argument, then one that settles a variable, then one that tells most. */
function meritOf(first: Probe, second: Probe): number {
  if (second.length < Infinity) return 2 + 1 / (first.length + second.length);
  if (first.length < Infinity) return 2 - 1 / (1 + second.reach / first.length);
  return 1 - 1 / (1 + first.reach * second.reach);
}

function probe(propagator: Propagator, literal: number): Probe {
  const { work } = propagator;
  const start = propagator.trail.length;
  propagator.suppose(literal);
  propagator.propagate();
  const length = propagator.conflict === undefined ? Infinity : propagator.conflictCone(start).length;
  const reach = propagator.work - work;
  propagator.undo(start);
  return { literal, reach, length };
}
