/** The cheapest model of a formula with soft clauses (MaxSAT), from our optimiser or another solver, and its check. */
import type { Formula } from '../../dimacs/formula';
import type { Status } from '../../protocol/run';
import type { CheckOptions } from '../../solver/proof/result';
import { waitFor, type Task } from '../../solver/task';
import { MemoryLimitError } from '../../solver/webassembly';
import { InternalError, type Model } from '../question';
import { ExternalSolverError, type ExternalSolver } from '../solving/external';
import type { Check, Decider, Limited, VerdictSettings } from '../solving/verdict';
import type { Certificate } from './certificate';
import { checkLowerBound, type BoundCheck } from './check-bound';
import { Optimiser, type Best } from './optimiser';
import { problemOf, type Problem } from './problem';
import { givenUpBy, isSameCost, totalWeight } from './soft-clauses';

export interface Bounds {
  /** No model costs less. */
  lowerBound: bigint;
  /** The cost of the best model so far. */
  cost: bigint;
}

/** The model has been evaluated against the formula, and so has its cost. */
export interface Solution extends Bounds {
  status: 'sat';
  model: Model;
  /** The soft clauses that the model leaves false, rising. */
  givenUp: number[];
  isOptimal: boolean;
  /** Set if it was branch and bound that found no cheaper model. */
  isByBranching?: boolean;
  /** Set if the search ended for want of memory, to the message that says so. */
  outOfMemory?: string;
}

/** 'unsat' says that the hard clauses clash. */
export type Optimum = Solution | { status: Exclude<Status, 'sat'> };

export interface OptimumRequest extends Omit<VerdictSettings, 'onProof'> {
  /** What no model is known to beat. A search that keeps a proof does not rely on it. */
  lowerBound?: bigint;
  /** Called for the first model, and whenever either bound has moved. */
  onProgress?: (bounds: Bounds) => void;
}

export type OptimumCheckRequest = Limited & Pick<CheckOptions, 'onProgress'>;

export class OptimumFinder {
  known?: Solution;
  /** Whether a checked proof shows that no model is cheaper than the known one. */
  isChecked = false;
  private certificate?: Certificate;
  private madeProblem?: Problem;

  /** The decider answers for the hard clauses. */
  constructor(
    private readonly decider: Decider,
    private readonly external?: ExternalSolver,
  ) {}

  get problem(): Problem {
    return (this.madeProblem ??= problemOf(this.decider.whole, this.decider.assumptions));
  }

  /** Searches, unless the optimum is known. After a stop it goes on from the best model. */
  *find(request: OptimumRequest = {}): Task<Optimum> {
    if (this.known?.isOptimal) return this.known;
    if (this.external && !this.known) return yield* this.askExternal(this.external, request);
    const verdict = yield* this.decider.verdict(request);
    if (verdict.status !== 'sat') return { status: verdict.status };
    return yield* this.improve(this.known ?? this.keep(verdict.model, this.problem.baseCost), request);
  }

  /** Throws if the optimum is wrong. One that came without a proof is searched for again, from its model. */
  *check(request: OptimumCheckRequest = {}): Task<Check> {
    const { known } = this;
    if (!known?.isOptimal) return { isChecked: false, cause: 'undecided', message: 'There is no optimum.' };
    if (this.isChecked) return { isChecked: true };
    if (!this.certificate?.proof) {
      const { cost } = yield* this.improve(known, { budget: request.budget });
      if (cost < known.cost) throw this.disproved();
      if (!this.certificate) return { isChecked: false, cause: 'stopped', message: 'The check was stopped.' };
    }
    const options = { ...request, ...this.decider.questionWith(request) };
    const check = yield* checkBound(this.problem, this.certificate, known.cost, options);
    if (check.status !== 'verified') return { isChecked: false, cause: check.cause, message: check.message };
    this.isChecked = true;
    return { isChecked: true };
  }

  private *improve(start: Solution, request: OptimumRequest): Task<Solution> {
    const { keepProof = true, onKernel, onProgress } = request;
    const bounds: Bounds = { lowerBound: start.lowerBound, cost: start.cost };
    const report = (): void => {
      const { lowerBound, best } = optimiser;
      if (!best || (lowerBound <= bounds.lowerBound && best.cost >= bounds.cost)) return;
      if (lowerBound > bounds.lowerBound) bounds.lowerBound = lowerBound;
      bounds.cost = best.cost;
      onProgress?.({ ...bounds });
    };
    onProgress?.({ ...bounds });
    const settings = { ...this.decider.questionWith(request), keepProof, onProgress: report };
    const given = keepProof ? undefined : request.lowerBound;
    const optimiser: Optimiser = new Optimiser(this.problem, { ...settings, lowerBound: given });
    onKernel?.(optimiser.kernel);
    const outOfMemory = yield* untilOutOfMemory(optimiser.run(start.model));
    report();
    const { best, lowerBound, certificate, kernel } = optimiser;
    this.decider.statistics = kernel.statistics();
    this.certificate = lowerBound === best?.cost ? certificate : undefined;
    const solution = best ? this.keepBest(best, bounds.lowerBound) : start;
    if (optimiser.isSettledByBranching) solution.isByBranching = true;
    return { ...solution, ...(outOfMemory && { outOfMemory }) };
  }

  private *askExternal(external: ExternalSolver, request: OptimumRequest): Task<Optimum> {
    const { decider, problem } = this;
    const { budget, assumptions } = decider.questionWith(request);
    const asked = { problem, assumptions, signal: budget?.signal, timeLimit: budget?.secondsLeft };
    const { status, model, isOptimal, cost } = yield* waitFor(external.solve(decider.formula, asked));
    if (status === 'unsat') decider.adoptClaim();
    if (!model) return { status: status === 'unsat' ? status : 'unknown' };
    const found = this.keep(model, problem.baseCost);
    const paid = found.cost - problem.baseCost;
    if (cost !== undefined && !isSameCost(cost, paid))
      throw new ExternalSolverError(
        external.program,
        `claims a cost of ${cost}, but its model costs ${paid}.`,
      );
    if (isOptimal) this.known = { ...found, lowerBound: found.cost, isOptimal };
    request.onProgress?.(this.known ?? found);
    return this.known ?? found;
  }

  private keepBest({ model, cost }: Best, lowerBound: bigint): Solution {
    const solution = this.keep(model, lowerBound);
    if (solution.cost !== cost) throw new InternalError('a model does not cost what the optimiser says');
    return solution;
  }

  private keep(values: Model, lowerBound: bigint): Solution {
    const { whole } = this.decider;
    const model = values.slice(0, whole.variableCount + 1);
    this.decider.adopt(model);
    return (this.known = solutionOf(whole, model, lowerBound));
  }

  private disproved(): Error {
    this.known = undefined;
    return this.external
      ? new ExternalSolverError(this.external.program, 'claims an optimum, but a cheaper model exists.')
      : new InternalError('an optimum has been beaten');
  }
}

/** The best model so far is still worth having. Returns the message, if memory did run out. */
function* untilOutOfMemory(task: Task<void>): Task<string | undefined> {
  try {
    return void (yield* task);
  } catch (error) {
    if (error instanceof MemoryLimitError) return error.message;
    throw error;
  }
}

export function solutionOf(formula: Formula, model: Model, lowerBound: bigint): Solution {
  const givenUp = givenUpBy(formula, model);
  const cost = totalWeight(formula, givenUp);
  return { status: 'sat', model, givenUp, cost, lowerBound, isOptimal: cost === lowerBound };
}

/** As `checkLowerBound`, for a bound of our own: if it is wrong, that is a fault and never an answer. */
export function* checkBound(
  ...parameters: Parameters<typeof checkLowerBound>
): Task<Exclude<BoundCheck, { status: 'failed' }>> {
  const check = yield* checkLowerBound(...parameters);
  if (check.status === 'failed')
    throw new InternalError(`the lower bound failed its check (${check.message})`);
  return check;
}
