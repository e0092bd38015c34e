/** Reads a sum of inequalities as demands on one side and limits on the other, which is how people count. */
import type { Formula } from '../../../dimacs/formula';
import { inequalityOf, LinearSum, type Inequality, type Rule, type Term } from '../argument';

/** A demand needs at least `bound` of its literals, and a limit allows at most `bound` of its own. */
export interface Entry {
  rule: Rule;
  times: number;
  /** Those that are not known to be false. */
  literals: number[];
  bound: bigint;
  isWeighted: boolean;
}

/** What some literals add to the room, or take from it. */
export interface Adjustment {
  literals: number[];
  amount: bigint;
}

/** `need` is more than `room`, which is the limits' total, less `taken`, plus `extra`. */
export interface Tally {
  demands: Entry[];
  limits: Entry[];
  /** Implications that pass a demand on to other variables, and add nothing to it. */
  links: Entry[];
  need: bigint;
  room: bigint;
  /** True literals that use up room and meet no demand. */
  taken: Adjustment;
  /** Literals that meet a demand and use up no room. */
  extra: Adjustment;
}

export function tallyOf(formula: Formula, terms: readonly Term[], premises: readonly number[]): Tally {
  const inequalities = terms.map(({ rule }) => inequalityOf(formula, rule));
  const isDemand = chooseSides(inequalities);
  const isTrue = new Set(premises);
  const hasLinks =
    !isScrambled(inequalities) && !inequalities.every((each, at) => !isDemand[at] || isImplication(each));
  const [needed, allowed] = [new LinearSum(), new LinearSum()];
  const [demands, limits, links]: Entry[][] = [[], [], []];
  for (const [index, { rule, times }] of terms.entries()) {
    const inequality = inequalities[index];
    const { literals, bound } = isDemand[index]
      ? { ...inequality, bound: inequality.need }
      : asLimit(inequality);
    const own = rule.kind === 'opened' ? inequalityOf(formula, rule.limit) : inequality;
    const isWeighted = own.weights.some((weight) => weight !== 1n);
    const open = literals.filter((literal) => !isTrue.has(-literal));
    const isLink = hasLinks && isImplication(inequality);
    (isLink ? links : isDemand[index] ? demands : limits).push({
      rule,
      times,
      literals: open,
      bound,
      isWeighted,
    });
    (isDemand[index] ? needed : allowed).add(inequality, BigInt(times));
  }
  const [demand, limit] = [needed.inequality(), asLimit(allowed.inequality())];
  const excess = new Map(demand.literals.map((literal, at) => [literal, demand.weights[at]]));
  limit.literals.forEach((literal, at) =>
    excess.set(literal, (excess.get(literal) ?? 0n) - limit.weights[at]),
  );
  const adjustment = (counts: (literal: number, amount: bigint) => boolean): Adjustment => {
    const found = [...excess].filter(([literal, amount]) => counts(literal, amount));
    const amount = found.reduce((sum, [, each]) => sum + (each < 0n ? -each : each), 0n);
    return { literals: found.map(([literal]) => literal), amount };
  };
  const taken = adjustment((literal, amount) => amount < 0n && isTrue.has(literal));
  const extra = adjustment((literal, amount) => amount > 0n && !isTrue.has(-literal));
  return {
    demands,
    limits,
    links,
    need: demand.need,
    room: limit.bound - taken.amount + extra.amount,
    taken,
    extra,
  };
}

function asLimit({ literals, weights, need }: Inequality): {
  literals: number[];
  weights: bigint[];
  bound: bigint;
} {
  const bound = weights.reduce((sum, weight) => sum + weight, -need);
  return { literals: literals.map((literal) => -literal), weights, bound };
}

/**
 * "At least 3 of these 5" is also "at most 2 of their negations". People ask for things to be true, so the
 * signs tell. Where a file's signs are scrambled, a demand is what leaves most of its literals free.
 */
function chooseSides(inequalities: readonly Inequality[]): boolean[] {
  const goesBySize = isScrambled(inequalities);
  return inequalities.map((inequality) => {
    const share = positiveShare(inequality);
    return goesBySize || share === 0.5 ? inequality.need <= asLimit(inequality).bound : share > 0.5;
  });
}

function isScrambled(inequalities: readonly Inequality[]): boolean {
  const shares = inequalities.filter((inequality) => !isImplication(inequality)).map(positiveShare);
  return 4 * shares.filter((share) => share > 0.25 && share < 0.75).length > shares.length;
}

function positiveShare({ literals }: Inequality): number {
  return literals.filter((literal) => literal > 0).length / literals.length;
}

function isImplication({ literals, weights, need }: Inequality): boolean {
  return (
    literals.length === 2 && literals[0] * literals[1] < 0 && need === 1n && weights[0] * weights[1] === 1n
  );
}
