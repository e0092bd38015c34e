/** Large formulas for the benchmarks, the same on every run. */
import { writeClauses, type Chunks } from '../../server/src/dimacs/write';

const EASY_RATIO = 2.5;
/** With this seed, these random clauses are unsatisfiable and take about a second to refute. */
const HARD = { variables: 250, clauses: 1120 };

/** Random 3-SAT. At 2.5 clauses a variable it is satisfiable and easy, and 5 million clauses take 129 MB. */
export function easyFormula(clauseCount: number): Chunks {
  const variableCount = Math.round(clauseCount / EASY_RATIO);
  return writeThreeSat(variableCount, randomLiterals(variableCount, clauseCount));
}

/** A small hard formula, after easy clauses over other variables. */
export function buriedFormula(easyCount: number): Chunks {
  const easyVariables = Math.round(easyCount / EASY_RATIO);
  const hard = randomLiterals(HARD.variables, HARD.clauses);
  const literals = new Int32Array(3 * easyCount + hard.length);
  literals.set(randomLiterals(easyVariables, easyCount));
  literals.set(
    hard.map((literal) => literal + Math.sign(literal) * easyVariables),
    3 * easyCount,
  );
  return writeThreeSat(easyVariables + HARD.variables, literals);
}

function randomLiterals(variableCount: number, clauseCount: number): Int32Array {
  let state = 1;
  return new Int32Array(3 * clauseCount).map(() => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state & 1 ? 1 : -1) * (1 + ((state >>> 1) % variableCount));
  });
}

function writeThreeSat(variableCount: number, literals: Int32Array): Chunks {
  const offsets = new Int32Array(literals.length / 3 + 1).map((_, index) => 3 * index);
  return writeClauses({ variableCount, literals, offsets });
}
