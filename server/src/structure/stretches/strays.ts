/**
 * Clauses of the user's beside a counter may pass for a part of it, and her last variables for its first
 * helpers. Then it is a counter without them too, and loses no input.
 */
import { literalsOf } from '../../dimacs/formula';
import type { Task } from '../../solver/task';
import { isFragment, isMixed, type Counter, type StretchReader } from './reader';

const MOST_STRAYS = 6;
const SMALLEST_ADDER = 4;
const OPENING_ROWS = 8;

export function* withoutStrays(reader: StretchReader, counter: Counter): Task<Counter> {
  const { start, end } = counter;
  const highests = Array.from({ length: end - start }, (_, index) => reader.highestIn(start + index));
  const last = Math.min(counter.highest, counter.lowest + MOST_STRAYS);
  let best = counter;
  for (let lowest = counter.lowest + 1; lowest <= last; lowest++) {
    const strayCount = highests.filter((highest) => highest >= best.lowest && highest < lowest).length;
    if (strayCount === 0 && best === counter) continue;
    const isOwn = (highest: number): boolean => highest >= lowest;
    const rows = {
      start: start + highests.findIndex(isOwn),
      end: start + highests.findLastIndex(isOwn) + 1,
    };
    const rest = yield* reader.read({ ...rows, lowest, highest: counter.highest });
    if (!rest) continue;
    const { literals, when } = rest.constraints[0];
    const before = best.constraints[0].literals;
    const isSmall = literals.length <= SMALLEST_ADDER;
    if (isFragment(rest) && !isFragment(best) && (isSmall || strayCount === 0)) continue;
    const lostCount = before.filter((literal) => !literals.includes(literal)).length;
    const isSwap = lostCount <= strayCount && literals.length >= before.length && !startsAtOnce(reader, rest);
    const isConstant = strayCount === 1 && lowest === counter.lowest + 1 && isUnitAtEdge(reader, counter);
    if (isConstant && when.length + literals.length > before.length)
      counter = best = { ...best, isLowestInDoubt: true };
    else if (lostCount === 0 || isSwap) best = rest;
  }
  // Inputs of both signs are rare, and are more often a sign that such a clause is still taken for a part.
  return isMixed(best) ? { ...best, isLowestInDoubt: true } : best;
}

/** Whether a unit clause about the lowest helper opens or closes it, as for a constant or a diagram's root. */
function isUnitAtEdge(reader: StretchReader, { start, end, lowest }: Counter): boolean {
  return [start, end - 1].some(
    (row) => literalsOf(reader.formula, row).length === 1 && reader.highestIn(row) === lowest,
  );
}

/** An encoder takes its inputs in order, so it does not start with the one that is numbered last. */
function startsAtOnce(reader: StretchReader, { start, end, lowest }: Counter): boolean {
  return reader.occursIn({ start, end: Math.min(end, start + OPENING_ROWS) }, lowest - 1);
}
