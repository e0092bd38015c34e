/** Count once, then ask freely: the questions that a kept trace answers, under any pins, with no new search. */
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { mersenne } from 'pure-rand/generator/mersenne';
import { checkModel } from '../../solver/check-model';
import type { Task } from '../../solver/task';
import { modelLiterals } from '../export/model';
import { shownVariables } from '../models/lister';
import { InternalError, MANY_SHORT_SEARCHES, type Model } from '../question';
import type { Decider, Limited } from '../solving/verdict';
import { WarmSolver } from '../solving/warm-solver';
import { countAnew, TRACE_TOO_LARGE, usesWeights, weightsFor, type Count, type CountRequest } from './count';
import type { Distribution, Trace } from './trace';

/** Why there are no shares and no random models. */
export interface Obstacle {
  cause: keyof typeof OBSTACLES;
  message: string;
}

export interface SampleRequest extends CountRequest {
  limit: number;
  seed: number;
  /** With a projection set, only the values within it are random. */
  onModel: (model: Model) => void;
}

/** The traces that the reasoners of one formula share: the first, and the latest under other assumptions. */
export type KeptTraces = { trace: Trace; assumptions: readonly number[]; isWeighted: boolean }[];

/** The file has a damaged line that the count would depend on. */
export class CountRefusedError extends Error {
  override readonly name = 'CountRefusedError';
}

const OBSTACLES = {
  'no-model': 'There is no model.',
  unfinished: 'The count was not finished.',
  'no-weight': 'Every model has the weight 0.',
  'negative-weight': 'A weight is negative, so the weights can’t be read as chances.',
  'no-trace': TRACE_TOO_LARGE,
};

/** For a draw that the user gave no seed for. */
export function freshSeed(): number {
  return Math.floor(Math.random() * 2 ** 31);
}

/** Answers for one reasoner, and so under its assumptions. */
export class Counter {
  /** By whether they use the weights. `isTraced` says that a trace was kept, if it could be. */
  private readonly finished = new Map<boolean, { count: Count; isTraced: boolean }>();
  private latest?: { trace: Trace; distribution?: Distribution };

  constructor(
    private readonly reasoner: Decider,
    readonly kept: KeptTraces = [],
  ) {}

  /** Whether a kept trace gives the count with no search. */
  get hasTrace(): boolean {
    return this.traceFor({}) !== undefined;
  }

  *count(request: CountRequest = {}): Task<Count> {
    const { formula, assumptions } = this.reasoner;
    if (formula.countRefusal) throw new CountRefusedError(formula.countRefusal);
    const isWeighted = usesWeights(formula, request);
    const known = this.finished.get(isWeighted);
    if (known && (known.isTraced || !request.keepsTrace) && (known.count.check?.isChecked || !request.checks))
      return known.count;
    const old = request.checks ? undefined : this.traceFor(request);
    const { trace, ...count } = yield* old ? this.countFrom(old, request) : countAnew(this.reasoner, request);
    if (trace && !old) this.kept.splice(1, 1, { trace, assumptions, isWeighted });
    if (count.value) this.finished.set(isWeighted, { count, isTraced: Boolean(trace ?? request.keepsTrace) });
    return count;
  }

  /** For each variable, the share of the models in which it is true, by weight. NaN outside the projection set. */
  *shares(request: CountRequest = {}): Task<Float64Array | Obstacle> {
    const { formula } = this.reasoner;
    const distribution = yield* this.distribution(request);
    if ('cause' in distribution) return distribution;
    const all = yield* distribution.shares();
    const shares = new Float64Array(formula.variableCount + 1).fill(NaN);
    for (const variable of shownVariables(formula)) shares[variable] = all[variable];
    return shares;
  }

  /** Independent random models, each as likely as its weight, and each evaluated against the formula. */
  *sample({ limit, seed, onModel, ...request }: SampleRequest): Task<Obstacle | undefined> {
    const distribution = yield* this.distribution(request);
    if ('cause' in distribution) return distribution;
    const { formula, assumptions } = this.reasoner;
    const question = this.reasoner.questionWith(request);
    const shown = shownVariables(formula);
    const isProjected = shown.length < formula.variableCount;
    const solver = isProjected ? new WarmSolver(formula, question, MANY_SHORT_SEARCHES) : undefined;
    const generator = mersenne(seed);
    for (let made = 0; made < limit && !question.budget?.isSpent; made++, yield) {
      let model = distribution.sample(() => uniformFloat64(generator)).subarray(0, formula.variableCount + 1);
      if (solver) {
        const whole = yield* solver.solve([...assumptions, ...modelLiterals(model, shown)], question.budget);
        if (whole.status === 'unsat') throw new InternalError('a random model is no model');
        if (whole.status !== 'sat') break;
        model = whole.model.slice();
      } else checkModel(formula, model, assumptions);
      onModel(model);
    }
    return undefined;
  }

  /** It counts first, unless a kept trace will do. */
  private *distribution(request: CountRequest): Task<Distribution | Obstacle> {
    const obstacle = (cause: Obstacle['cause']): Obstacle => ({ cause, message: OBSTACLES[cause] });
    if (weightsFor(this.reasoner.formula, request).hasNegative) return obstacle('negative-weight');
    const { status, value } = yield* this.count({ ...request, keepsTrace: true });
    if (status === 'unsat') return obstacle('no-model');
    if (!value) return obstacle('unfinished');
    if (value.numerator === 0n) return obstacle('no-weight');
    const trace = this.traceFor(request);
    if (!trace) return obstacle('no-trace');
    if (this.latest?.trace !== trace)
      this.latest = { trace, distribution: yield* trace.distribution(this.pinsOn(trace)) };
    return this.latest.distribution ?? obstacle('no-weight');
  }

  private traceFor(request: CountRequest): Trace | undefined {
    const { formula, assumptions: own } = this.reasoner;
    const assumed = new Set(own);
    return this.kept.find(({ trace, assumptions, isWeighted }) => {
      const builtIn = new Set(assumptions);
      return (
        isWeighted === usesWeights(formula, request) &&
        assumptions.every((literal) => assumed.has(literal)) &&
        own.every((literal) => builtIn.has(literal) || trace.covers(literal))
      );
    })?.trace;
  }

  /** An assumption that the trace does not cover is one that it was made under. */
  private pinsOn(trace: Trace): number[] {
    return this.reasoner.assumptions.filter((literal) => trace.covers(literal));
  }

  private *countFrom(trace: Trace, { budget }: Limited): Task<Count & { trace?: Trace }> {
    const value = yield* trace.count(this.pinsOn(trace));
    // Models may weigh nothing, so a count of 0 does not settle the verdict.
    const status = value.numerator !== 0n ? 'sat' : (yield* this.reasoner.verdict({ budget })).status;
    return { status, value, trace };
  }
}
