/** XOR written directly: over one set of variables, a clause against each assignment of the wrong parity. */
import { literalsOf, rowCount } from '../../dimacs/formula';
import { isPauseDue } from '../../solver/pacing';
import type { Task } from '../../solver/task';
import type { Recovered } from '../constraint';
import { fingerprint, spelledOut, type Residue } from './residue';

const WIDEST = 14;

export function* findXors(residue: Residue, narrowest = 3): Task<Recovered[]> {
  const count = rowCount(residue);
  const keys = new Float64Array(count);
  // Counting the keys first keeps all but a few clauses out of the map.
  const tallies = new Int32Array(2 ** Math.ceil(Math.log2(2 * count + 1)));
  const mask = tallies.length - 1;
  for (let clause = 0; clause < count; clause++) {
    keys[clause] = keyOf(residue, clause, narrowest);
    tallies[keys[clause] & mask]++;
    if (isPauseDue(clause)) yield;
  }
  const groups = new Map<number, number[]>();
  for (let clause = 0; clause < count; clause++) {
    const size = residue.offsets[clause + 1] - residue.offsets[clause];
    if (isPauseDue(clause)) yield;
    if (keys[clause] === 0 || tallies[keys[clause] & mask] < 2 ** (size - 1)) continue;
    if (!groups.get(keys[clause])?.push(clause)) groups.set(keys[clause], [clause]);
  }
  const found: Recovered[] = [];
  let seen = 0;
  for (const [key, clauses] of groups) {
    const literals = Array.from(literalsOf(residue, clauses[0]), Math.abs);
    const bySigns = new Map(clauses.map((clause) => [signsOf(literalsOf(residue, clause)), clause]));
    if (bySigns.size === 2 ** (literals.length - 1))
      found.push(
        spelledOut(residue, bySigns.values(), 'direct', { kind: 'xor', literals, bound: 1 - (key % 2) }),
      );
    if (isPauseDue(seen++, 16)) yield;
  }
  return found;
}

/** The variables, and in the lowest bit the parity of the one assignment that the clause rules out. */
function keyOf({ literals, offsets }: Residue, clause: number, narrowest: number): number {
  const size = offsets[clause + 1] - offsets[clause];
  if (size < narrowest || size > WIDEST) return 0;
  let [sum, parity] = [0, 0];
  for (let at = offsets[clause]; at < offsets[clause + 1]; at++) {
    sum += fingerprint(Math.abs(literals[at]));
    if (literals[at] < 0) parity ^= 1;
  }
  return 2 * sum + parity;
}

function signsOf(clause: Int32Array): number {
  return clause.reduce((signs, literal) => 2 * signs + (literal < 0 ? 1 : 0), 0);
}
