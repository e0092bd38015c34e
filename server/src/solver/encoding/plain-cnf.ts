/** Any formula as clauses alone: what the engine solves, what a proof refers to, and what export writes. */
import {
  boundOf,
  isWeightedKind,
  kindOf,
  literalsOf,
  weightsOf,
  type ClauseList,
  type Formula,
} from '../../dimacs/formula';
import { IntBuffer } from '../int-buffer';
import { encodeConstraint } from './constraint';
import { HelperKind, type ClauseSink, type Stretch } from './sink';

/**
 * The clauses of each constraint in the file's order, then one unit for each assumption. The file's variables
 * keep their numbers, and helper variables follow them.
 */
export interface PlainCnf extends ClauseList {
  /** The clauses of constraint i run up to the first of i + 1. The assumptions start at that of `constraintCount`. */
  firstClauseOf(constraint: number): number;
  /** -1 for the unit of an assumption. */
  constraintOf(clause: number): number;
  /** Undefined for one of the file's own variables. */
  helper(variable: number): Helper | undefined;
}

export interface Helper {
  constraint: number;
  kind: HelperKind;
  /** Those of the constraint's literals that it speaks of. */
  literals: Int32Array;
  count: number;
}

const HELPER_FIELDS = 5;
const MAX_LISTED = 6;

type Encodable = ClauseList &
  Pick<Formula, 'constraintCount' | 'kinds' | 'bounds' | 'weights' | 'weightBounds'>;

/** A file of clauses with no assumptions is not copied. */
export function toPlainCnf(formula: Encodable, assumptions: ArrayLike<number> = []): PlainCnf {
  const { variableCount, literals, offsets, constraintCount } = formula;
  if (formula.kinds || assumptions.length > 0) return encode(formula, assumptions);
  return {
    variableCount,
    literals,
    offsets,
    firstClauseOf: (constraint) => constraint,
    constraintOf: (clause) => (clause < constraintCount ? clause : -1),
    helper: () => undefined,
  };
}

/** What a helper variable stands for, such as "at least 2 of Red, Green, Blue are true". */
export function describeHelper(helper: Helper, describeLiteral: (literal: number) => string): string {
  const { literals, count, kind } = helper;
  const listed =
    literals.length <= MAX_LISTED
      ? Array.from(literals, (literal) => describeLiteral(literal)).join(', ')
      : `the ${literals.length} literals from ${describeLiteral(literals[0])} to ${describeLiteral(literals[literals.length - 1])}`;
  if (kind === HelperKind.Parity) return `an odd number of ${listed} is true`;
  if (kind === HelperKind.CountingStep) return `a step in counting ${listed} is on`;
  if (kind === HelperKind.WeighingStep) return `step ${count} in adding up the weights of ${listed} is on`;
  return `at least ${count} of ${listed} ${count === 1 ? 'is' : 'are'} ${kind === HelperKind.AtLeastTrue}`;
}

class Collector implements ClauseSink {
  readonly literals = new IntBuffer();
  readonly offsets = new IntBuffer();
  readonly helpers = new IntBuffer();
  constraint = 0;

  constructor(public variableCount: number) {
    this.offsets.push(0);
  }

  addClause(literals: ArrayLike<number>): void {
    this.literals.append(literals);
    this.offsets.push(this.literals.size);
  }

  newHelper(kind: HelperKind, { from, to }: Stretch, count: number): number {
    this.helpers.append([this.constraint, kind, from, to, count]);
    return ++this.variableCount;
  }
}

function encode(formula: Encodable, assumptions: ArrayLike<number>): PlainCnf {
  const units = Array.from(assumptions);
  const ownCount = units.reduce((most, literal) => Math.max(most, Math.abs(literal)), formula.variableCount);
  const sink = new Collector(ownCount);
  const firstClauses = new IntBuffer();
  firstClauses.push(0);
  for (let index = 0; index < formula.constraintCount; index++) {
    sink.constraint = index;
    const kind = kindOf(formula, index);
    const weights = isWeightedKind(kind) ? weightsOf(formula, index) : undefined;
    encodeConstraint(sink, kind, literalsOf(formula, index), boundOf(formula, index), weights);
    firstClauses.push(sink.offsets.size - 1);
  }
  for (const literal of units) sink.addClause([literal]);
  return {
    variableCount: sink.variableCount,
    literals: sink.literals.view(),
    offsets: sink.offsets.view(),
    firstClauseOf: (constraint) => firstClauses.items[constraint],
    constraintOf: (clause) =>
      clause < firstClauses.items[formula.constraintCount] ? firstClauses.lastIndexAtMost(clause) : -1,
    helper(variable) {
      if (variable <= ownCount || variable > sink.variableCount) return undefined;
      const start = (variable - ownCount - 1) * HELPER_FIELDS;
      const [constraint, kind, from, to, count] = sink.helpers.items.subarray(start, start + HELPER_FIELDS);
      return { constraint, kind, count, literals: literalsOf(formula, constraint).subarray(from, to) };
    },
  };
}
