import { describeVariable } from '../../../dimacs/describe';
import { withCommas } from '../../../dimacs/text';
import type { ListedModel, Page, PageRange } from '../../../protocol/pages';
import type { RunState } from '../../../protocol/run';
import { shownVariables } from '../../../reasoning/models/lister';
import type { Model } from '../../../reasoning/question';
import type { Task } from '../../../solver/task';
import type { Job } from '../../run/scheduler';
import { completionOf, required, type Context } from '../context';
import { pageOf } from '../rows';
import { Counts } from './counts';

const MAX_KEPT_BYTES = 2 ** 28;
const MAX_KEPT_MODELS = 100_000;
const NAMES_IN_A_ROW = 30;

/** The models found so far, the one on show, and their number. */
export class Models {
  readonly found: Model[];
  readonly counts: Counts;
  private index = 0;
  private isExhausted = false;
  private isListed = false;
  /** A random model, while it is on show. */
  private drawn?: Model;
  private revision: number;
  private listRevision = 0;

  constructor(
    private readonly context: Context,
    first: Model,
    private readonly onShow: () => void,
  ) {
    this.found = [first];
    this.counts = new Counts(context);
    this.revision = context.nextRevision();
  }

  get current(): Model {
    return this.drawn ?? this.found[this.index];
  }

  summary(): Pick<RunState, 'model' | 'modelList' | 'modelCount' | 'shares'> {
    const { context, found, drawn } = this;
    const isLast = !drawn && this.isExhausted && this.index + 1 === found.length;
    const listed = {
      revision: this.listRevision,
      size: found.length,
      completion: completionOf(context, 'models', this.isExhausted),
    };
    return {
      model: { revision: this.revision, number: this.index + 1, isLast, isRandom: drawn && true },
      modelList: this.isListed ? listed : undefined,
      ...this.counts.summary(found.length),
    };
  }

  show(number: number): void {
    required(this.found[number - 1], `model ${number}`);
    this.index = number - 1;
    this.replace(undefined);
  }

  next(): void {
    if (this.drawn) return this.replace(undefined);
    const wanted = this.index + 2;
    if (wanted <= this.found.length) return this.show(wanted);
    if (!this.context.scheduler.has('models'))
      this.find(wanted, 'Looking for another model', () => this.show(wanted));
  }

  list(limit: number): void {
    this.isListed = true;
    this.listRevision = this.context.nextRevision();
    this.find(limit, 'Listing models');
  }

  draw(): void {
    this.counts.draw((model) => this.replace(model));
  }

  listPage(range: PageRange): Page<ListedModel> {
    const variables = shownVariables(this.context.formula);
    return pageOf(this.found.length, range, (index) => ({
      number: index + 1,
      text: this.describe(this.found[index], variables),
    }));
  }

  private find(wanted: number, activity: string, onFound?: () => void): void {
    this.context.scheduler.start('models', activity, (job) => this.findTask(job, wanted, onFound));
  }

  private *findTask(job: Job, wanted: number, onFound?: () => void): Task<void> {
    const capacity = Math.max(2, Math.min(MAX_KEPT_MODELS, Math.floor(MAX_KEPT_BYTES / this.current.length)));
    const { isComplete } = yield* this.context.reasoner.models({
      budget: job.budget,
      limit: Math.min(wanted, capacity),
      onModel: (model, index) => {
        this.found[index] = model;
        this.listRevision = this.context.nextRevision();
      },
    });
    this.isExhausted ||= isComplete;
    if (this.found.length >= wanted) onFound?.();
    else if (this.found.length === capacity) {
      this.context.tell(
        `No more than ${withCommas(capacity)} models of this file are kept. The command clausal models lists any number.`,
      );
    }
  }

  private replace(drawn: Model | undefined): void {
    this.drawn = drawn;
    this.revision = this.context.nextRevision();
    this.onShow();
  }

  private describe(model: Model, variables: Int32Array): string {
    const names: string[] = [];
    for (const variable of variables) {
      if (model[variable] < 0) continue;
      if (names.length === NAMES_IN_A_ROW) return `${names.join(', ')}, …`;
      names.push(describeVariable(this.context.formula, variable));
    }
    return names.join(', ') || 'all false';
  }
}
