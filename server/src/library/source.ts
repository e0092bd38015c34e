/** The forms in which the library's functions take a formula. */
import type { Formula } from '../dimacs/formula';
import { parse, type ParseResult } from '../dimacs/parse';
import { checkFormula, type Literals } from './solver/arguments';
import { Solver } from './solver/solver';
import { shown } from '../solver/shown';

/** DIMACS text or bytes, a parsed file, a list of clauses, or the constraints that a solver holds. */
export type Source = string | Uint8Array | ParseResult | Formula | Iterable<Literals> | Solver;

export interface Subject {
  formula: Formula;
  /** The number by which the caller knows a constraint: its place from 1, or its id in a solver. */
  numberOf(index: number): number;
  /** Whether the formula's groups are the caller's own. */
  hasGroups: boolean;
}

const FILE_NAME = /^\S{1,1000}\.[a-z]\w*$/i;

export function subjectOf(source: Source): Subject {
  if (typeof source === 'string' && FILE_NAME.test(source))
    throw new TypeError(
      `${shown(source)} looks like a path. The library reads no files: pass the text or the bytes.`,
    );
  if (typeof source === 'string' || source instanceof Uint8Array)
    return subjectOf(parse(source, { hints: false }));
  if (source instanceof Solver) {
    const formula = source.toFormula();
    return { formula, numberOf: (index) => formula.positions.startLines[index] + 1, hasGroups: false };
  }
  if (typeof source === 'object' && source !== null && Symbol.iterator in source) {
    const solver = new Solver();
    solver.addClauses(source);
    return subjectOf(solver);
  }
  const formula = checkFormula(source);
  return { formula, numberOf: (index) => index + 1, hasGroups: formula.groups !== undefined };
}

/** The numbers of some constraints, rising. */
export function numbersOf({ numberOf }: Subject, indices: Iterable<number>): number[] {
  return [...new Set(Array.from(indices, (index) => numberOf(index)))];
}
