/** Chooses what a reasoner's explanation is of, and makes its two forms: the short reason, and the steps. */
import type { Certificate } from '../../certificate/format';
import type { Formula } from '../../dimacs/formula';
import type { Status } from '../../protocol/run';
import { Budget, untilSpent, type Task } from '../../solver/task';
import { findCore, type Core, type CoreResult } from '../cores/core';
import { FIXED, unitOf } from '../cores/partition';
import { usesArithmetic } from '../reasons/argument';
import { Attempt } from '../reasons/attempt';
import { certifyCore, confirmCore } from '../reasons/certify';
import type { CheckedArgument } from '../reasons/find';
import type { Reason } from '../reasons/telling/reason';
import { summarise } from '../reasons/telling/summary';
import { tellArgument } from '../reasons/telling/tell';
import type { Decider, Limited } from '../solving/verdict';
import { explain, type ExplainResult } from './explain';
import type { Goal } from './sentences';

/** An explanation can do without a minimal core, so it waits only this long for one. */
export const SHRINKING_SECONDS = 5;
const ARGUING_SLICES = 1500;
const CONFLICTS_FOR_STEPS = 300_000;

export interface ReasonResult {
  /** With `forced`, `unsat` says that the literal is forced and `sat` that it is not. */
  status: Status;
  /** Absent from an `unsat` result if the budget ran out. Then there may be the core that was found so far. */
  reason?: Reason;
  core?: Core;
}

type Shrink = (limits: { budget: Budget; onProgress: () => void }) => Task<CoreResult>;

/** What the explainer needs of its reasoner. */
export interface Explained extends Decider {
  latestCore?: Core;
  core(request: Limited & { unit: 'constraint'; onProgress: () => void }): Task<CoreResult>;
}

export class Explainer {
  private narrowed?: { of: Core; core: Core };

  /** `denial` is the one of the reasoner's assumptions that was made only to be refuted. */
  constructor(
    private readonly reasoner: Explained,
    private readonly denial?: number,
  ) {}

  /** With `withoutCore` it gives only a reason that needs no core, which comes at once or not at all. */
  *reason(request: Limited & { withoutCore?: boolean } = {}): Task<ReasonResult> {
    const { reasoner } = this;
    const { formula } = reasoner;
    const { budget } = reasoner.questionWith(request);
    const { status } = yield* reasoner.verdict({ budget });
    if (status !== 'unsat') return { status };
    const tell = (found: CheckedArgument): ReasonResult => ({
      status,
      reason: tellArgument(formula, found, this.goalUnder(found.assumptions)),
    });
    const whole = yield* reasoner.argument({ budget });
    // An argument by propagation alone is shortest within a minimal core.
    const isArithmetic = whole && usesArithmetic(whole.argument);
    if (isArithmetic && isAbout(formula, whole, reasoner.latestCore)) return tell(whole);
    if (request.withoutCore) return { status };
    const core = yield* this.coreToTell({ budget });
    const found = (core && (yield* this.argueWithin(core.constraints, core.assumptions, budget))) ?? whole;
    if (found) return tell(found);
    if (!core) return { status };
    // A core whose shrinking was cut short has not had its last check.
    const isChecked =
      core.isChecked || (yield* confirmCore(formula, core, reasoner.questionWith({ budget })));
    const summary = summarise(formula, { ...core, isChecked }, this.goalUnder(core.assumptions));
    return { status, core, reason: yield* untilSpent(summary, budget) };
  }

  *steps(request: Limited = {}): Task<ExplainResult> {
    const { reasoner } = this;
    const question = reasoner.questionWith(request);
    const { status } = yield* reasoner.verdict({ budget: question.budget });
    const core = status === 'unsat' ? yield* this.coreToTell(question) : undefined;
    if (!core) return { status };
    if (reasoner.refutation?.program) yield* reasoner.check(question);
    const explanation = yield* explain(reasoner.formula, core, {
      ...question,
      refutation: reasoner.refutation,
      goal: this.goalUnder(core.assumptions),
    });
    return { status, core, explanation };
  }

  /**
   * The steps beside a reason, for a program that did not ask for them alone. Where the reason counts, they
   * may need an exponential search, so one that has no limit gets one.
   */
  *stepsBeside({ reason }: ReasonResult, request: Limited = {}): Task<ExplainResult> {
    const { budget } = this.reasoner.questionWith(request);
    const mayBeEndless = !budget?.isLimited && reason?.argument && usesArithmetic(reason.argument.argument);
    return yield* this.steps({
      budget: mayBeEndless ? new Budget({ conflictLimit: CONFLICTS_FOR_STEPS }, budget) : budget,
    });
  }

  /** What was checked. For a summary that takes another search. Undefined if the budget ends first. */
  *certificate({ reason, core }: ReasonResult, request: Limited = {}): Task<Certificate | undefined> {
    const { reasoner } = this;
    if (reason?.argument) return reason.argument.certificate;
    return core && (yield* certifyCore(reasoner.formula, core, reasoner.questionWith(request)));
  }

  private goalUnder(assumptions: readonly number[]): Goal | undefined {
    const { denial } = this;
    if (denial === undefined || !assumptions.includes(denial)) return undefined;
    return { literal: -denial, isUnderAssumptions: assumptions.length > 1 };
  }

  private argueWithin(
    within: number[],
    assumptions: number[],
    budget?: Budget,
  ): Task<CheckedArgument | undefined> {
    const attempt = new Attempt(this.reasoner.formula, { within, assumptions, denial: this.denial });
    return attempt.finish(ARGUING_SLICES, budget);
  }

  /** The latest core by constraint, with those that it needs of the constraints that it takes for granted. */
  private *coreToTell(request: Limited): Task<Core | undefined> {
    const { reasoner } = this;
    const { formula } = reasoner;
    const question = reasoner.questionWith(request);
    const latest =
      reasoner.latestCore ??
      (yield* shrinkBriefly((limits) => reasoner.core({ ...limits, unit: 'constraint' }), question.budget));
    if (!latest || (latest.unit === 'constraint' && !formula.given)) return latest;
    if (this.narrowed?.of === latest) return this.narrowed.core;
    const units = new Set(latest.units).add(FIXED);
    const among = (row: number): boolean => units.has(unitOf(formula, latest.unit, row));
    const argument = yield* reasoner.argument(request);
    const settings = { ...question, assumptions: latest.assumptions, among, argument };
    const core = yield* shrinkBriefly(
      (limits) => findCore({ ...formula, given: undefined }, { ...settings, ...limits, unit: 'constraint' }),
      question.budget,
    );
    if (core && !question.budget?.isSpent) this.narrowed = { of: latest, core };
    return core;
  }
}

/** Whether the core is what the argument cites, or was shrunk from that. */
function isAbout(formula: Formula, { rows }: CheckedArgument, core?: Core): boolean {
  if (!core) return formula.given === undefined;
  const units = new Set(rows.map((row) => unitOf(formula, core.unit, row)));
  units.delete(FIXED);
  const isWhole = (core.unit === 'constraint' && !formula.given) || units.size === core.units.length;
  return isWhole && core.units.every((unit) => units.has(unit));
}

function* shrinkBriefly(shrink: Shrink, parent?: Budget): Task<Core | undefined> {
  const budget = new Budget({}, parent);
  let deadline = Infinity;
  const onProgress = (): void =>
    void (deadline = Math.min(deadline, performance.now() + SHRINKING_SECONDS * 1000));
  for (const search = shrink({ budget, onProgress }); ;) {
    const step = search.next();
    if (step.done) return step.value.core;
    if (performance.now() > deadline) budget.stop();
    yield step.value;
  }
}
