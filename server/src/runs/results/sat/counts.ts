import type { ModelCount, RunState } from '../../../protocol/run';
import type { Count } from '../../../reasoning/counting/count';
import { freshSeed } from '../../../reasoning/counting/counter';
import { reportOf, type CountReport } from '../../../reasoning/counting/report';
import type { Model } from '../../../reasoning/question';
import { Budget, type Task } from '../../../solver/task';
import type { Job } from '../../run/scheduler';
import { completionOf, type Context } from '../context';

/** A count that keeps no trace may simplify far more, so it gets a short first try. */
const FIRST_TRY_SECONDS = 1;

/** The number of models, each variable's share of them, and random ones. Once counted, they follow the pins. */
export class Counts {
  private shares?: Float64Array;
  private report?: CountReport;
  private revision = 0;
  /** The share of the search space that is done. */
  private done?: number;
  private whyNoShares?: string;

  constructor(private readonly context: Context) {
    if (context.reasoner.counter.kept.length > 0) this.count();
  }

  /** `foundCount` models are known in any case. */
  summary(foundCount: number): Pick<RunState, 'modelCount' | 'shares'> {
    const { context, report } = this;
    if (!report && !context.scheduler.has('count')) return { modelCount: undefined, shares: undefined };
    const isWeighted = context.formula.literalWeights !== undefined;
    const lower = report?.lowerBound ?? '0';
    const isFoundMore = !isWeighted && !context.formula.countFactor && Number(lower) < foundCount;
    const modelCount: ModelCount = {
      completion: report?.isExact ? 'complete' : completionOf(context, 'count', false),
      count: report?.count ?? (isFoundMore ? String(foundCount) : lower),
      atMost: report?.upperBound,
      done: context.scheduler.has('count') ? this.done : undefined,
      isWeighted: isWeighted || undefined,
      isChecked: report?.isChecked || undefined,
      remark: [report?.remark, this.whyNoShares].filter(Boolean).join(' ') || undefined,
    };
    return { modelCount, shares: this.shares && { revision: this.revision } };
  }

  /** Undefined outside the projection set. */
  shareOf(variable: number): number | undefined {
    return Number.isNaN(this.shares?.[variable]) ? undefined : this.shares?.[variable];
  }

  count(checks = false): void {
    this.start(checks ? 'Checking the count' : 'Counting models', (job) => this.countTask(job, checks));
  }

  draw(onModel: (model: Model) => void): void {
    this.start('Drawing a random model', (job) => this.drawTask(job, onModel));
  }

  private start(activity: string, work: (job: Job) => Task<void>): void {
    const { formula, scheduler, tell } = this.context;
    if (formula.countRefusal) return tell(formula.countRefusal);
    if (!this.report?.isExact) this.report = undefined;
    this.done = undefined;
    scheduler.start('count', activity, work);
  }

  private *countTask(job: Job, checks: boolean): Task<void> {
    const { counter } = this.context.reasoner;
    const request = { budget: job.budget, onProgress: (done: number): void => void (this.done = done) };
    if (!counter.hasTrace && !this.report) {
      const first = yield* counter.count({
        budget: new Budget({ timeLimit: FIRST_TRY_SECONDS }, job.budget),
      });
      if (first.value || job.isStopped) this.take(first);
      if (first.value) job.activity = 'Finding the shares';
      if (job.isStopped) return;
    }
    const count = yield* counter.count({ ...request, checks, keepsTrace: true });
    this.take(count);
    if (!count.value || this.shares) return;
    const shares = yield* counter.shares(request);
    if ('cause' in shares) this.whyNoShares = `There are no shares. ${shares.message}`;
    else this.shares = shares;
    this.revision = this.context.nextRevision();
  }

  private *drawTask(job: Job, onModel: (model: Model) => void): Task<void> {
    if (!this.shares) yield* this.countTask(job, false);
    if (job.isStopped) return;
    const request = { budget: job.budget, limit: 1, seed: freshSeed(), onModel };
    const obstacle = yield* this.context.reasoner.counter.sample(request);
    if (obstacle) this.context.tell(`No model can be drawn. ${obstacle.message}`);
  }

  /** Bounds never replace an exact count. */
  private take(count: Count): void {
    if (count.value || !this.report?.isExact) this.report = reportOf(this.context.formula, count);
  }
}
