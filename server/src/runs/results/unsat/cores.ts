import type { CoreSummary, CoreUnit } from '../../../protocol/run';
import { findCore, type Core } from '../../../reasoning/cores/core';
import { defaultUnit } from '../../../reasoning/cores/partition';
import { CoreFinder } from '../../../reasoning/cores/further-cores';
import type { Task } from '../../../solver/task';
import type { Job } from '../../run/job';
import { completionOf, required, type Context } from '../context';
import { CoreRows } from './core-rows';
import type { Refuted } from './refuted';
import { named } from '../rows';

/** An assignment under check may put thousands into a first core. */
const SHOWN_ASSUMPTIONS = 200;

export interface CoreListener {
  /** Another core is about to be sought, so what was said of the last one no longer holds. */
  onReplaced(): void;
  onMinimal(core: Core): void;
}

/** The core on show, as it shrinks, and those that came before it. */
export class Cores {
  current?: Core;
  private unit: CoreUnit;
  private minimal: Core[] = [];
  private finder?: CoreFinder;
  private number = 1;
  private isLast = false;
  private revision = 0;
  private layout?: CoreRows;

  constructor(
    private readonly context: Context,
    private readonly refuted: Refuted,
    private readonly listener: CoreListener,
  ) {
    this.unit = defaultUnit(context.formula);
  }

  get rows(): CoreRows {
    const core = required(this.current, 'core');
    if (this.layout?.core !== core) this.layout = new CoreRows(this.context.formula, core);
    return this.layout;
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
      rowCount: this.rows.count,
      assumptions: current.assumptions
        .slice(0, SHOWN_ASSUMPTIONS)
        .map((literal) => named(context.formula, literal)),
    };
  }

  /** With the unit of the core on show, it goes on shrinking that one. */
  find(unit = this.unit): void {
    if (unit === 'group') required(this.context.formula.groups, 'group in this file');
    if (unit !== this.unit) {
      this.unit = unit;
      this.minimal = [];
      this.finder = undefined;
      this.isLast = false;
    } else if (this.current?.isMinimal && this.current.unit === unit) return;
    this.context.scheduler.start('core', 'Checking the proof', (job) => this.findTask(job));
  }

  another(): void {
    if (this.isLast || this.context.scheduler.has('core')) return;
    if (this.minimal.length === 0) return this.find();
    this.context.scheduler.start('core', 'Looking for another core', (job) => this.anotherTask(job));
  }

  private *findTask(job: Job): Task<void> {
    const { context, refuted, unit } = this;
    yield* refuted.check(job);
    if (job.isStopped && !refuted.refutation?.check) return;
    job.activity = 'Finding a core';
    const resume = this.current?.unit === unit ? this.current : undefined;
    const onProgress = (core: Core): void => this.show(core, job);
    const { refutation } = refuted;
    const result = yield* findCore(context.formula, {
      ...context.question,
      budget: job.budget,
      unit,
      resume,
      refutation,
      onProgress,
    });
    if (result.status === 'sat') throw refuted.disproved();
    if (resume) this.finder = undefined;
    if (result.core) this.finish(result.core, job);
  }

  private *anotherTask(job: Job): Task<void> {
    const { formula, question } = this.context;
    this.finder ??= new CoreFinder(formula, { ...question, unit: this.unit }, this.minimal);
    const result = yield* this.finder.next(job.budget, (core) => this.show(core, job));
    this.isLast = result.status === 'sat';
    if (result.core) this.finish(result.core, job);
  }

  private show(core: Core, job: Job): void {
    const number = this.minimal.length + 1;
    if (this.current && (number !== this.number || core.unit !== this.current.unit))
      this.listener.onReplaced();
    this.current = core;
    this.number = number;
    this.revision = this.context.nextRevision();
    job.activity = 'Shrinking the core';
    if (core.isChecked) this.refuted.confirm();
  }

  private finish(core: Core, job: Job): void {
    this.show(core, job);
    if (!core.isMinimal) return;
    this.minimal.push(core);
    this.listener.onMinimal(core);
  }
}
