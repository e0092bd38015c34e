/** Finds a certificate's premises in a formula, by what they say. The order of lines and literals plays no part. */
import {
  ConstraintKind,
  isWeightedKind,
  kindOf,
  literalsOf,
  weightsOf,
  type Formula,
} from '../dimacs/formula';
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
    isCited.add(digestOf(Array.isArray(premise) ? premise : 'xor' in premise ? premise.xor : premise.of));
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
