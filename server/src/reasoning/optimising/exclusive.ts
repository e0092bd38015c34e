/**
 * Finds groups of wishes of which at most one can hold (the intrinsic at-most-one constraints of RC2). A group
 * of n raises the bound by n − 1 shares at once, where cores would need a counter and many searches. Unit
 * propagation finds the pairs, so it sees through whichever encoding the file uses.
 */
import type { Kernel } from '../../solver/kernel/kernel';
import type { Budget, Task } from '../../solver/task';
import type { Objective, Wish } from './objective';
import { heavierFirst } from './problem';

type Rivals = Map<Wish, Set<Wish>>;

/** The literals that all the probes together may look at. */
const MAX_PROBED_LITERALS = 10_000_000;
const MAX_PAIRS = 500_000;
const STEPS_A_SLICE = 100_000;

export function* addExclusiveGroups(kernel: Kernel, objective: Objective, budget: Budget): Task<void> {
  const rivals = yield* findRivals(kernel, objective, budget);
  const degreeOf = (wish: Wish): number => rivals.get(wish)?.size ?? 0;
  const seeds = Array.from(rivals.keys()).sort(
    (first, second) => heavierFirst(first.weight, second.weight) || degreeOf(first) - degreeOf(second),
  );
  let pairs = 0;
  for (const seed of seeds) {
    while (seed.weight > 0n && pairs < 4 * MAX_PAIRS && !budget.isSpent) {
      const group = groupAround(seed, rivals, degreeOf);
      if (group.length < 2) break;
      objective.addExclusive(group);
      pairs += degreeOf(seed) + group.length ** 2 / 2;
      yield;
    }
  }
}

/** A greedy clique, with the heaviest wishes first, since the lightest one sets the share. */
function groupAround(seed: Wish, rivals: Rivals, degreeOf: (wish: Wish) => number): Wish[] {
  const candidates = Array.from(rivals.get(seed) ?? [])
    .filter(({ weight }) => weight > 0n)
    .sort((first, second) => heavierFirst(first.weight, second.weight) || degreeOf(first) - degreeOf(second));
  const group = [seed];
  for (const candidate of candidates) {
    const its = rivals.get(candidate);
    if (group.every((member) => its?.has(member))) group.push(candidate);
  }
  return group;
}

/** Tries each wish alone. One that fails even so is a core. */
function* findRivals(kernel: Kernel, objective: Objective, budget: Budget): Task<Rivals> {
  const rivals: Rivals = new Map();
  const link = (wish: Wish, rival: Wish): unknown =>
    rivals.get(wish)?.add(rival) ?? rivals.set(wish, new Set([rival]));
  const { drive, inspect } = kernel;
  let [looked, pairs, pauseAt] = [0, 0, STEPS_A_SLICE];
  drive.backjump(0);
  for (const wish of objective.wishes()) {
    if (looked > MAX_PROBED_LITERALS || pairs > MAX_PAIRS || !drive.propagate()) break;
    if (inspect.value(wish.literal) > 0) continue;
    drive.decide(wish.literal);
    const isPossible = drive.propagate() && inspect.value(wish.literal) > 0;
    const trail = isPossible ? inspect.trail() : [];
    drive.backjump(0);
    if (!isPossible) objective.addCore({ wishes: [wish], provedAt: objective.proofLength });
    for (let at = trail.length - 1; at >= 0; at--) {
      const rival = objective.wishOf(-trail[at]);
      if (rival) {
        link(wish, rival);
        link(rival, wish);
        pairs++;
      }
      looked++;
      if (trail[at] === wish.literal) break;
    }
    looked += 10 + (trail.length >> 3);
    if (looked < pauseAt) continue;
    pauseAt = looked + STEPS_A_SLICE;
    yield;
    if (budget.isSpent) break;
  }
  return rivals;
}
