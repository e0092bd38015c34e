/** The soft clauses of a formula, and what a model pays for them. Costs are in units of the last decimal place. */
import { readDecimal, writeDecimal } from '../../dimacs/exact-numbers';
import { ConstraintKind, type Formula } from '../../dimacs/formula';
import { evaluateConstraint, type Values } from '../../solver/check-model';
import { withClauses } from '../../propagation/extract';

export function softClausesOf({ clauseWeights, constraintCount }: Formula): number[] {
  const soft: number[] = [];
  for (let constraint = 0; clauseWeights && constraint < constraintCount; constraint++) {
    if (!clauseWeights.isHard[constraint]) soft.push(constraint);
  }
  return soft;
}

export function weightOf({ clauseWeights }: Formula, constraint: number): bigint {
  return clauseWeights?.scaled[constraint] ?? 0n;
}

/**
 * The constraints that must hold: the hard ones, and the soft ones that are `kept`. Every other soft clause
 * turns into "at least 0 of its literals", so that each constraint keeps its number and its place in the file.
 */
export function hardPart(formula: Formula, kept: Iterable<number> = []): Formula {
  if (!formula.clauseWeights) return formula;
  const kinds = formula.kinds?.slice() ?? new Uint8Array(formula.constraintCount);
  for (const constraint of softClausesOf(formula)) kinds[constraint] = ConstraintKind.AtLeast;
  for (const constraint of kept) kinds[constraint] = ConstraintKind.Clause;
  const bounds = formula.bounds ?? new Int32Array(formula.constraintCount);
  return { ...formula, dialect: 'cnf', kinds, bounds, clauseWeights: undefined };
}

/** The formula with every soft clause in force, and the hard ones taken as given: what cores and repairs look at. */
export function withAllKept(formula: Formula): Formula {
  const given = formula.clauseWeights?.isHard.map((isHard, index) => isHard | (formula.given?.[index] ?? 0));
  return { ...formula, dialect: 'cnf', given, clauseWeights: undefined };
}

/** The soft clauses that these values do not make true, apart from those of weight 0. */
export function givenUpBy(formula: Formula, values: Values): number[] {
  return softClausesOf(formula).filter(
    (constraint) =>
      evaluateConstraint(formula, constraint, values) !== 1 && weightOf(formula, constraint) !== 0n,
  );
}

export function totalWeight(formula: Formula, constraints: readonly number[]): bigint {
  return constraints.reduce((sum, constraint) => sum + weightOf(formula, constraint), 0n);
}

export function writeCost({ clauseWeights }: Formula, cost: bigint): string {
  return writeDecimal({ units: cost, decimals: clauseWeights?.decimals ?? 0 });
}

/** Whether a solver's text, such as `4.50`, is exactly this cost. */
export function isSameCost(text: string, cost: bigint, decimals = 0): boolean {
  const read = readDecimal(text);
  return read !== undefined && writeDecimal(read) === writeDecimal({ units: cost, decimals });
}

/** A copy with more clauses at its end, each placed on its line. It has no groups and no soft clauses. */
export function appended(
  formula: Formula,
  clauses: number[][],
  lines: number[],
): Formula & Required<Pick<Formula, 'kinds' | 'bounds'>> {
  const old = formula.constraintCount;
  const constraintCount = old + clauses.length;
  const column = (items?: ArrayLike<number>, more: number[] = []): Int32Array => {
    const all = new Int32Array(constraintCount);
    for (let index = 0; items && index < old; index++) all[index] = items[index];
    all.set(more, old);
    return all;
  };
  const { startLines, startColumns, endLines, endColumns } = formula.positions;
  return {
    ...formula,
    ...withClauses(formula, clauses),
    constraintCount,
    groups: undefined,
    kinds: new Uint8Array(column(formula.kinds)),
    bounds: column(formula.bounds),
    positions: {
      startLines: column(startLines, lines),
      startColumns: column(startColumns),
      endLines: column(endLines, lines),
      endColumns: column(endColumns),
    },
  };
}
