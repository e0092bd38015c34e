import { describeVariable } from '../../../dimacs/describe';
import { withCommas } from '../../../dimacs/text';
import type { ListedModel, Page, PageRange } from '../../../protocol/pages';
import type { RunState } from '../../../protocol/run';
import { plainReport, type ModelCount } from '../../../reasoning/counting/report';
import { shownVariables } from '../../../reasoning/models/lister';
import type { Model } from '../../../reasoning/question';
import type { Task } from '../../../solver/task';
import type { Job } from '../../run/scheduler';
import { completionOf, required, type Context } from '../context';
import { pageOf } from '../rows';

const MAX_KEPT_BYTES = 2 ** 28;
const MAX_KEPT_MODELS = 100_000;
const NAMES_IN_A_ROW = 30;

/** The models found so far, the one on show, and their number. */
export class Models {
  readonly found: Model[];
  private index = 0;
  private isExhausted = false;
  private isListed = false;
  private counted?: ModelCount;
  private revision: number;
  private listRevision = 0;

  constructor(
    private readonly context: Context,
    first: Model,
    private readonly onShow: () => void,
  ) {
    this.found = [first];
    this.revision = context.nextRevision();
  }

  get current(): Model {
    return this.found[this.index];
  }

  summary(): Pick<RunState, 'model' | 'modelList' | 'modelCount'> {
    const { context, found, counted } = this;
    const isLast = this.isExhausted && this.index + 1 === found.length;
    const listed = {
      revision: this.listRevision,
      size: found.length,
      completion: completionOf(context, 'models', this.isExhausted),
    };
    const count = {
      count: `${counted?.count ?? 0}`,
      completion: completionOf(context, 'count', counted?.isExact ?? false),
    };
    return {
      model: { revision: this.revision, number: this.index + 1, isLast },
      modelList: this.isListed ? listed : undefined,
      modelCount: counted || context.scheduler.has('count') ? count : undefined,
    };
  }

  show(number: number): void {
    required(this.found[number - 1], `model ${number}`);
    this.index = number - 1;
    this.revision = this.context.nextRevision();
    this.onShow();
  }

  next(): void {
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

  count(): void {
    this.context.scheduler.start('count', 'Counting models', (job) => this.countTask(job));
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

  private *countTask({ budget }: Job): Task<void> {
    const { formula, counter } = this.context.reasoner;
    const counted = plainReport(formula, yield* counter.count({ budget, isPlain: true }));
    const known = BigInt(this.found.length);
    this.counted = counted.isExact || counted.count > known ? counted : { ...counted, count: known };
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
