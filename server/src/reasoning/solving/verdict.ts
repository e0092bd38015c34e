/** Whether a formula has a model: the choice of the solver, what its answer rests on, and the check of that. */
import type { Formula } from '../../dimacs/formula';
import type { ThreadState } from '../../protocol/search';
import { checkModel } from '../../solver/check-model';
import type { PlainCnf } from '../../solver/encoding/plain-cnf';
import type { Kernel } from '../../solver/kernel/kernel';
import type { Statistics } from '../../solver/kernel/statistics';
import { STOPPED, type CheckOptions } from '../../solver/proof/result';
import { waitFor, type Budget, type Task } from '../../solver/task';
import { hardPart } from '../optimising/soft-clauses';
import { InternalError, type Model, type Question } from '../question';
import { Attempt } from '../reasons/attempt';
import type { CheckedArgument } from '../reasons/find';
import { ExternalSolverError, type ExternalSolver } from './external';
import {
  checkRefutation,
  plainQuestion,
  solveFormula,
  type Refutation,
  type SearchSettings,
} from './refutation';
import { WarmSolver } from './warm-solver';

export type Verdict =
  /** The model has been evaluated against the formula. */
  { status: 'sat'; model: Model } | { status: 'unsat'; grounds: Grounds } | { status: 'unknown' };

/** How it was established that there is no model. `Reasoner.check` says how far that is borne out. */
export type Grounds =
  /** A clausal proof (DRAT or LRAT), from our search or from an external solver. */
  | { kind: 'proof'; refutation: Refutation<PlainCnf> }
  /** Our search, which kept no proof. A warm solver says which assumptions failed; they need not be minimal. */
  | { kind: 'search'; failedAssumptions?: number[] }
  /** An argument over the recovered constraints, which has passed the certificate's checker. */
  | { kind: 'certificate'; found: CheckedArgument }
  /** The word of an external solver that wrote no proof. */
  | { kind: 'claim' };

/** Whether code that did not find the verdict has confirmed it. A check that fails throws. */
export type Check =
  | { isChecked: true }
  | {
      isChecked: false;
      cause: 'undecided' | 'stopped' | 'memory' | 'no-proof' | 'unsupported';
      message: string;
    };

export interface ReasonerSetup extends Question {
  /** Gives the verdict in place of the built-in solver, which still does all later reasoning. */
  external?: ExternalSolver;
}

/** Each method takes a budget of its own, or else spends that of the setup. */
export interface Limited {
  budget?: Budget;
}

export interface VerdictSettings extends Limited, Pick<SearchSettings, 'onKernel' | 'onProof'> {
  /** On by default. Without it the search takes less memory, but a later check or core has to search again. */
  keepProof?: boolean;
}

export const UNKNOWN: Verdict = { status: 'unknown' };

const ARGUING_SLICES = 250;
/** A large formula that the search refutes at once has a small core, which is quicker to argue about. */
const FEW_CONFLICTS = 50;
const MANY_CLAUSES = 50_000;

/** The part of a `Reasoner` that reaches the verdict and checks it. Every other question builds on it. */
export abstract class Decider {
  /** What must hold. For MaxSAT that is the hard clauses, and otherwise the whole formula. */
  formula: Formula;
  readonly assumptions: readonly number[];
  /** The verdict so far. */
  known: Verdict = UNKNOWN;
  /** Whether the verdict has passed a check. */
  isChecked = false;
  /** The counters of the built-in search that gave the verdict. */
  statistics?: Statistics;
  /** What each thread of that search is doing or did, if further ones have joined. */
  threads?: readonly ThreadState[];
  /** Shared by the reasoners that `withAssumptions` makes, so that each gains from what the others learnt. */
  protected warm?: { solver?: WarmSolver };
  protected near?: Model;
  /** The assumption that is made only to be refuted, when the question is why its negation is forced. */
  protected denial?: number;
  private attempt?: Attempt;

  constructor(
    readonly whole: Formula,
    protected readonly setup: ReasonerSetup = {},
  ) {
    this.formula = hardPart(whole);
    this.assumptions = setup.assumptions ?? [];
  }

  /** The time that has gone to the attempt to refute by structure. */
  get structureSeconds(): number {
    return this.attempt?.seconds ?? 0;
  }

  /** Searches, unless the verdict is known. After 'unknown' it can be asked again. */
  *verdict(settings: VerdictSettings = {}): Task<Verdict> {
    if (this.known.status !== 'unknown') return this.known;
    const { external } = this.setup;
    if (external) return this.record(yield* this.askExternal(external, settings));
    let kernel: Kernel | undefined;
    const onKernel = (created: Kernel): void => settings.onKernel?.((kernel = created));
    const search = this.warm
      ? this.searchWarm(this.warm, { ...settings, onKernel })
      : this.search({ ...settings, onKernel });
    // A certificate can't be written as DRAT, so a caller who wants that has to wait for the search.
    const attempt = settings.onProof ? undefined : this.attemptAtStructure();
    const searched = yield* attempt?.race(search, this.questionWith(settings).budget) ?? search;
    if (searched || !attempt?.found) return this.record(searched ?? UNKNOWN);
    this.statistics = kernel?.statistics();
    return this.record({ status: 'unsat', grounds: { kind: 'certificate', found: attempt.found } });
  }

  /** After 'unsat': a checked argument over the whole formula's recovered constraints, if one comes quickly. */
  *argument(settings: Limited = {}): Task<CheckedArgument | undefined> {
    const isEasy =
      (this.statistics?.conflicts ?? 0) < FEW_CONFLICTS && this.formula.constraintCount > MANY_CLAUSES;
    if (isEasy && !this.attempt?.found) return undefined;
    const attempt = this.attemptAtStructure();
    return attempt && (yield* attempt.finish(ARGUING_SLICES, this.questionWith(settings).budget));
  }

  /** Takes a model that was found elsewhere as the verdict. Throws if it is not one. */
  adopt(model: Model): void {
    checkModel(this.formula, model, this.assumptions);
    this.record({ status: 'sat', model });
  }

  /** Takes an external solver's word that there is no model. */
  adoptClaim(): void {
    this.record({ status: 'unsat', grounds: { kind: 'claim' } });
  }

  /** Has the verdict confirmed by code that did not find it. Throws if it is wrong. `keepDerivation` is for LRAT. */
  *check(settings: Limited & Pick<CheckOptions, 'onProgress' | 'keepDerivation'> = {}): Task<Check> {
    const verdict = yield* this.verdict({ budget: settings.budget });
    if (this.isChecked && !(settings.keepDerivation && verdict.status === 'unsat'))
      return { isChecked: true };
    if (verdict.status !== 'unsat')
      return { isChecked: false, cause: 'undecided', message: 'There is no verdict.' };
    if (verdict.grounds.kind === 'claim')
      return { isChecked: false, cause: 'no-proof', message: 'The external solver wrote no proof.' };
    const refutation = yield* this.proof({ budget: settings.budget });
    const options = { ...settings, ...this.questionWith(settings) };
    const check = refutation ? yield* checkRefutation(refutation, options) : STOPPED;
    if (check.status !== 'verified') return { isChecked: false, cause: check.cause, message: check.message };
    this.isChecked = true;
    return { isChecked: true };
  }

  /** The clausal proof that is at hand, checked or not. */
  get refutation(): Refutation<PlainCnf> | undefined {
    const { known } = this;
    return known.status === 'unsat' && known.grounds.kind === 'proof' ? known.grounds.refutation : undefined;
  }

  /**
   * A clausal proof of `toPlainCnf(formula, assumptions)`. If the verdict came without one, the built-in solver
   * searches for it. Undefined if there is a model, or if the budget ends first.
   */
  *proof(settings: Limited & Pick<SearchSettings, 'onKernel'> = {}): Task<Refutation<PlainCnf> | undefined> {
    if (this.setup.external && (yield* this.verdict(settings)).status !== 'unsat') return undefined;
    if (this.refutation || this.known.status === 'sat') return this.refutation;
    const verdict = yield* this.search({ ...settings, keepProof: true });
    if (verdict.status === 'sat' && this.known.status === 'unsat') throw this.disproved();
    if (verdict.status !== 'unknown') this.record(verdict);
    return this.refutation;
  }

  /** What a piece of reasoning takes beside the formula. */
  questionWith({ budget = this.setup.budget }: Limited = {}): Question {
    return { ...plainQuestion(this.setup), budget };
  }

  protected record(verdict: Verdict): Verdict {
    this.isChecked ||=
      verdict.status === 'sat' || (verdict.status === 'unsat' && verdict.grounds.kind === 'certificate');
    if (verdict.status === 'sat') this.attempt = undefined;
    return (this.known = verdict);
  }

  private attemptAtStructure(): Attempt | undefined {
    const { formula, assumptions, denial, setup } = this;
    if (setup.options?.structure === false) return undefined;
    return (this.attempt ??= new Attempt(formula, { assumptions, denial }, setup.memoryMegabytes));
  }

  private *search({ keepProof = true, onKernel, onProof, budget }: VerdictSettings): Task<Verdict> {
    const onThreads = (states: readonly ThreadState[]): void => void (this.threads = states);
    const settings = { ...this.questionWith({ budget }), keepProof, onKernel, onProof, onThreads };
    const solution = yield* solveFormula(this.formula, settings);
    this.statistics = solution.statistics;
    if (solution.status !== 'unsat') return solution;
    const { status, refutation } = solution;
    return { status, grounds: refutation ? { kind: 'proof', refutation } : { kind: 'search' } };
  }

  private *searchWarm(warm: { solver?: WarmSolver }, settings: VerdictSettings): Task<Verdict> {
    // The lucky phases would lead far from the model that the search is to stay near.
    const solver = (warm.solver ??= new WarmSolver(this.formula, this.setup, { trivialPhases: false }));
    try {
      preferModel(solver.kernel, this.near);
      settings.onKernel?.(solver.kernel);
      return yield* solveWarm(solver, this.assumptions, this.questionWith(settings).budget);
    } catch (error) {
      // A kernel that has run out of memory can't be used again.
      warm.solver = undefined;
      throw error;
    }
  }

  private *askExternal(external: ExternalSolver, settings: Limited): Task<Verdict> {
    const { assumptions, budget, proofMegabytes } = this.questionWith(settings);
    const request = { assumptions, proofMegabytes, signal: budget?.signal, timeLimit: budget?.secondsLeft };
    const { status, cnf, model, proof } = yield* waitFor(external.solve(this.formula, request));
    if (status !== 'unsat') return model ? { status: 'sat', model } : UNKNOWN;
    const refutation = proof && { cnf, proof, program: external.program };
    return { status, grounds: refutation ? { kind: 'proof', refutation } : { kind: 'claim' } };
  }

  /** For when a model turns up after the verdict 'unsat'. */
  protected disproved(): Error {
    const program = this.setup.external?.program;
    return program
      ? new ExternalSolverError(program, 'says unsatisfiable, but the built-in solver has found a model.')
      : new InternalError('a formula that was found unsatisfiable has a model');
  }
}

export function* solveWarm(
  solver: WarmSolver,
  assumptions: readonly number[],
  budget?: Budget,
  constraintCount?: number,
): Task<Verdict> {
  const solution = yield* solver.solve(assumptions, budget, constraintCount);
  if (solution.status !== 'unsat') return solution;
  return { status: 'unsat', grounds: { kind: 'search', failedAssumptions: solution.failedAssumptions } };
}

function preferModel(kernel: Kernel, model?: Model): void {
  model?.forEach((value, variable) => variable > 0 && kernel.preferPhase(value * variable));
}
