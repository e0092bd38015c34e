/**
 * At-most-one constraints among the wishes, used before any search. Unit propagation finds the pairs, so it sees
 * through whichever encoding the file uses.
 *
 * Where at most one can hold (the intrinsic at-most-one constraints of RC2), a group of n raises the bound by
 * n − 1 shares at once, for which cores would need a counter and many searches.
 *
 * Where at most one can fail, as with the prices of a variable's values, the group becomes a ladder: wishes that
 * the price stays below each level. That is the order encoding of the cost, and its cores are far smaller.
 */
import { literalsOf } from '../../dimacs/formula';
import type { Kernel } from '../../solver/kernel/kernel';
import type { Budget, Task } from '../../solver/task';
import type { Objective, Wish } from './objective';
import { heavierFirst, type Problem } from './problem';

type Rivals = Map<Wish, Set<Wish>>;

interface Probe {
  wish: Wish;
  literals: ArrayLike<number>;
}

/** The literals that all the probes together may look at. */
const MAX_PROBED_LITERALS = 10_000_000;
const MAX_PAIRS = 500_000;
const STEPS_A_SLICE = 100_000;
const SHORTEST_LADDER = 3;
/** The search for ladders ends once it has found too few. */
const MOST_MISSES = 10_000;
const MISSES_A_LADDER = 10;
const SAMPLED_RIVALS = 30;

export function* addExclusiveGroups(kernel: Kernel, objective: Objective, budget: Budget): Task<void> {
  const probes = objective.wishes().map((wish) => ({ wish, literals: [wish.literal] }));
  const refutedBy = (literal: number): Wish[] | undefined => {
    const wish = objective.wishOf(-literal);
    return wish && [wish];
  };
  const { rivals, failed } = yield* findRivals(kernel, probes, refutedBy, budget);
  for (const wish of failed) objective.addCore({ wishes: [wish], provedAt: objective.proofLength });
  const degreeOf = (wish: Wish): number => rivals.get(wish)?.size ?? 0;
  // The lightest wish of a group sets its share, so heavy ones go together.
  const order = (first: Wish, second: Wish): number =>
    heavierFirst(first.weight, second.weight) || degreeOf(first) - degreeOf(second);
  let pairs = 0;
  for (const seed of Array.from(rivals.keys()).sort(order)) {
    while (seed.weight > 0n && pairs < 4 * MAX_PAIRS && !budget.isSpent) {
      const candidates = Array.from(rivals.get(seed) ?? []).filter(({ weight }) => weight > 0n);
      const group = cliqueAmong([seed, ...candidates.sort(order)], rivals);
      if (group.length < 2) break;
      objective.addExclusive(group);
      pairs += degreeOf(seed) + group.length ** 2 / 2;
      yield;
    }
  }
}

/** Must come first, while each wish still stands for a soft clause. */
export function* addLadders(
  kernel: Kernel,
  objective: Objective,
  problem: Problem,
  budget: Budget,
): Task<void> {
  const probes: Probe[] = [];
  const satisfiedBy = new Map<number, Wish[]>();
  problem.wishes.forEach((literal, row) => {
    const wish = objective.wishOf(literal);
    if (!wish) return;
    const literals = literalsOf(problem.soft, row);
    probes.push({ wish, literals: literals.map((each) => -each) });
    for (const each of literals) if (!satisfiedBy.get(each)?.push(wish)) satisfiedBy.set(each, [wish]);
  });
  const { rivals } = yield* findRivals(kernel, probes, (literal) => satisfiedBy.get(literal), budget);
  const used = new Set<Wish>();
  let misses = 0;
  for (const [seed, its] of rivals) {
    if (used.has(seed) || its.size < SHORTEST_LADDER - 1) continue;
    yield;
    if (budget.isSpent || misses > MOST_MISSES) return;
    const candidates = Array.from(its).filter((wish) => !used.has(wish));
    const group = cliqueAmong([seed, ...bestLinkedFirst(candidates, rivals)], rivals);
    misses += group.length < SHORTEST_LADDER ? 1 : -MISSES_A_LADDER;
    if (group.length < SHORTEST_LADDER) continue;
    let above: Wish[] = [];
    for (const [rung, wish] of group
      .sort((first, second) => heavierFirst(first.weight, second.weight))
      .entries()) {
      used.add(wish);
      if (above.push(wish) > 1 && group.at(rung + 1)?.weight !== wish.weight)
        above = [objective.addJoint(above)];
    }
  }
}

/** A stray rival that came first would keep the rest of a variable's values out of the group. */
function bestLinkedFirst(wishes: Wish[], rivals: Rivals): Wish[] {
  const sample = wishes.filter((_, index) => index % Math.ceil(wishes.length / SAMPLED_RIVALS) === 0);
  return wishes
    .map((wish) => ({ wish, links: sample.filter((other) => rivals.get(wish)?.has(other)).length }))
    .sort((first, second) => second.links - first.links)
    .map(({ wish }) => wish);
}

/** Greedy, in the order given. */
function cliqueAmong(candidates: Wish[], rivals: Rivals): Wish[] {
  const group: Wish[] = [];
  for (const candidate of candidates) {
    const its = rivals.get(candidate);
    if (group.every((member) => its?.has(member))) group.push(candidate);
  }
  return group;
}

/** Links the wish of each probe with those that `rivalsOf` gives for what it implies. A probe may also fail. */
function* findRivals(
  kernel: Kernel,
  probes: Probe[],
  rivalsOf: (implied: number) => Wish[] | undefined,
  budget: Budget,
): Task<{ rivals: Rivals; failed: Wish[] }> {
  const rivals: Rivals = new Map();
  const failed: Wish[] = [];
  const link = (wish: Wish, rival: Wish): unknown =>
    rivals.get(wish)?.add(rival) ?? rivals.set(wish, new Set([rival]));
  let [looked, pairs, pauseAt] = [0, 0, STEPS_A_SLICE];
  kernel.drive.backjump(0);
  if (!kernel.drive.propagate()) return { rivals, failed };
  const rootSize = kernel.inspect.trail().length;
  for (const { wish, literals } of probes) {
    if (looked > MAX_PROBED_LITERALS || pairs > MAX_PAIRS) break;
    const trail = trailUnder(kernel, literals, rootSize);
    if (!trail) failed.push(wish);
    for (let at = 0; trail && at < trail.length; at++, looked++) {
      for (const rival of rivalsOf(trail[at]) ?? []) {
        if (rival === wish) continue;
        link(wish, rival);
        link(rival, wish);
        pairs++;
      }
    }
    looked += 10;
    if (looked < pauseAt) continue;
    pauseAt = looked + STEPS_A_SLICE;
    yield;
    if (budget.isSpent) break;
  }
  return { rivals, failed };
}

/** What the literals imply beyond the root. Undefined if unit propagation refutes the literals. */
function trailUnder(
  { drive, inspect }: Kernel,
  literals: ArrayLike<number>,
  rootSize: number,
): Int32Array | undefined {
  let isPossible = true;
  for (let at = 0; isPossible && at < literals.length; at++) {
    drive.decide(literals[at]);
    isPossible = drive.propagate() && inspect.value(literals[at]) > 0;
  }
  const trail = isPossible ? inspect.trail(rootSize) : undefined;
  drive.backjump(0);
  return trail;
}
