import type { Formula } from '../../dimacs/formula';
import { toPlainCnf, type PlainCnf } from '../../solver/encoding/plain-cnf';
import type { Status } from '../../solver/kernel/kernel';
import type { Derivation } from '../../solver/proof/derivation';
import { Budget, type Task } from '../../solver/task';
import { findCore, type Core, type CoreResult } from '../cores/core';
import { FIXED, unitOf, PartitionedCnf } from '../cores/partition';
import { explainByCases } from './by-cases';
import { explainByLemmas, isTellable } from './by-lemmas';
import { Explanation } from './explanation';
import { takeCensus } from './overview';
import { Narrator } from './sentences';
import type { Rule, Step } from './steps';
import { Vocabulary } from './vocabulary';
import { extractRows } from '../propagation/extract';
import type { Question } from '../question';
import {
  checkRefutation,
  plainQuestion,
  refuteAfresh,
  solveFormula,
  type Refutation,
} from '../solving/refutation';

export type { Explanation };
export type { JsonStep, Source } from './json';

export interface ExplainSettings extends Question {
  /** The core to explain. By default one is found. */
  core?: Core;
  /** A proof of this formula under these assumptions. It spares a solve, and is retold if the core is not minimal. */
  refutation?: Refutation<PlainCnf>;
  /** Asks instead why this literal is true in every model. `core` and `refutation` then play no part. */
  forced?: number;
}

export interface ExplainResult {
  /** With `forced`, `unsat` says that the literal is forced and `sat` that it is not. */
  status: Status;
  /** The constraints and assumptions that clash. */
  core?: Core;
  /** Absent from an `unsat` result if the budget or the memory for proofs ran out. */
  explanation?: Explanation;
}

/** An explanation can do without a minimal core, so it waits only this long for one. */
export const SHRINKING_SECONDS = 5;

export function* explain(formula: Formula, settings: ExplainSettings = {}): Task<ExplainResult> {
  const { forced, assumptions = [], budget } = settings;
  const asked: ExplainSettings = forced
    ? { ...plainQuestion(settings), assumptions: assumptions.concat(-forced) }
    : { ...settings };
  if (!asked.core && !asked.refutation) {
    const solution = yield* solveFormula(formula, { ...plainQuestion(asked), keepProof: true });
    if (solution.status !== 'unsat') return { status: solution.status };
    asked.refutation = solution.refutation;
  }
  const { status, core } = yield* coreToExplain(formula, asked);
  if (!core) return { status };
  const denial =
    forced && core.assumptions.includes(-forced) && !assumptions.includes(-forced) ? -forced : undefined;
  const goal = denial ? { literal: -denial, isUnderAssumptions: core.assumptions.length > 1 } : undefined;
  let cnf: PlainCnf | undefined;
  let steps = yield* explainByCases(formula, { ...core, denial }, budget);
  if (!steps && !budget?.isSpent) {
    cnf = asked.refutation?.cnf ?? toPlainCnf(formula, asked.assumptions);
    steps = yield* retellProof(new PartitionedCnf(formula, cnf, 'constraint'), core, asked);
  }
  const census = steps && (yield* takeCensus(formula, steps, budget));
  if (!steps || !census) return { status, core };
  return {
    status,
    core,
    explanation: new Explanation(steps, new Narrator(new Vocabulary(formula, cnf), goal), census),
  };
}

/** A core by constraint, within the given one if that is by group or heading. */
function* coreToExplain(formula: Formula, settings: ExplainSettings): Task<CoreResult> {
  const { core, refutation } = settings;
  if (core?.unit === 'constraint') return { status: 'unsat', core };
  const units = new Set(core?.units).add(FIXED);
  const budget = new Budget({}, settings.budget);
  let deadline = Infinity;
  const search = findCore(formula, {
    ...plainQuestion(settings),
    ...(core
      ? { assumptions: core.assumptions, among: (index) => units.has(unitOf(formula, core.unit, index)) }
      : { refutation }),
    unit: 'constraint',
    budget,
    onProgress: () => (deadline = Math.min(deadline, performance.now() + SHRINKING_SECONDS * 1000)),
  });
  for (;;) {
    const step = search.next();
    if (step.done) return step.value;
    if (performance.now() > deadline) budget.stop();
    yield;
  }
}

function* retellProof(
  clauses: PartitionedCnf,
  core: Core,
  settings: ExplainSettings,
): Task<Step[] | undefined> {
  const { cnf, isAssumption } = clauses;
  const literalOf = (row: number): number => cnf.literals[cnf.offsets[row]];
  const ruleOf = (row: number): Rule =>
    isAssumption(row)
      ? { kind: 'assumption', literal: literalOf(row) }
      : { kind: 'constraint', index: cnf.constraintOf(row) };
  // A core that could not be made minimal is hard, perhaps too hard for our solver to refute again.
  const given = core.isMinimal ? undefined : yield* derive(settings.refutation, settings);
  if (given)
    return yield* explainByLemmas(
      { input: cnf, derivation: given, ruleOf, outward: (literal) => literal },
      settings.budget,
    );
  const rows = clauses.rowsOf(core.units, core.assumptions);
  const { list, renumbering } = extractRows(cnf, rows);
  const derivation = yield* derive(yield* refuteAfresh(list, settings), settings);
  if (!derivation) return undefined;
  return yield* explainByLemmas(
    {
      input: list,
      derivation,
      ruleOf: (row) => ruleOf(rows[row]),
      outward: (literal) => renumbering.outward(literal),
    },
    settings.budget,
  );
}

function* derive(refutation: Refutation | undefined, question: Question): Task<Derivation | undefined> {
  if (!refutation) return undefined;
  const check = yield* checkRefutation(refutation, { ...plainQuestion(question), keepDerivation: true });
  const derivation = check.status === 'verified' ? check.derivation : undefined;
  return derivation && isTellable(derivation, refutation.cnf) ? derivation : undefined;
}
