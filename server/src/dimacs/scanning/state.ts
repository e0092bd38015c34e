import type { Decimal } from '../exact-numbers';
import type { Dialect, Quantifier, Query, Rational } from '../formula';
import { LIMITS, WAY_PAST_LIMITS } from '../limits';
import type { ForeignKind, Header, ParseOptions } from '../parse-result';
import { span, type Position, type Range } from '../problem';
import { ProblemLog } from '../problem-log';
import { ConstraintStore } from './store';

/** A comment on a line of its own. */
export interface Comment {
  text: string;
  line: number;
  /** Where the text starts. */
  column: number;
  /** How many constraints stand above it. */
  constraintsAbove: number;
}

export interface WrittenHeader extends Header {
  constraintsAbove: number;
}

/** A line above the formula that is no comment. What it is depends on whether a header follows. */
export interface Title {
  range: Range;
  /** It starts or ends like a clause, so without a header it is more likely a broken one. */
  resemblesClause: boolean;
}

/** What the file says to a model counter. */
interface Counting {
  projection?: Set<number>;
  /** Whether some of the projection comes from `vp` lines. */
  hasProjectionLines?: boolean;
  weights: Map<number, { weight: Rational; range: Range }>;
  /** Whether the weights are given to literals, and not to variables as in Cachet's form. */
  isByLiteral?: boolean;
  factor?: Rational;
  refusal?: string;
}

const DIALECT_BY_EXTENSION = new Map<string, Dialect>([
  ['wcnf', 'wcnf'],
  ['gcnf', 'gcnf'],
  ['icnf', 'inccnf'],
  ['knf', 'knf'],
  ['cnfp', 'cnf+'],
]);

/** Everything that the scanner has seen so far. */
export class ScanState {
  readonly log: ProblemLog;
  readonly store: ConstraintStore;
  readonly extension: string;
  readonly dialectByExtension?: Dialect;

  line = 0;
  /** The offset that column 0 would have in the current bytes, were each character on the line one byte. */
  lineStart = 0;
  /** What fixes end their new lines with: the file's own first line end. */
  lineEnd?: string;
  isHalted = false;
  foreign?: ForeignKind;

  /** True until the header or the first constraint. */
  isInPreamble = true;
  /** Where the formula starts, if not with its header. */
  firstContentLine?: number;
  /** What the file is, going by its first line, unless a header follows. */
  suspected?: ForeignKind;
  readonly titles: Title[] = [];
  readonly headers: WrittenHeader[] = [];
  /** The dialects whose own kinds of line occur. */
  readonly used = new Set<Dialect>();
  /** Whether each clause starts with its weight. */
  isWeighted: boolean;
  /** The clause weights that a double can't hold, in the order of the file. */
  readonly exactWeights: Decimal[] = [];
  /** In a file without a header: the numbers that start a clause and are no literals, and the first such number elsewhere. */
  readonly possibleWeights: { word: string; index: number }[] = [];
  firstBadLiteral?: { word: string; range: Range };

  isOpen = false;
  /** Set when the next word is the bound of a `k` line, the bound after `<=` or `>=`, or a term such as `2*1`. */
  awaited?: 'leading-bound' | 'closing-bound' | 'term';
  /** An `a` or `e` line that is being read. */
  directive?: { literals: number[]; end: Position };
  /** A pasted list that is being read. */
  list?: { range: Range; text: string; depth: number };
  /** A `%` alone on its line: the trailer if a 0 comes next, and otherwise an empty comment. */
  percent?: Range;
  trailer?: { percent: Range; zero?: Range; textAfter?: Range };

  highestVariable = 0;
  /** A variable above this one needs a closer look: it is the first past the header's count, or too large. */
  variableThreshold: number = LIMITS.variables;
  firstUndeclared?: { variable: number; range: Range };
  readonly queries: Query[] = [];
  queryLiterals = 0;
  readonly quantifiers: Quantifier[] = [];
  readonly counting: Counting = { weights: new Map() };
  readonly comments: Comment[] = [];
  commentBytes = 0;
  /** The lines on which a comment follows a part of the formula. */
  readonly inlineCommentLines = new Set<number>();
  /** For each line that ends inside a constraint: the literals so far, the line, and the last one's end. */
  readonly breaks: number[] = [];
  /** The constraints that were ended without their 0. */
  readonly unclosed = new Set<number>();

  constructor(readonly options: ParseOptions) {
    this.log = new ProblemLog(Math.max(1, options.problemLimit ?? 100));
    this.store = new ConstraintStore(options.memoryLimit ?? Infinity);
    this.extension = /\.(\w+?)(?:\.(?:gz|xz|bz2))?$/i.exec(options.fileName ?? '')?.[1].toLowerCase() ?? '';
    this.dialectByExtension = DIALECT_BY_EXTENSION.get(this.extension);
    this.isWeighted = this.dialectByExtension === 'wcnf';
    if (/^(drat|drup|lrat|lrit|frat)$/.test(this.extension)) this.suspected = 'proof';
  }

  /** Whether the next words may be taken for plain literals. */
  get isPlain(): boolean {
    if (this.isInPreamble) return false;
    return !(this.awaited ?? this.directive ?? this.list ?? this.percent ?? this.trailer);
  }

  /** Whether no part of the formula stands before this point on its line. */
  get isAtLineStart(): boolean {
    const { line, store } = this;
    const latest = this.isOpen ? store.count : store.count - 1;
    if (latest >= 0 && store.endLines[latest] === line) return false;
    return this.directive?.end.line !== line && this.headers.at(-1)?.range.end.line !== line;
  }

  /** The range of `text`, which was decoded from the bytes from `start` to `end`. Call it once for each. */
  locate(start: number, end: number, text: string): Range {
    const column = start - this.lineStart;
    this.lineStart += end - start - text.length;
    return span(this.line, column, column + text.length);
  }

  haltAtLimit(limit: string, range = span(this.line, 0, 0)): void {
    this.log.report('limit-exceeded', range, `The file is past the limit of ${limit}. ${WAY_PAST_LIMITS}`);
    this.isHalted = true;
  }

  haltAsForeign(kind: ForeignKind): void {
    this.foreign = kind;
    this.isHalted = true;
  }
}
