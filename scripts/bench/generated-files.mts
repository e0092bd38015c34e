/** Large formulas for the benchmarks, the same on every run. */
import { writeClauses, type Chunks } from '../../server/src/dimacs/write';

/** Random 3-SAT. At 2.5 clauses a variable it is satisfiable and easy, and 5 million clauses take 129 MB. */
export function easyFormula(clauseCount: number): Chunks {
  const variableCount = Math.round(clauseCount / 2.5);
  let state = 1;
  const literals = new Int32Array(3 * clauseCount).map(() => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state & 1 ? 1 : -1) * (1 + ((state >>> 1) % variableCount));
  });
  const offsets = new Int32Array(clauseCount + 1).map((_, index) => 3 * index);
  return writeClauses({ variableCount, literals, offsets });
}
