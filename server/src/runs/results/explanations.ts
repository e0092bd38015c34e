import { describeLiteral } from '../../dimacs/describe';
import type { ExplanationSummary } from '../../protocol/run';
import type { Core } from '../../reasoning/cores/core';
import { explain, type Explanation, type ExplainSettings } from '../../reasoning/explaining/explain';
import type { Task } from '../../solver/task';
import type { Job } from '../run/job';
import { completionOf, type Context } from './context';
import { named } from './rows';

const JOB = 'explanation';
const SMALL_CORE = 200;
const UNASKED_SECONDS = 2;
/** An explanation can do without a minimal core, so it waits only this long for one. */
const SHRINKING_SECONDS = 3;
const POLL_MILLISECONDS = 20;

type Evidence = Pick<ExplainSettings, 'core' | 'refutation'>;

/** The explanation on show: of the core, or of why a literal is forced. */
export class Explanations {
  current?: Explanation;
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

  /** `evidence` gives the core as it stands. */
  explainCore(evidence: () => Evidence): void {
    this.forget();
    this.context.scheduler.start(JOB, 'Explaining', (job) => this.coreTask(job, evidence));
  }

  /** Unasked, so on a short budget, and in silence if that runs out. */
  explainIfSmall(core: Core): void {
    if (core.constraints.length > SMALL_CORE || this.context.scheduler.has(JOB)) return;
    this.forget();
    this.context.scheduler.start(JOB, 'Explaining', (job) => this.task(job, { core }), {
      timeLimit: UNASKED_SECONDS,
    });
  }

  explainForced(forced: number): void {
    this.forget();
    this.forced = forced;
    this.context.scheduler.start(JOB, 'Explaining', (job) => this.task(job, { forced }));
  }

  forget(): void {
    this.context.scheduler.cancel(JOB);
    this.current = this.forced = undefined;
    this.revision = this.context.nextRevision();
  }

  private *coreTask(job: Job, evidence: () => Evidence): Task<void> {
    const { scheduler } = this.context;
    const deadline = scheduler.now + SHRINKING_SECONDS;
    while (scheduler.has('core') && !job.isStopped && (!evidence().core || scheduler.now < deadline)) {
      yield* job.wait(new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS)));
    }
    yield* this.task(job, evidence());
  }

  private *task({ budget }: Job, settings: ExplainSettings): Task<void> {
    const { formula, question, tell } = this.context;
    if (budget.isSpent) return;
    const { status, explanation } = yield* explain(formula, { ...question, ...settings, budget });
    this.current = explanation;
    this.revision = this.context.nextRevision();
    if (settings.forced && status === 'sat')
      tell(`${describeLiteral(formula, settings.forced)} is not forced: there is a model without it.`);
    else if (!explanation && !budget.isSpent) tell('The proof is too large to be told step by step.');
  }
}
