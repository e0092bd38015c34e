/** Finds a certificate's premises in a formula, by what they say. The order of lines and literals plays no part. */
import {
  ConstraintKind,
  isWeightedKind,
  kindOf,
  literalsOf,
  weightsOf,
  type Formula,
} from '../dimacs/formula';
import { toPlainCnf, type PlainCnf } from '../solver/encoding/plain-cnf';
import type { Task } from '../solver/task';
import { CertificateError, type Premise } from './format';

const ROWS_A_SLICE = 16_384;
const SHOWN_LENGTH = 80;

export function premiseAt(formula: Formula, row: number): Premise {
  const of = Array.from(literalsOf(formula, row));
  const kind = kindOf(formula, row);
  if (kind === ConstraintKind.Clause) return of;
  if (kind === ConstraintKind.Xor) return { xor: of };
  const weights = isWeightedKind(kind) ? Array.from(weightsOf(formula, row)) : undefined;
  const bound = (weights ? formula.weightBounds : formula.bounds)?.[row] ?? 0;
  const isUpper = kind === ConstraintKind.AtMost || kind === ConstraintKind.WeightedAtMost;
  return isUpper ? { atMost: bound, of, weights } : { atLeast: bound, of, weights };
}

/** The premises alone as clauses, with their variables numbered by first use, so that no other line matters. */
export function cnfOfPremises(premises: readonly Premise[]): PlainCnf {
  const numbers = new Map<number, number>();
  const [literals, weights, offsets]: number[][] = [[], [], [0]];
  const [kinds, bounds] = [new Uint8Array(premises.length), new Float64Array(premises.length)];
  for (const [row, premise] of premises.entries()) {
    const own = 'of' in premise ? premise.weights : undefined;
    for (const [at, literal] of literalsIn(premise).entries()) {
      if (!numbers.has(Math.abs(literal))) numbers.set(Math.abs(literal), numbers.size + 1);
      literals.push(Math.sign(literal) * (numbers.get(Math.abs(literal)) ?? 0));
      weights.push(own?.[at] ?? 1);
    }
    offsets.push(literals.length);
    if ('xor' in premise) kinds[row] = ConstraintKind.Xor;
    if ('atMost' in premise)
      [kinds[row], bounds[row]] = [
        own ? ConstraintKind.WeightedAtMost : ConstraintKind.AtMost,
        premise.atMost,
      ];
    if ('atLeast' in premise)
      [kinds[row], bounds[row]] = [
        own ? ConstraintKind.WeightedAtLeast : ConstraintKind.AtLeast,
        premise.atLeast,
      ];
  }
  return toPlainCnf({
    variableCount: numbers.size,
    constraintCount: premises.length,
    literals: Int32Array.from(literals),
    offsets: Int32Array.from(offsets),
    kinds,
    bounds: Int32Array.from(bounds),
    weights: Float64Array.from(weights),
    weightBounds: bounds,
  });
}

function literalsIn(premise: Premise): number[] {
  if (Array.isArray(premise)) return premise;
  return 'assume' in premise ? [premise.assume] : 'xor' in premise ? premise.xor : premise.of;
}

/** Throws unless each premise is a constraint that must hold, or one of the assumptions. */
export function* findPremises(
  premises: readonly Premise[],
  formula: Formula,
  assumptions: readonly number[],
): Task<void> {
  const missing = new Map<string, Premise>();
  const isCited = new Set<number>();
  const assumed = new Set(assumptions);
  for (const [index, premise] of premises.entries()) {
    if (index % 1024 === 1023) yield;
    if ('assume' in premise) {
      if (assumed.has(premise.assume)) continue;
      throw new CertificateError(`It rests on the assumption ${premise.assume}, which was not given.`);
    }
    missing.set(keyOf(premise), premise);
    isCited.add(digestOf(literalsIn(premise)));
  }
  const { literals, offsets, clauseWeights } = formula;
  for (let row = 0; row < formula.constraintCount && missing.size > 0; row++) {
    if (row % ROWS_A_SLICE === ROWS_A_SLICE - 1) yield;
    if (clauseWeights?.isHard[row] === 0) continue;
    if (isCited.has(digestOf(literals, offsets[row], offsets[row + 1])))
      missing.delete(keyOf(premiseAt(formula, row)));
  }
  for (const premise of missing.values()) {
    const text = Array.isArray(premise) ? `clause ${[...premise, 0].join(' ')}` : JSON.stringify(premise);
    const shown = text.length > SHOWN_LENGTH ? `${text.slice(0, SHOWN_LENGTH)}…` : text;
    throw new CertificateError(`It rests on a constraint that the formula does not have: ${shown}.`);
  }
}

/** From the lowest and the highest literal, which spares making a key for nearly all rows that are not cited. */
function digestOf(literals: ArrayLike<number>, from = 0, to = literals.length): number {
  let [lowest, highest] = [2 ** 31 - 1, -(2 ** 31)];
  for (let at = from; at < to; at++) {
    if (literals[at] < lowest) lowest = literals[at];
    if (literals[at] > highest) highest = literals[at];
  }
  return (Math.imul(lowest, 0x9e3779b1) + highest) >> 2;
}

function keyOf(premise: Premise): string {
  if (Array.isArray(premise)) return [...new Set(premise)].sort().join();
  if ('assume' in premise) return `assume ${premise.assume}`;
  if ('xor' in premise) return `xor ${premise.xor.toSorted().join()}`;
  const terms = premise.of.map((literal, at) => `${premise.weights?.[at] ?? 1}*${literal}`).sort();
  return `${terms.join()} ${'atMost' in premise ? `<= ${premise.atMost}` : `>= ${premise.atLeast}`}`;
}
