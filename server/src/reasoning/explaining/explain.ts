/** The clause-by-clause form of an explanation: by cases where they are few, and otherwise along a proof. */
import type { Formula } from '../../dimacs/formula';
import { toPlainCnf, type PlainCnf } from '../../solver/encoding/plain-cnf';
import type { Status } from '../../solver/kernel/kernel';
import type { Derivation } from '../../solver/proof/derivation';
import type { Task } from '../../solver/task';
import type { Core } from '../cores/core';
import { PartitionedCnf } from '../cores/partition';
import { explainByCases } from './by-cases';
import { explainByLemmas, isTellable } from './by-lemmas';
import { Explanation } from './explanation';
import { takeCensus } from './overview';
import { Narrator, type Goal } from './sentences';
import type { Rule, Step } from './steps';
import { Vocabulary } from './vocabulary';
import { extractRows } from '../../propagation/extract';
import type { Question } from '../question';
import { checkRefutation, plainQuestion, refuteAfresh, type Refutation } from '../solving/refutation';

export type { Explanation };
export type { JsonStep, Source } from './json';

export interface ExplainSettings extends Question {
  /** A proof of this formula under these assumptions. It is retold if the core is not minimal. */
  refutation?: Refutation<PlainCnf>;
  /** Set if the question is why a literal is forced. Its negation is then among the core's assumptions. */
  goal?: Goal;
}

export interface ExplainResult {
  /** With `forced`, `unsat` says that the literal is forced and `sat` that it is not. */
  status: Status;
  /** The constraints and assumptions that clash. */
  core?: Core;
  /** Absent from an `unsat` result if the budget or the memory for proofs ran out. */
  explanation?: Explanation;
}

/** For a core by constraint. Undefined if the budget or the memory for proofs ends first. */
export function* explain(
  formula: Formula,
  core: Core,
  settings: ExplainSettings = {},
): Task<Explanation | undefined> {
  const { goal, budget } = settings;
  let cnf: PlainCnf | undefined;
  let steps = yield* explainByCases(formula, { ...core, denial: goal && -goal.literal }, budget);
  if (!steps && !budget?.isSpent) {
    cnf = settings.refutation?.cnf ?? toPlainCnf(formula, settings.assumptions);
    steps = yield* retellProof(
      new PartitionedCnf({ ...formula, given: undefined }, cnf, 'constraint'),
      core,
      settings,
    );
  }
  const census = steps && (yield* takeCensus(formula, steps, budget));
  return steps && census && new Explanation(steps, new Narrator(new Vocabulary(formula, cnf), goal), census);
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
