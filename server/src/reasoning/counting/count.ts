/** Model counting (#SAT), plain, projected and weighted: from the verdict to a count, its bounds, and its check. */
import type { Formula, Rational } from '../../dimacs/formula';
import type { Status } from '../../protocol/run';
import { toPlainCnf } from '../../solver/encoding/plain-cnf';
import type { Task } from '../../solver/task';
import { MAX_MEMORY_MEGABYTES, MemoryLimitError } from '../../solver/webassembly';
import { modelLiterals } from '../export/model';
import { shownVariables } from '../models/lister';
import { InternalError, type Model, type Question } from '../question';
import type { Decider, Limited } from '../solving/verdict';
import { WarmSolver } from '../solving/warm-solver';
import { recount, type CountEvidence } from './checker/check';
import { WrongTraceError } from './checker/walk';
import { compile, type CompileSettings } from './compile';
import { hasSafeWeights, instanceOf, rolesOf, type Instance } from './instance';
import { isLess, isNear, ZERO } from './rationals';
import type { Bounds } from './search';
import type { Trace } from './trace';
import { NO_WEIGHTS, weightOfAllAssignments, weightOfModel, weightsOver, type Weights } from './weights';

export interface CountRequest extends Limited, Pick<CompileSettings, 'onProgress' | 'keepsTrace'> {
  /** Leaves out the file's weights and its factor. */
  isPlain?: boolean;
  checks?: boolean;
  /** For tests. */
  tuning?: Pick<CompileSettings, 'start' | 'sliceTicks' | 'cacheEntries' | 'traceBytes' | 'effort'>;
}

export type CountCheck = { isChecked: true } | { isChecked: false; message: string };

export interface Count {
  status: Status;
  /** Absent if the budget or the memory ended first. */
  value?: Rational;
  /** In place of the value. There are none if a weight is negative. */
  bounds?: Bounds;
  isOutOfMemory?: boolean;
  /** Present if a check was asked for, and there is a value. */
  check?: CountCheck;
}

type TracedCount = Count & { trace?: Trace };

/** The checker keeps each clause as an object, and in two copies. */
const CHECKER_BYTES_A_LITERAL = 100;

export const TRACE_TOO_LARGE = 'The trace of the count is too large to keep.';

export function usesWeights({ literalWeights, countFactor }: Formula, { isPlain }: CountRequest): boolean {
  return !isPlain && (literalWeights ?? countFactor) !== undefined;
}

export function weightsFor(formula: Formula, request: CountRequest): Weights {
  return usesWeights(formula, request) ? weightsOver(formula, shownVariables(formula)) : NO_WEIGHTS;
}

/** Counts over the projection set if there is one, else over all declared variables. */
export function* countAnew(reasoner: Decider, request: CountRequest): Task<TracedCount> {
  const { formula } = reasoner;
  const question = reasoner.questionWith(request);
  const { budget } = question;
  const verdict = yield* reasoner.verdict({ budget, keepProof: request.checks ?? false });
  if (verdict.status === 'unsat')
    return {
      status: 'unsat',
      value: ZERO,
      check: request.checks ? yield* reasoner.check({ budget }) : undefined,
    };
  const weights = weightsFor(formula, request);
  let count: TracedCount = { status: verdict.status };
  try {
    const instance =
      verdict.status === 'sat' && (yield* instanceFor(formula, question, verdict.model, weights));
    if (instance && !budget?.isSpent)
      count = yield* countInstance(formula, instance, weights, question, request);
  } catch (error) {
    if (!(error instanceof MemoryLimitError)) throw error;
    count.isOutOfMemory = true;
  }
  if (count.value) return count;
  if (weights.hasNegative) return { ...count, bounds: undefined };
  const all = weightOfAllAssignments(weights, shownVariables(formula).length);
  const { lower, upper } = count.bounds ?? {
    lower: verdict.status === 'sat' ? weightOfModel(weights, verdict.model) : ZERO,
    upper: all,
  };
  return { ...count, bounds: { lower, upper: isLess(upper, all) ? upper : all } };
}

/** Weights too large for a rule are encoded as clauses, whose helper variables are then projected away. */
function* instanceFor(
  formula: Formula,
  question: Question,
  witness: Model,
  weights: Weights,
): Task<Instance | undefined> {
  let [source, model] = [formula, witness];
  if (!hasSafeWeights(formula)) {
    const { variableCount, literals, offsets } = toPlainCnf(formula);
    source = {
      ...formula,
      variableCount,
      literals,
      offsets,
      constraintCount: offsets.length - 1,
      kinds: undefined,
    };
    const extended = yield* new WarmSolver(source, question).solve(
      [...modelLiterals(witness)],
      question.budget,
    );
    if (extended.status !== 'sat') return undefined;
    model = extended.model;
  }
  const roles = rolesOf(source.variableCount, shownVariables(formula), weights.pairs.keys());
  return yield* instanceOf(source, question.assumptions ?? [], model, roles);
}

function* countInstance(
  formula: Formula,
  instance: Instance,
  weights: Weights,
  question: Question,
  request: CountRequest,
): Task<TracedCount> {
  const isProjected = shownVariables(formula).length < instance.variableCount;
  const isCheckable = !isProjected && hasSafeWeights(formula);
  const isLogging = request.checks && isCheckable;
  const keepsTrace = request.keepsTrace || isLogging;
  const log = new ClauseLog(instance, question.proofMegabytes ?? MAX_MEMORY_MEGABYTES / 2);
  const { search, value } = yield* compile(instance, weights, {
    ...request.tuning,
    budget: question.budget,
    memoryMegabytes: question.memoryMegabytes,
    keepsTrace,
    onProgress: request.onProgress,
    onLemmas: isLogging ? (clauses) => log.keep(clauses, log.lemmas) : undefined,
    onDropped: isLogging ? (clauses) => log.keep(clauses, log.dropped) : undefined,
  });
  if (!value) return { status: 'sat', bounds: search && (yield* search.bounds()) };
  const trace = keepsTrace ? search?.trace() : undefined;
  const count = { status: 'sat', value, trace } as const;
  if (!request.checks) return count;
  if (isLogging && log.isOverflowed) return { ...count, check: outOfMemory(log.megabytes) };
  if (isLogging && trace) {
    const evidence = {
      lemmas: log.lemmas,
      dropped: log.dropped,
      clauses: instance.clauses,
      images: instance.images,
      trace: trace.parts.items,
    };
    return {
      ...count,
      check: yield* check(formula, evidence, value, question, usesWeights(formula, request)),
    };
  }
  const beyond = formula.projection ? 'a projection' : 'a constraint whose weights add up to 2^53 or more';
  const message = isCheckable ? TRACE_TOO_LARGE : `The checker does not take ${beyond}.`;
  return { ...count, check: { isChecked: false, message } };
}

/** The clauses that the check will need, as long as the checker would have room for them. */
class ClauseLog {
  readonly lemmas: Int32Array[] = [];
  readonly dropped: Int32Array[] = [];
  private literalCount: number;

  constructor(
    instance: Instance,
    readonly megabytes: number,
  ) {
    this.literalCount = 2 * instance.clauses.length + instance.variableCount;
  }

  get isOverflowed(): boolean {
    return this.literalCount * CHECKER_BYTES_A_LITERAL > this.megabytes * 2 ** 20;
  }

  keep(clauses: Int32Array, lists: Int32Array[]): void {
    this.literalCount += clauses.length;
    if (clauses.length > 0 && !this.isOverflowed) lists.push(clauses);
  }
}

function outOfMemory(megabytes: number): CountCheck {
  return { isChecked: false, message: `The check needs more than its memory limit of ${megabytes} MB.` };
}

/** Throws if the count is wrong. */
function* check(
  formula: Formula,
  evidence: CountEvidence,
  value: Rational,
  { assumptions = [], budget, proofMegabytes: megabytes = MAX_MEMORY_MEGABYTES / 2 }: Question,
  isWeighted: boolean,
): Task<CountCheck> {
  const task = recount(formula, evidence, { assumptions, usesWeights: isWeighted, megabytes });
  try {
    for (let step = task.next(); !budget?.isSpent; step = task.next()) {
      if (!step.done) yield;
      else if (!step.value) return outOfMemory(megabytes);
      else if (isNear(step.value, value, isWeighted)) return { isChecked: true };
      else throw new WrongTraceError('the trace has another count');
    }
  } catch (error) {
    throw error instanceof WrongTraceError
      ? new InternalError(`the count failed its check (${error.message})`)
      : error;
  }
  return { isChecked: false, message: 'The check was stopped.' };
}
