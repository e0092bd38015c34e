import { describeLiteral } from '../../dimacs/describe';
import type { RunState } from '../../protocol/run';
import type { Explanation } from '../../reasoning/explaining/explain';
import { SHRINKING_SECONDS, type ReasonResult } from '../../reasoning/explaining/explainer';
import { usesArithmetic } from '../../reasoning/reasons/argument';
import { writeCertificate } from '../../certificate/format';
import type { Reason } from '../../reasoning/reasons/telling/reason';
import { waitFor, type Limits, type Task } from '../../solver/task';
import type { Job } from '../run/scheduler';
import { completionOf, required, type Context } from './context';
import { pictureOf } from './reason-picture';
import { ReasonRows } from './reason-rows';
import { named } from './rows';

const SMALL_REASON = 200;
const UNASKED_SECONDS = 2;
const POLL_MILLISECONDS = 20;

/** Why there is no model, or why a literal is forced: the short reason, and the clause-by-clause steps. */
export class Explanations {
  steps?: Explanation;
  rows?: ReasonRows;
  private found?: ReasonResult;
  private forced?: number;
  /** The reason was sought in a core that was still shrinking. */
  private isProvisional = false;
  private readonly revisions = { reason: 0, steps: 0 };

  constructor(
    private readonly context: Context,
    /** Gets each reason for the contradiction, and undefined when it no longer holds. */
    private readonly onReason: (reason?: Reason) => void,
  ) {}

  get reason(): Reason | undefined {
    return this.found?.reason;
  }

  summary(): Pick<RunState, 'reason' | 'explanation'> {
    const { context, reason, steps, revisions } = this;
    const forced = this.forced === undefined ? undefined : named(context.formula, this.forced);
    const ofReason = {
      revision: revisions.reason,
      completion: completionOf(context, 'reason', true),
      forced,
      size: reason?.sentences.length ?? 0,
      isChecked: reason?.isChecked ?? false,
      isSummary: reason?.kind === 'summary',
      isCounting: reason !== undefined && counts(reason),
    };
    const ofSteps = {
      revision: revisions.steps,
      completion: completionOf(context, 'steps', true),
      forced,
      size: steps?.size ?? 0,
      stepCount: steps?.stepCount ?? 0,
      hasGraph: steps?.hasGraph ?? false,
      overview: steps?.overview,
    };
    return {
      reason: reason || context.scheduler.has('reason') ? ofReason : undefined,
      explanation: steps || context.scheduler.has('steps') ? ofSteps : undefined,
    };
  }

  picture(): ReturnType<typeof pictureOf> {
    return this.reason && pictureOf(this.context.formula, this.reason);
  }

  /** Explains the contradiction or, with `forced`, why that literal holds in every model. */
  explain(forced?: number): void {
    const { scheduler, nextRevision } = this.context;
    scheduler.cancel('steps');
    this.found = this.rows = this.steps = undefined;
    this.forced = forced;
    this.revisions.reason = nextRevision();
    this.onReason();
    scheduler.start('reason', 'Explaining', (job) => this.findReason(job));
  }

  /** A minimal core may have a shorter reason than the one on show, which stays until then. */
  takeMinimalCore(): void {
    if (this.forced !== undefined || (this.reason && !this.isProvisional)) return;
    if (this.context.scheduler.has('reason') && !this.isProvisional) return;
    this.context.scheduler.start('reason', 'Explaining', (job) => this.findReason(job));
  }

  findSteps(limits: Limits = {}): void {
    this.context.scheduler.start('steps', 'Finding the steps', (job) => this.stepsTask(job), limits);
  }

  /** For a summary this takes another search, which is a job so that the user can stop it. */
  async certificate(): Promise<Iterable<string>> {
    const { reasoner, scheduler } = this.context;
    const found = required(this.found, 'reason');
    let certificate = found.reason?.argument?.certificate;
    if (!certificate) {
      const explainer = reasoner.explainer(this.forced);
      scheduler.start('certificate', 'Writing the certificate', function* ({ budget }) {
        certificate = yield* explainer.certificate(found, { budget });
      });
      await scheduler.ended('certificate');
    }
    return writeCertificate(required(certificate, 'certificate: the work ended before it was written'));
  }

  private *findReason(job: Job): Task<void> {
    const { formula, reasoner, tell } = this.context;
    const { forced } = this;
    const { budget } = job;
    const explainer = reasoner.explainer(forced);
    this.isProvisional = false;
    if (forced === undefined) {
      const quick = yield* explainer.reason({ budget, withoutCore: true });
      if (quick.reason) return this.show(quick);
      yield* this.awaitCore(job);
      if (!reasoner.latestCore) return;
      this.isProvisional = !reasoner.latestCore.isMinimal;
    }
    if (budget.isSpent) return;
    const found = yield* explainer.reason({ budget });
    if (forced && found.status === 'sat')
      tell(`${describeLiteral(formula, forced)} is not forced: there is a model without it.`);
    if (found.reason) this.show(found);
  }

  /** Waits for a first core, and then a little for a minimal one. */
  private *awaitCore(job: Job): Task<void> {
    const { scheduler, reasoner } = this.context;
    const deadline = scheduler.now + SHRINKING_SECONDS;
    while (scheduler.has('core') && !job.isStopped && (!reasoner.latestCore || scheduler.now < deadline))
      yield* waitFor(new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS)));
  }

  private show(found: ReasonResult): void {
    const reason = required(found.reason, 'reason');
    this.found = found;
    this.rows = new ReasonRows(this.context.formula, reason.sentences);
    this.revisions.reason = this.context.nextRevision();
    if (this.forced === undefined) this.onReason(reason);
    // The user has not asked for the steps, so they get little time, and no message if that runs out.
    const isCheap = !counts(reason) && reason.constraints.length <= SMALL_REASON;
    if (isCheap && !this.context.scheduler.has('steps')) this.findSteps({ timeLimit: UNASKED_SECONDS });
  }

  private *stepsTask(job: Job): Task<void> {
    const { reasoner, tell } = this.context;
    const { budget } = job;
    if (this.forced === undefined) yield* this.awaitCore(job);
    if (budget.isSpent) return;
    const { status, explanation } = yield* reasoner.explain({ forced: this.forced, budget });
    this.steps = explanation;
    this.revisions.steps = this.context.nextRevision();
    if (status === 'unsat' && !explanation && !budget.isSpent)
      tell('The proof is too large to be told step by step.');
  }
}

function counts({ argument }: Reason): boolean {
  return argument !== undefined && usesArithmetic(argument.argument);
}
