import type { Dialect, Formula } from './formula';
import type { Problem, Range } from './problem';

export interface ParseOptions {
  /** Its extension tells the dialect of a file without a header, and tells a proof from a formula. */
  fileName?: string;
  /** Whether to report hints, which takes a second pass over the clauses. Default: true. */
  hints?: boolean;
  /** How many problems of each kind to report. Default: 100. */
  problemLimit?: number;
  /** The bytes that the formula's arrays may take. */
  memoryLimit?: number;
}

export interface HeaderNumbers {
  dialect: Dialect;
  /** The header's own word, where it is one of those that the 2020 Model Counting Competition used for CNF. */
  format?: 'pcnf' | 'wcnf' | 'pwcnf';
  variables?: number;
  constraints?: number;
  /** The last group of a GCNF file, the top weight of a WCNF file, or the size of a projection, as written. */
  extra?: string;
}

export interface Header extends HeaderNumbers {
  range: Range;
}

/** Where a comment gives a variable its name. Columns are in UTF-16 units. */
export interface NameComment {
  variable: number;
  line: number;
  /** Of the digits alone, without a sign. */
  numberStart: number;
  numberEnd: number;
  nameStart: number;
  nameEnd: number;
}

/** Files that hold no formula. They get no problems, only a refusal. */
export type ForeignKind = 'empty' | 'configuration' | 'answer' | 'proof' | 'binary' | 'text';

/** Why a file can't be solved. */
export interface Refusal {
  /** No file is refused as 'maxsat'. The name stays, so that code which tests for it still compiles. */
  cause: ForeignKind | 'maxsat' | 'quantified' | 'error';
  message: string;
  /** The first error, when that is the cause. */
  problem?: Problem;
}

/** Whether the file is of another kind altogether, as opposed to a formula that can't be solved. */
export function holdsNoFormula(refusal: Refusal | undefined): refusal is Refusal & { cause: ForeignKind } {
  return refusal !== undefined && !['error', 'quantified'].includes(refusal.cause);
}

export interface ParseResult {
  /** With a `refusal`, it is a best effort for highlighting and hover, and must not be solved. */
  formula: Formula;
  /** In the order of the file. */
  problems: Problem[];
  refusal?: Refusal;
  /** The first header, as written. */
  header?: Header;
  /** What the header should say. It never declares fewer variables than the written one. */
  correctHeader: HeaderNumbers;
  /** Every comment that names one variable, second names included. Bit vectors are in `formula.names`. */
  nameComments: NameComment[];
  /** The line of SATLIB's `%`, where the formula ends. */
  trailerLine?: number;
  /** Whether the file has weights for a model counter. They are in `formula.literalWeights`. */
  hasWeights: boolean;
}
