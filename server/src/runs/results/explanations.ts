import { describeLiteral } from '../../dimacs/describe';
import type { ExplanationSummary } from '../../protocol/run';
import type { Core } from '../../reasoning/cores/core';
import type { Explanation } from '../../reasoning/explaining/explain';
import { SHRINKING_SECONDS } from '../../reasoning/explaining/explainer';
import type { Reason } from '../../reasoning/reasons/telling/reason';
import { waitFor, type Task } from '../../solver/task';
import type { Job } from '../run/scheduler';
import { completionOf, type Context } from './context';
import { named } from './rows';

const JOB = 'explanation';
const SMALL_CORE = 200;
const UNASKED_SECONDS = 2;
const POLL_MILLISECONDS = 20;

/** The explanation on show: of the core, or of why a literal is forced. */
export class Explanations {
  current?: Explanation;
  reason?: Reason;
  private forced?: number;
  private revision = 0;

  constructor(private readonly context: Context) {}

  summary(): ExplanationSummary | undefined {
    const { context, current, forced } = this;
    if (!current && !context.scheduler.has(JOB)) return undefined;
    return {
      revision: this.revision,
      completion: completionOf(context, JOB, true),
      forced: forced === undefined ? undefined : named(context.formula, forced),
      size: current?.size ?? 0,
      stepCount: current?.stepCount ?? 0,
      hasGraph: current?.hasGraph ?? false,
      overview: current?.overview,
    };
  }

  /** Waits for a first core, and then a little for a minimal one. */
  explainCore(hasCore: () => boolean): void {
    this.forget();
    this.context.scheduler.start(JOB, 'Explaining', (job) => this.coreTask(job, hasCore));
  }

  /** The user has not asked for this, so it gets little time, and no message if that runs out. */
  explainIfSmall(core: Core): void {
    if (core.constraints.length > SMALL_CORE || this.context.scheduler.has(JOB)) return;
    this.forget();
    this.context.scheduler.start(JOB, 'Explaining', (job) => this.task(job), {
      timeLimit: UNASKED_SECONDS,
    });
  }

  explainForced(forced: number): void {
    this.forget();
    this.forced = forced;
    this.context.scheduler.start(JOB, 'Explaining', (job) => this.task(job, forced));
  }

  forget(): void {
    this.context.scheduler.cancel(JOB);
    this.current = this.reason = this.forced = undefined;
    this.revision = this.context.nextRevision();
  }

  private *coreTask(job: Job, hasCore: () => boolean): Task<void> {
    const { scheduler } = this.context;
    const deadline = scheduler.now + SHRINKING_SECONDS;
    while (scheduler.has('core') && !job.isStopped && (!hasCore() || scheduler.now < deadline)) {
      yield* waitFor(new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS)));
    }
    yield* this.task(job);
  }

  private *task({ budget }: Job, forced?: number): Task<void> {
    const { formula, reasoner, tell } = this.context;
    if (budget.isSpent) return;
    this.reason = (yield* reasoner.explainer(forced).reason({ budget })).reason;
    const { status, explanation } = yield* reasoner.explain({ forced, budget });
    this.current = explanation;
    this.revision = this.context.nextRevision();
    if (forced && status === 'sat')
      tell(`${describeLiteral(formula, forced)} is not forced: there is a model without it.`);
    else if (!explanation && !budget.isSpent) tell('The proof is too large to be told step by step.');
  }
}
