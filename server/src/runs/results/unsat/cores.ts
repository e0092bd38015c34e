import type { CoreSummary, CoreUnit } from '../../../protocol/run';
import type { Core } from '../../../reasoning/cores/core';
import { findEncodings, NO_ENCODINGS } from '../../../reasoning/cores/encoded';
import { defaultUnit } from '../../../reasoning/cores/partition';
import type { Task } from '../../../solver/task';
import type { Job } from '../../run/scheduler';
import { completionOf, required, type Context } from '../context';
import { CoreRows } from './core-rows';
import { named } from '../rows';

/** Check Assignment assumes every literal that it is given, so a first core may have thousands. */
const SHOWN_ASSUMPTIONS = 200;
const PATIENCE_MILLISECONDS = 1000;
const PROOF_ADVICE = 'Add {proof} to its arguments, if it can write DRAT.';

export interface CoreListener {
  /** Another core is about to be sought, so what was said of the last one no longer holds. */
  onReplaced(): void;
  onMinimal(): void;
}

/** The check of an unsatisfiable verdict, and then the core on show as it shrinks. */
export class Cores {
  current?: Core;
  /** Set if the verdict can't be checked, however long we wait. */
  whyUnchecked?: string;
  private unit: CoreUnit;
  private number = 1;
  private isLast = false;
  private revision = 0;
  private encodings = NO_ENCODINGS;
  private layouts: { byConstraint?: CoreRows; byClause?: CoreRows } = {};

  constructor(
    private readonly context: Context,
    private readonly listener: CoreListener,
  ) {
    this.unit = defaultUnit(context.formula);
  }

  rows(byClause = false): CoreRows {
    const { formula } = this.context;
    const core = required(this.current, 'core');
    if (byClause) return (this.layouts.byClause ??= new CoreRows(formula, core));
    return (this.layouts.byConstraint ??= new CoreRows(formula, core, this.encodings));
  }

  /** A command may ask right after the verdict, so this waits for a first core, and a moment for a minimal one. */
  async whenFound(): Promise<Core | undefined> {
    const { scheduler } = this.context;
    while (scheduler.has('core') && !scheduler.isPaused) {
      const moment = new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS));
      await Promise.race([scheduler.ended('core'), moment]);
      if (this.current) break;
    }
    return this.current;
  }

  summary(): CoreSummary | undefined {
    const { context, current, revision, number, isLast } = this;
    if (!current) return undefined;
    return {
      revision,
      number,
      isLast,
      completion: current.isMinimal ? 'complete' : completionOf(context, 'core', false),
      unit: current.unit,
      size: current.units.length,
      constraintCount: current.constraints.length,
      listedCount: this.rows().size,
      rowCount: this.rows().count,
      assumptions: current.assumptions
        .slice(0, SHOWN_ASSUMPTIONS)
        .map((literal) => named(context.formula, literal)),
    };
  }

  /** With the unit of the core on show, it goes on shrinking that one. */
  find(unit = this.unit): void {
    if (unit === 'group') required(this.context.formula.groups, 'group in this file');
    if (unit !== this.unit) this.isLast = false;
    else if (this.isOnShowMinimal) return;
    this.unit = unit;
    const number = this.current?.unit === unit ? this.number : 1;
    this.context.scheduler.start('core', 'Checking the proof', (job) => this.checkAndFind(job, number));
  }

  another(): void {
    if (this.isLast || this.context.scheduler.has('core')) return;
    if (!this.isOnShowMinimal) return this.find();
    const number = this.number + 1;
    this.context.scheduler.start('core', 'Looking for another core', (job) => this.findCore(job, number));
  }

  private get isOnShowMinimal(): boolean {
    return this.current?.unit === this.unit && this.current.isMinimal;
  }

  private *checkAndFind(job: Job, number: number): Task<void> {
    const { reasoner } = this.context;
    if (!this.whyUnchecked) {
      const check = yield* reasoner.check({
        budget: job.budget,
        onProgress: (fraction) => (job.activity = `Checking the proof (${Math.floor(fraction * 100)}%)`),
      });
      if (!check.isChecked && check.cause !== 'stopped')
        this.whyUnchecked = check.cause === 'no-proof' ? `${check.message} ${PROOF_ADVICE}` : check.message;
    }
    if (job.isStopped && !reasoner.refutation?.check) return;
    job.activity = 'Finding a core';
    yield* this.findCore(job, number);
  }

  private *findCore(job: Job, number: number): Task<void> {
    const { reasoner } = this.context;
    // An argument's lines are the first core, and are listed by constraint while that shrinks.
    const cited = number === 1 ? (yield* reasoner.argument({ budget: job.budget }))?.rows : undefined;
    if (cited) this.encodings = yield* findEncodings(reasoner, cited, { budget: job.budget });
    const onProgress = (core: Core): void => this.show(core, number, job);
    const request = { unit: this.unit, budget: job.budget, onProgress };
    const { status, core } = yield* reasoner.core(request, number - 1);
    this.isLast = status === 'sat';
    if (core) this.encodings = yield* findEncodings(reasoner, core.constraints, request);
    if (core) this.show(core, number, job);
    if (core?.isMinimal) this.listener.onMinimal();
  }

  private show(core: Core, number: number, job: Job): void {
    if (this.current && (number !== this.number || core.unit !== this.current.unit))
      this.listener.onReplaced();
    this.current = core;
    this.layouts = {};
    this.number = number;
    this.revision = this.context.nextRevision();
    job.activity = 'Shrinking the core';
  }
}
