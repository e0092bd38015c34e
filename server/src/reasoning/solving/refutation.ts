/** One search by the built-in solver, and the check of its model or its proof. */
import type { ClauseList, Formula } from '../../dimacs/formula';
import type { ThreadState } from '../../protocol/search';
import { checkModel } from '../../solver/check-model';
import { toPlainCnf, type PlainCnf } from '../../solver/encoding/plain-cnf';
import type { Kernel, Status } from '../../solver/kernel/kernel';
import type { Statistics } from '../../solver/kernel/statistics';
import { checkProof } from '../../solver/proof/check';
import type { CheckOptions, ProofUnchecked, ProofVerified } from '../../solver/proof/result';
import { ProofStore } from '../../solver/proof/store';
import type { Task } from '../../solver/task';
import { InternalError, kernelFor, type Model, type Question } from '../question';
import { ExternalSolverError } from './external';
import { Portfolio } from './portfolio/portfolio';

/** A proof that the clauses are unsatisfiable, from our solver or another. */
export interface Refutation<Clauses extends ClauseList = ClauseList> {
  cnf: Clauses;
  proof: ProofStore;
  /** The external solver that wrote the proof, which is to blame if it is wrong. */
  program?: string;
  /** How many the search took, if known. */
  conflicts?: number;
  /** Kept once the proof has passed, since it holds the first core. */
  check?: ProofVerified;
}

export interface SearchSettings extends Question {
  /** Keeps the proof in memory, up to `proofMegabytes`, so that it can be checked. */
  keepProof?: boolean;
  /** Gets binary DRAT in whole steps. The bytes are valid only during the call. */
  onProof?: (bytes: Uint8Array) => void;
  /** Gets the kernel before it is loaded, to read its statistics or change its options between slices. */
  onKernel?: (kernel: Kernel) => void;
  /** Gets the threads' states once further ones have joined. They go on changing in place. */
  onThreads?: (states: readonly ThreadState[]) => void;
}

export interface Search<Clauses extends ClauseList> {
  status: Status;
  /** Of the engine that answered. */
  statistics: Statistics;
  /** For 'sat', and not yet checked. */
  model?: Model;
  refutation?: Refutation<Clauses>;
}

/** Assumptions must be among the clauses, as units. */
export function* searchClauses<Clauses extends ClauseList>(
  cnf: Clauses,
  settings: SearchSettings,
): Task<Search<Clauses>> {
  const proof = settings.keepProof ? new ProofStore(settings.proofMegabytes) : undefined;
  const write = (bytes: Uint8Array): void => {
    proof?.append(bytes);
    settings.onProof?.(bytes);
  };
  const onProof = proof || settings.onProof ? write : undefined;
  const { threads } = settings;
  const { status, statistics, model } = yield* threads && threads.count > 1
    ? new Portfolio(cnf, { ...settings, threads, onProof }).solve()
    : searchAlone(cnf, { ...settings, onProof });
  if (status !== 'unsat' || !proof) return { status, statistics, model };
  return { status, statistics, refutation: { cnf, proof, conflicts: statistics.conflicts } };
}

function* searchAlone(cnf: ClauseList, settings: SearchSettings): Task<Search<ClauseList>> {
  const kernel = kernelFor(settings, {}, { singleUse: true, onProof: settings.onProof });
  settings.onKernel?.(kernel);
  kernel.declareVariables(cnf.variableCount);
  const isLoaded = yield* kernel.load(cnf, settings.budget);
  const status = isLoaded ? yield* kernel.solve([], settings.budget) : 'unknown';
  return { status, statistics: kernel.statistics(), model: status === 'sat' ? kernel.model() : undefined };
}

export type Solution = { statistics: Statistics } & (
  | { status: 'sat'; model: Model }
  /** With `keepProof`, there is a refutation for `checkRefutation` and `findCore`. */
  | { status: 'unsat'; refutation?: Refutation<PlainCnf> }
  | { status: 'unknown' }
);

/**
 * One solve, whose model is checked against the formula. A proof refers to `toPlainCnf` of the formula and the
 * assumptions. The queries of an incremental file play no part: see `Reasoner.decidingQuery`.
 */
export function* solveFormula(formula: Formula, settings: SearchSettings = {}): Task<Solution> {
  const search = yield* searchClauses(toPlainCnf(formula, settings.assumptions), settings);
  const { statistics, refutation } = search;
  if (search.status === 'unsat') return { status: 'unsat', statistics, refutation };
  if (!search.model) return { status: 'unknown', statistics };
  const model = search.model.subarray(0, formula.variableCount + 1);
  checkModel(formula, model, settings.assumptions);
  return { status: 'sat', statistics, model };
}

/** Throws if the proof is wrong: an `ExternalSolverError` for another solver's, else an `InternalError`. */
export function* checkRefutation(
  refutation: Refutation,
  options: CheckOptions = {},
): Task<ProofVerified | ProofUnchecked> {
  if (refutation.check && (refutation.check.derivation || !options.keepDerivation)) return refutation.check;
  const check = yield* checkProof(refutation.cnf, refutation.proof, options);
  if (check.status === 'failed') {
    const { program } = refutation;
    throw program
      ? new ExternalSolverError(
          program,
          `says unsatisfiable, but its proof fails the check. ${check.message}`,
        )
      : new InternalError(`the solver's proof failed its check (${check.message})`);
  }
  if (check.status === 'verified') refutation.check = check;
  return check;
}

/** Solves clauses that other reasoning has found unsatisfiable. Undefined if the budget ends first. */
export function* refuteAfresh(cnf: ClauseList, question: Question): Task<Refutation | undefined> {
  const { status, refutation } = yield* searchClauses(cnf, { ...plainQuestion(question), keepProof: true });
  if (status === 'sat') throw new InternalError('clauses that were found unsatisfiable have a model');
  return refutation;
}

/** Whether a checked proof bears out that the clauses are unsatisfiable. False only for want of time or memory. */
export function* confirmUnsatisfiable(cnf: ClauseList, question: Question): Task<boolean> {
  const refutation = question.budget?.isSpent ? undefined : yield* refuteAfresh(cnf, question);
  return (
    refutation !== undefined &&
    (yield* checkRefutation(refutation, plainQuestion(question))).status === 'verified'
  );
}

/** Leaves out the callbacks that wider settings may carry, which are not meant for this work. */
export function plainQuestion({
  assumptions,
  options,
  budget,
  memoryMegabytes,
  proofMegabytes,
  threads,
}: Question): Question {
  return { assumptions, options, budget, memoryMegabytes, proofMegabytes, threads };
}
