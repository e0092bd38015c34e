/**
 * Checks a count from its trace, and shares no code with the counter. First it shows, by reverse unit propagation
 * in both directions, that the simplified clauses and the equivalences have just the formula's models. Then
 * walk.ts holds the trace against those clauses, and counts it again in exact arithmetic.
 */
import type { Formula, Rational } from '../../../dimacs/formula';
import type { Task } from '../../../solver/task';
import { clauseOf, clausesIn, constraintAt, Propagation, type Constraint } from './constraints';
import { demand, Walk } from './walk';

/** What the counter hands over. None of it is trusted. All lists of clauses close each with 0. */
export interface CountEvidence {
  /** Each follows from the formula and the earlier ones. */
  lemmas: Int32Array[];
  /** What simplification left, and the literal that stands for each variable there. */
  clauses: Int32Array;
  images: Int32Array;
  /** Each follows from `clauses` and the later ones. */
  dropped: Int32Array[];
  /** The decision-DNNF. Its last node is the root. */
  trace: Int32Array;
}

export interface CheckSettings {
  assumptions: readonly number[];
  usesWeights: boolean;
  /** The memory for the components that the nodes stand for. */
  megabytes: number;
}

const CLAUSES_A_SLICE = 500;
const MAX_KNOWN = 4_000_000;

/** The count, or undefined if the memory ends. Throws a `WrongTraceError` if the evidence does not hold. */
export function* recount(
  formula: Formula,
  evidence: CountEvidence,
  { assumptions, usesWeights, megabytes }: CheckSettings,
): Task<Rational | undefined> {
  const { variableCount } = formula;
  const given = assumptions.map((literal) => clauseOf([literal]));
  for (let index = 0; index < formula.constraintCount; index++) {
    const constraint = constraintAt(formula, index);
    if (constraint) given.push(constraint);
    if (index % CLAUSES_A_SLICE === 0) yield;
  }
  const rules = given.filter(({ weights }) => weights);
  const simplified = [...clausesIn(evidence.clauses)];
  const { kept, equivalences } = readImages(evidence.images, variableCount);
  const [lemmas, dropped] = [evidence.lemmas, evidence.dropped].map((lists) =>
    lists.flatMap((list) => [...clausesIn(list)]),
  );
  const forwards = yield* derive(variableCount, given, lemmas.concat(simplified, equivalences));
  const givenClauses = given.filter(({ weights }) => !weights);
  yield* derive(
    variableCount,
    simplified.concat(equivalences, rules),
    dropped.reverse().concat(givenClauses),
  );
  const { weights, scale } = wholeWeights(formula, evidence.images, usesWeights);
  const constraints = simplified.concat(rules);
  const walk = new Walk({
    variableCount,
    constraints,
    propagation: forwards,
    weights,
    trace: evidence.trace,
  });
  const count = yield* walk.count(kept, megabytes);
  return count === undefined
    ? undefined
    : { numerator: count * scale.numerator, denominator: scale.denominator };
}

function readImages(
  images: Int32Array,
  variableCount: number,
): { kept: number[]; equivalences: Constraint[] } {
  const kept: number[] = [];
  const equivalences: Constraint[] = [];
  for (let variable = 1; variable <= variableCount; variable++) {
    const image = images[variable];
    demand(
      image !== 0 && images[Math.abs(image)] === Math.abs(image),
      'a variable is replaced by one that is gone',
    );
    if (image === variable) kept.push(variable);
    else equivalences.push(clauseOf([variable, -image]), clauseOf([-variable, image]));
  }
  return { kept, equivalences };
}

/** Shows that each clause follows from the premises and the clauses before it. */
function* derive(variableCount: number, premises: Constraint[], clauses: Constraint[]): Task<Propagation> {
  const propagation = new Propagation(variableCount);
  const known = new Set<string>();
  for (const [index, constraint] of premises.concat(clauses).entries()) {
    if (index % CLAUSES_A_SLICE === 0) yield;
    // Most clauses come through simplification unchanged.
    const text = constraint.weights ? `rule ${index}` : constraint.literals.toSorted((a, b) => a - b).join();
    if (known.has(text)) continue;
    if (known.size < MAX_KNOWN) known.add(text);
    demand(index < premises.length || propagation.implies(constraint), 'a clause does not follow');
    demand(propagation.add(constraint), 'the formula has no model');
  }
  return propagation;
}

/** Whole weights for the literals that are left, and what a count with those is to be multiplied by. */
function wholeWeights(
  { variableCount, literalWeights, countFactor }: Formula,
  images: Int32Array,
  usesWeights: boolean,
): { weights: Map<number, bigint>; scale: Rational } {
  const weights = new Map<number, bigint>();
  const scale = { numerator: 1n, denominator: 1n, ...(usesWeights && countFactor) };
  const unlisted = { numerator: 1n, denominator: literalWeights?.convention === 'cachet' ? 2n : 1n };
  for (let variable = 1; usesWeights && literalWeights && variable <= variableCount; variable++) {
    const [a, b] = [variable, -variable].map((literal) => literalWeights.byLiteral.get(literal) ?? unlisted);
    const common = a.denominator === b.denominator ? a.denominator : a.denominator * b.denominator;
    for (const [literal, { numerator, denominator }] of [
      [images[variable], a] as const,
      [-images[variable], b] as const,
    ])
      weights.set(literal, ((weights.get(literal) ?? 1n) * numerator * common) / denominator);
    scale.denominator *= common;
  }
  return { weights, scale };
}
