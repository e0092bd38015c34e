/** The parsed form of a file: flat arrays and plain data only, so that it can move to a worker as it is. */

export type Dialect = 'cnf' | 'cnf+' | 'knf' | 'gcnf' | 'inccnf' | 'wcnf' | 'qdimacs';

export enum ConstraintKind {
  Clause,
  /** An odd number of the literals is true. */
  Xor,
  AtMost,
  AtLeast,
  /** A pseudo-Boolean constraint: the weights of the true literals add up to at most the bound. */
  WeightedAtMost,
  WeightedAtLeast,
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

/** An `e` or `a` line of QDIMACS. */
export interface Quantifier {
  isUniversal: boolean;
  variables: number[];
}

/** A CBMC word, lowest bit first. A bit is a literal, a constant, or null where the formula says nothing of it. */
export interface BitVector {
  name: string;
  bits: (number | boolean | null)[];
  line: number;
}

export interface Names {
  byVariable: Map<number, string>;
  /** The line of the comment that names each variable. */
  lines: Map<number, number>;
  bitVectors: BitVector[];
  /** The literal of each `c NAME <-> LITERAL` that is negative, or whose variable goes by another name. */
  aliases?: Map<string, number>;
}

/** An exact number. The denominator is positive, and the fraction need not be in lowest terms. */
export interface Rational {
  numerator: bigint;
  denominator: bigint;
}

/** What each clause of a MaxSAT problem costs when it is false. */
export interface ClauseWeights {
  /** 1 for a clause that must hold. */
  isHard: Uint8Array;
  /**
   * Each weight times 10 to the power of `decimals`. It may be negative, and is 0 for a hard clause. The array
   * is a plain one only where that scaling takes a weight past 64 bits.
   */
  scaled: BigInt64Array | bigint[];
  /** 0 when all weights are whole. */
  decimals: number;
}

/** The weights for a model counter. A model weighs the product of its literals' weights. */
export interface LiteralWeights {
  /** The weight of a literal that is not listed is 1, or 1/2 in Cachet's convention. */
  convention: 'competition' | 'cachet';
  /** Has both literals of a variable, or neither. */
  byLiteral: Map<number, Rational>;
}

/** Constraints are indexed from 0 in code, and numbered from 1 wherever a user sees them. */
export interface Formula extends ClauseList {
  dialect: Dialect;
  constraintCount: number;
  /** A `ConstraintKind` for each constraint; absent when all are clauses. */
  kinds?: Uint8Array;
  /** The bound of each cardinality constraint; present with `kinds`. */
  bounds?: Int32Array;
  /**
   * Parallel to `literals`, and present when a constraint is weighted. Its weights are whole, may be 0 or
   * negative, and are at most 2^53 in size, so add them as bigints. Other constraints' items mean nothing.
   */
  weights?: Float64Array;
  /** The bound of each weighted constraint; present with `weights`. */
  weightBounds?: Float64Array;
  /** The GCNF group of each constraint. */
  groups?: Int32Array;
  /** 1 for each constraint that cores and repairs take as given: it always holds, and is never listed or removed. */
  given?: Uint8Array;
  positions: SourcePositions;
  names: Names;
  headings: Heading[];
  queries: Query[];
  /** Present when the dialect is `qdimacs`, outermost first. */
  quantifiers?: Quantifier[];
  projection?: Int32Array;
  /** Present when the dialect is `wcnf`. */
  clauseWeights?: ClauseWeights;
  literalWeights?: LiteralWeights;
  /** Arjun's `c MUST MULTIPLY BY`: what the count has to be multiplied by. */
  countFactor?: Rational;
  /** Why the models must not be counted: a line that gives the projection, a weight or the factor is damaged. */
  countRefusal?: string;
}

export function rowCount(list: ClauseList): number {
  return list.offsets.length - 1;
}

export function literalsOf(list: ClauseList, index: number): Int32Array {
  return list.literals.subarray(list.offsets[index], list.offsets[index + 1]);
}

export function kindOf(formula: Pick<Formula, 'kinds'>, index: number): ConstraintKind {
  return formula.kinds?.[index] ?? ConstraintKind.Clause;
}

export function isWeightedKind(kind: ConstraintKind): boolean {
  return kind === ConstraintKind.WeightedAtMost || kind === ConstraintKind.WeightedAtLeast;
}

/** The weights of a weighted constraint, in the order of its literals. */
export function weightsOf(list: Pick<Formula, 'offsets' | 'weights'>, index: number): Float64Array {
  return list.weights?.subarray(list.offsets[index], list.offsets[index + 1]) ?? new Float64Array(0);
}

/** The bound of a cardinality or weighted constraint, and 0 for any other. */
export function boundOf(
  list: Pick<Formula, 'bounds' | 'weightBounds'> & { kinds?: ArrayLike<ConstraintKind> },
  index: number,
): number {
  const isWeighted = isWeightedKind(list.kinds?.[index] ?? ConstraintKind.Clause);
  return (isWeighted ? list.weightBounds : list.bounds)?.[index] ?? 0;
}
