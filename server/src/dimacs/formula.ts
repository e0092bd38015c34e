/** The parsed form of a file: flat arrays and plain data only, so that it can move to a worker as it is. */

export type Dialect = 'cnf' | 'cnf+' | 'knf' | 'gcnf' | 'inccnf' | 'wcnf' | 'qdimacs';

export enum ConstraintKind {
  Clause,
  /** An odd number of the literals is true. */
  Xor,
  AtMost,
  AtLeast,
}

/** Row `index` is `literals[offsets[index]]` up to `literals[offsets[index + 1]]`, with no closing 0. */
export interface ClauseList {
  variableCount: number;
  literals: Int32Array;
  /** One longer than the number of rows. */
  offsets: Int32Array;
}

/** Where each constraint stands, its closing 0 included. Zero-based, in UTF-16 units, as in LSP. */
export interface SourcePositions {
  startLines: Int32Array;
  startColumns: Int32Array;
  endLines: Int32Array;
  endColumns: Int32Array;
}

/** A comment that titles the constraints from `firstConstraint` up to the next heading. */
export interface Heading {
  text: string;
  line: number;
  firstConstraint: number;
}

/** An `a` line: assumptions against the first `constraintCount` constraints. */
export interface Query {
  assumptions: number[];
  constraintCount: number;
  line: number;
}

/** A CBMC word, lowest bit first. A bit is a literal or a constant. */
export interface BitVector {
  name: string;
  bits: (number | boolean)[];
  line: number;
}

export interface Names {
  byVariable: Map<number, string>;
  /** The line of the comment that names each variable. */
  lines: Map<number, number>;
  bitVectors: BitVector[];
}

/** Constraints are indexed from 0 in code, and numbered from 1 wherever a user sees them. */
export interface Formula extends ClauseList {
  dialect: Dialect;
  constraintCount: number;
  /** A `ConstraintKind` for each constraint; absent when all are clauses. */
  kinds?: Uint8Array;
  /** The bound of each cardinality constraint; present with `kinds`. */
  bounds?: Int32Array;
  /** The GCNF group of each constraint. */
  groups?: Int32Array;
  positions: SourcePositions;
  names: Names;
  headings: Heading[];
  queries: Query[];
  projection?: Int32Array;
}

export function rowCount(list: ClauseList): number {
  return list.offsets.length - 1;
}

export function literalsOf(list: ClauseList, index: number): Int32Array {
  return list.literals.subarray(list.offsets[index], list.offsets[index + 1]);
}

export function kindOf(formula: Formula, index: number): ConstraintKind {
  return formula.kinds?.[index] ?? ConstraintKind.Clause;
}
