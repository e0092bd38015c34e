/** Formulas that ask for more than the optimum gives: a wish that must be kept, or a clash that must cost less. */
import { ConstraintKind, literalsOf, type Formula } from '../../dimacs/formula';
import { leastGivenUp, type Clash } from './clashes';
import { solutionOf, type Optimum, type Solution } from './optimum';
import { appended, hardPart, softClausesOf, weightOf } from './soft-clauses';

/** A soft clause by its index, or a literal. */
export type Insistence = { constraint: number } | { literal: number };

/** The best model that an insistence leaves, beside the best of all. */
export type Price =
  | (Solution & {
      /** Soft clauses that the best model keeps and this one gives up. */
      lost: number[];
      /** The reverse. */
      regained: number[];
    })
  | Exclude<Optimum, Solution>;

/**
 * The weights of the formula, scaled up, with a small bonus for each soft clause that `best` keeps. Of the
 * cheapest models, the one that wins is then the nearest to it, so no loss is listed that is a mere tie.
 */
export function nearestTo(formula: Formula, best: Solution, insistence: Insistence): Formula {
  const isHard = formula.clauseWeights?.isHard.slice() ?? new Uint8Array(formula.constraintCount).fill(1);
  if ('constraint' in insistence) isHard[insistence.constraint] = 1;
  const givenUp = new Set(best.givenUp);
  const scale = scaleOf(formula);
  const scaled = Array.from(isHard, (hard, constraint) => {
    const weight = hard ? 0n : weightOf(formula, constraint);
    return weight * scale + BigInt(weight > 0n && !givenUp.has(constraint));
  });
  return { ...formula, clauseWeights: { isHard, scaled, decimals: 0 } };
}

/** `found` is the optimum of `nearestTo`. */
export function priceOf(formula: Formula, best: Solution, found: Optimum): Price {
  if (found.status !== 'sat') return found;
  const scale = scaleOf(formula);
  const floor = (found.lowerBound - (found.lowerBound < 0n ? scale - 1n : 0n)) / scale;
  const solution = solutionOf(formula, found.model, floor > best.lowerBound ? floor : best.lowerBound);
  const [before, after] = [new Set(best.givenUp), new Set(solution.givenUp)];
  const lost = solution.givenUp.filter((constraint) => !before.has(constraint));
  return { ...solution, lost, regained: best.givenUp.filter((constraint) => !after.has(constraint)) };
}

/** More than all the bonuses together. */
function scaleOf(formula: Formula): bigint {
  return BigInt(softClausesOf(formula).length + 1);
}

/**
 * The hard clauses, and the demand that the clash costs less than its share. That has no model, and the reason
 * for it is the reason for the clash. Undefined if the stakes are too large for a weighted constraint.
 */
export function demandingLess(formula: Formula, clash: Clash): Formula | undefined {
  const constraints = clash.members.map((member) => member.constraints[0]);
  const least = leastGivenUp(clash);
  if (least === 1 && constraints.every((constraint) => weightOf(formula, constraint) > 0n))
    return hardPart(formula, constraints);
  const stakes = clash.members.map(({ stake }) => Number(stake));
  const allowed = Number(clash.share - 1n);
  if (!least && !Number.isSafeInteger(stakes.reduce((sum, stake) => sum + stake, allowed))) return undefined;
  const { failures, definitions, origins, names, variableCount } = failuresOf(formula, constraints);
  const extended = appended(
    hardPart(formula),
    [...definitions, failures],
    [...origins, constraints[0]].map((origin) => formula.positions.startLines[origin]),
  );
  const last = extended.constraintCount - 1;
  const text = least
    ? `Suppose that fewer than ${least} of these wishes are given up`
    : 'Suppose that these wishes cost less than their share';
  const line = formula.positions.startLines[constraints[0]];
  const headings = [...formula.headings, { text, line, firstConstraint: formula.constraintCount }];
  const demand = { ...extended, variableCount, names, headings };
  demand.kinds[last] = least ? ConstraintKind.AtMost : ConstraintKind.WeightedAtMost;
  if (least) demand.bounds[last] = least - 1;
  else {
    const weights = new Float64Array(demand.literals.length);
    const weightBounds = new Float64Array(last + 1);
    weights.set(demand.weights ?? []);
    weights.set(stakes, demand.offsets[last]);
    weightBounds.set(demand.weightBounds ?? []);
    weightBounds[last] = allowed;
    return { ...demand, weights, weightBounds };
  }
  return demand;
}

interface Failures extends Pick<Formula, 'names' | 'variableCount'> {
  /** For each soft clause, a literal that is true if it is given up. */
  failures: number[];
  /** The clauses that tie new variables to their soft clauses, and the soft clause of each. */
  definitions: number[][];
  origins: number[];
}

function failuresOf(formula: Formula, constraints: number[]): Failures {
  const names = { ...formula.names, byVariable: new Map(formula.names.byVariable) };
  const made: Failures = {
    failures: [],
    definitions: [],
    origins: [],
    names,
    variableCount: formula.variableCount,
  };
  for (const constraint of constraints) {
    const literals = Array.from(literalsOf(formula, constraint));
    const isReward = weightOf(formula, constraint) < 0n;
    const failure = literals.length > 1 ? ++made.variableCount : isReward ? literals[0] : -literals[0];
    made.failures.push(failure);
    if (literals.length === 1) continue;
    names.byVariable.set(failure, `line ${formula.positions.startLines[constraint] + 1} is given up`);
    for (const clause of isReward ? literals.map((literal) => [-literal]) : [literals]) {
      made.definitions.push([...clause, failure]);
      made.origins.push(constraint);
    }
  }
  return made;
}
