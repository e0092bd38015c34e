import { encodeByAdders } from './binary-counter';
import { HelperKind, negated, type ClauseSink } from './sink';
import { UnaryCounter } from './unary-counter';

/** Up to this many clauses, a bound is spelt out with no helper variable. 36 covers one digit of nine. */
const MAX_DIRECT_CLAUSES = 36;
/** A unary counter propagates better, and gives way to adders only when it is both wide and huge. */
const NARROW_WIDTH = 16;
const MAX_UNARY_SIZE = 4_000_000;

export function encodeAtMost(sink: ClauseSink, literals: ArrayLike<number>, bound: number): void {
  encodeBound(sink, Array.from(literals), bound, [HelperKind.AtLeastTrue, HelperKind.AtLeastFalse]);
}

export function encodeAtLeast(sink: ClauseSink, literals: ArrayLike<number>, bound: number): void {
  encodeBound(sink, negated(literals), literals.length - bound, [
    HelperKind.AtLeastFalse,
    HelperKind.AtLeastTrue,
  ]);
}

/** At most `bound` are true. `kinds` says what a count of true and of false `literals` is to the user. */
function encodeBound(
  sink: ClauseSink,
  literals: number[],
  bound: number,
  kinds: [HelperKind, HelperKind],
): void {
  const size = literals.length;
  const width = Math.min(bound + 1, size - bound);
  if (bound >= size) return;
  if (bound < 0) sink.addClause([]);
  else if (bound === size - 1) sink.addClause(negated(literals));
  else if (bound === 0 || hasFewSubsets(size, bound + 1)) forbidSubsets(sink, literals, bound + 1);
  else if (width > NARROW_WIDTH && size * Math.log2(width) ** 2 > MAX_UNARY_SIZE)
    encodeByAdders(sink, literals, bound);
  else if (width === bound + 1)
    sink.addClause([-new UnaryCounter(sink, 'upper', kinds[0]).count(literals, width)[bound]]);
  else sink.addClause([new UnaryCounter(sink, 'lower', kinds[1]).count(negated(literals), width)[width - 1]]);
}

function hasFewSubsets(size: number, subsetSize: number): boolean {
  let count = 1;
  for (
    let taken = 0;
    taken < Math.min(subsetSize, size - subsetSize) && count <= MAX_DIRECT_CLAUSES;
    taken++
  ) {
    count = (count * (size - taken)) / (taken + 1);
  }
  return count <= MAX_DIRECT_CLAUSES;
}

function forbidSubsets(
  sink: ClauseSink,
  literals: number[],
  missing: number,
  from = 0,
  clause: number[] = [],
): void {
  if (missing === 0) return sink.addClause(clause);
  for (let index = from; index + missing <= literals.length; index++) {
    forbidSubsets(sink, literals, missing - 1, index + 1, [...clause, -literals[index]]);
  }
}
