/**
 * Finds XORs that add up to 0 = 1, by Gaussian elimination. "Exactly k" is an XOR too, modulo 2, which is how
 * an odd number of people is shown not to pair off.
 */
import { valueOf } from '../../solver/check-model';
import type { Task } from '../../solver/task';
import { isPauseDue } from '../../solver/pacing';
import { conditionsOf, literalsOfRule, parityOf, type Contradiction, type Rule } from './argument';
import type { Remainder } from './remainder';

const MOST_WORK = 300_000_000;
const WORK_A_SLICE = 200_000;

interface Equation {
  /** Rising. */
  variables: Int32Array;
  parity: number;
  rules(): Rule[];
}

export function* refuteByParity(remainder: Remainder): Task<Contradiction | undefined> {
  const { formula, propagator } = remainder.network;
  const equations = (yield* openXors(remainder)).concat(yield* exactCounts(remainder));
  const found = yield* eliminate(yield* withoutLoneVariables(equations, formula.variableCount));
  // Four clauses over two variables are a parity too, but nobody would say so.
  if (!found || (found.length === 2 && found.every(({ variables }) => variables.length === 2)))
    return undefined;
  const parts = found.map((equation) => equation.rules());
  const inXors = new Set<number>();
  for (const [rule] of parts)
    for (const variable of parityOf(formula, rule)?.variables ?? [])
      if (!inXors.delete(variable)) inXors.add(variable);
  const inCounts = parts.flatMap((part) =>
    (part.length > 1 ? part : []).flatMap((rule) => literalsOfRule(formula, rule)),
  );
  const assigned = [...inXors, ...inCounts].flatMap(
    (literal) => valueOf(propagator.values, literal) * literal || [],
  );
  return {
    kind: 'parity',
    parts,
    premises: [...new Set(assigned.concat(parts.flat().flatMap(conditionsOf)))],
  };
}

function* openXors({ xors, network }: Remainder): Task<Equation[]> {
  const { values } = network.propagator;
  const equations: Equation[] = [];
  for (const [index, rule] of xors.entries()) {
    const { variables = [], parity = 0 } = parityOf(network.formula, rule) ?? {};
    equations.push({
      variables: Int32Array.from(variables.filter((variable) => values[variable] === 0)).sort(),
      parity: variables.reduce((sum, variable) => sum ^ (values[variable] > 0 ? 1 : 0), parity),
      rules: () => [rule],
    });
    if (isPauseDue(index, 32)) yield;
  }
  return equations;
}

/** Pairs of rows that say "at least k" and "at most k" of the same literals. */
function* exactCounts({ system, ruleOf }: Remainder): Task<Equation[]> {
  const isLimit = (row: number): boolean => system.needs[row] > 1 && !system.weights.has(row);
  const limits = new Map<number, number>();
  const sizes = new Set<number>();
  for (let row = 0; row < system.needs.length; row++) {
    if (isPauseDue(row, 2)) yield;
    if (!isLimit(row)) continue;
    limits.set(system.variablesKey(row), row);
    sizes.add(system.sizeOf(row));
  }
  const equations: Equation[] = [];
  for (let row = 0; row < system.needs.length; row++) {
    if (isPauseDue(row, 8)) yield;
    const twin = sizes.has(system.sizeOf(row)) ? limits.get(system.variablesKey(row)) : undefined;
    if (twin === undefined || system.weights.has(row)) continue;
    if (system.needs[row] + system.needs[twin] !== system.sizeOf(row)) continue;
    const [literals, opposites] = [system.literalsOf(row), new Set(system.literalsOf(twin))];
    if (!literals.every((literal) => opposites.has(-literal))) continue;
    equations.push({
      variables: literals.map(Math.abs).sort(),
      parity: literals.reduce((sum, literal) => sum + (literal < 0 ? 1 : 0), system.needs[row]) % 2,
      rules: () => [row, twin].map((each) => ruleOf(system.sources[each])),
    });
  }
  return equations;
}

/** An equation with a variable of its own can always be met. That clears a circuit's XOR gates without algebra. */
function* withoutLoneVariables(equations: Equation[], variableCount: number): Task<Equation[]> {
  if (equations.length === 0) return equations;
  const counts = new Int32Array(variableCount + 1);
  // The XOR of the indices of a variable's equations is the index itself, once only one is left.
  const indices = new Int32Array(variableCount + 1);
  const toggle = (index: number, change: number): void => {
    for (const variable of equations[index].variables) {
      counts[variable] += change;
      indices[variable] ^= index;
    }
  };
  for (const index of equations.keys()) toggle(index, 1);
  yield;
  const isDropped = new Uint8Array(equations.length);
  const lone = [...counts.keys()].filter((variable) => counts[variable] === 1);
  for (const variable of lone) {
    if (counts[variable] !== 1) continue;
    const index = indices[variable];
    isDropped[index] = 1;
    toggle(index, -1);
    for (const other of equations[index].variables) if (counts[other] === 1) lone.push(other);
  }
  return equations.filter((_, index) => !isDropped[index]);
}

function* eliminate(equations: Equation[]): Task<Equation[] | undefined> {
  /** By its lowest variable: a sum of equation `index` and the reduced equations `added`. */
  const pivots = new Map<number, { variables: Int32Array; parity: number; index: number }>();
  const added: number[][] = [];
  let [work, sliceEnd] = [0, WORK_A_SLICE];
  for (const [index, equation] of equations.entries()) {
    let { variables, parity } = equation;
    added.push([]);
    for (let pivot = pivots.get(variables[0]); pivot; pivot = pivots.get(variables[0])) {
      work += 50 + variables.length + pivot.variables.length;
      variables = symmetricDifference(variables, pivot.variables);
      parity ^= pivot.parity;
      added[index].push(pivot.index);
    }
    if (variables.length > 0) pivots.set(variables[0], { variables, parity, index });
    else if (parity === 1) return summandsOf(index, added).map((summand) => equations[summand]);
    if (work > MOST_WORK) return undefined;
    for (work += 50; sliceEnd < work; sliceEnd += WORK_A_SLICE) yield;
  }
  return undefined;
}

function summandsOf(last: number, added: number[][]): number[] {
  const isUsed = new Uint8Array(last + 1);
  isUsed[last] = 1;
  for (let index = last; index >= 0; index--)
    if (isUsed[index]) for (const earlier of added[index]) isUsed[earlier] ^= 1;
  return [...isUsed.keys()].filter((index) => isUsed[index]);
}

function symmetricDifference(first: Int32Array, second: Int32Array): Int32Array {
  const result = new Int32Array(first.length + second.length);
  let [size, a, b] = [0, 0, 0];
  while (a < first.length || b < second.length) {
    if (b === second.length || first[a] < second[b]) result[size++] = first[a++];
    else if (a === first.length || second[b] < first[a]) result[size++] = second[b++];
    else {
      a++;
      b++;
    }
  }
  return result.subarray(0, size);
}
