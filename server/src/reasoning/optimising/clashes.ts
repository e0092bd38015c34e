/**
 * Why it can't be cheaper: the lower bound, told as clashes among the user's own soft clauses. The optimiser's
 * later cores speak of its counters, which mean nothing to a reader. So a core is joined with those whose
 * counters it cites, and together they say how much some soft clauses must cost.
 */
import { Budget, type Task } from '../../solver/task';
import type { Model, Question } from '../question';
import type { BoundStep } from './certificate';
import { Optimiser } from './optimiser';
import { checkBound } from './optimum';
import { heavierFirst, type Problem } from './problem';

export interface Clash {
  /** A soft clause may be in several clashes, and its stakes in them add up to no more than its weight. */
  members: Member[];
  /** In every model, the stakes of the members that are given up come to at least this. */
  share: bigint;
}

export interface Member {
  /** One soft clause, or several that are the same literal. */
  constraints: number[];
  stake: bigint;
}

export interface Clashes {
  /** The dearest first. */
  clashes: Clash[];
  /** What every model costs apart from them: empty soft clauses, less all that negative weights can earn. */
  baseCost: bigint;
  /** That and the shares together. It is the optimum, unless the budget ended first. */
  lowerBound: bigint;
  isChecked: boolean;
}

/** The limit is for the search alone, so what it has found by then is still checked. */
export function* findClashes(
  problem: Problem,
  best: Model,
  question: Question,
  conflictLimit?: number,
): Task<Clashes> {
  const budget = new Budget({ conflictLimit }, question.budget);
  const optimiser = new Optimiser(problem, { ...question, budget, keepProof: true, isForReading: true });
  yield* optimiser.run(best);
  const { objective } = optimiser;
  const { lowerBound } = objective;
  const check = yield* checkBound(problem, objective, lowerBound, question);
  const clashes = clashesOf(problem, objective.steps);
  return { clashes, baseCost: problem.baseCost, lowerBound, isChecked: check.status === 'verified' };
}

/** How many members must be given up, if that is all there is to say. Undefined if their stakes differ. */
export function leastGivenUp({ members, share }: Clash): number | undefined {
  const { stake } = members[0];
  return members.every((member) => member.stake === stake) ? Number((share + stake - 1n) / stake) : undefined;
}

/** Steps that have been joined. `into` leads to the group that has taken this one in. */
interface Group {
  stakes: Map<number, bigint>;
  share: bigint;
  into?: Group;
}

function clashesOf(problem: Problem, steps: readonly BoundStep[]): Clash[] {
  const sources = new Map<number, number[]>();
  problem.wishes.forEach((wish, row) => {
    if (!sources.get(wish)?.push(problem.sources[row])) sources.set(wish, [problem.sources[row]]);
  });
  return joined(steps)
    .map(({ stakes, share }) => {
      const members = Array.from(stakes, ([wish, stake]) => ({
        constraints: sources.get(wish) ?? [],
        stake,
      }));
      return {
        share,
        members: members.sort((first, second) => first.constraints[0] - second.constraints[0]),
      };
    })
    .sort(
      (first, second) =>
        heavierFirst(first.share, second.share) ||
        first.members[0].constraints[0] - second.members[0].constraints[0],
    );
}

function joined(steps: readonly BoundStep[]): Group[] {
  const groups = new Map<number, Group>();
  const definedIn = new Map<number, Group | undefined>();
  const joints = new Map<number, readonly number[]>();
  steps.forEach((step, index) => {
    if (step.kind === 'joint') return void joints.set(step.variable, step.wishes);
    if (step.kind === 'digit') definedIn.set(step.variable, groups.get(step.core));
    if (step.kind === 'digit' || step.kind === 'harden') return;
    const failures = step.kind === 'core' ? 1 : step.wishes.length - 1;
    let group: Group = { stakes: new Map(), share: step.share * BigInt(failures) };
    // The list grows as a joint wish passes the stake on to each of its parts.
    const wishes = [...step.wishes];
    for (const wish of wishes) {
      const cited = definedIn.get(Math.abs(wish));
      if (cited) group = merged(group, cited);
      else if (joints.has(wish)) wishes.push(...(joints.get(wish) ?? []));
      else addStake(group, wish, step.share);
    }
    groups.set(index, group);
    if (step.kind !== 'core') definedIn.set(step.variable, group);
  });
  return Array.from(new Set(groups.values())).filter((group) => !group.into);
}

function merged(group: Group, cited: Group): Group {
  let other = cited;
  while (other.into) other = other.into;
  if (other === group) return group;
  const [small, large] = group.stakes.size < other.stakes.size ? [group, other] : [other, group];
  for (const [wish, stake] of small.stakes) addStake(large, wish, stake);
  large.share += small.share;
  return (small.into = large);
}

function addStake({ stakes }: Group, wish: number, stake: bigint): void {
  stakes.set(wish, (stakes.get(wish) ?? 0n) + stake);
}
