import type { CoreRow, Page, PageRange } from '../../../protocol/pages';
import type { CoreUnit, RepairList } from '../../../protocol/run';
import { defaultUnit } from '../../../reasoning/cores/partition';
import type { Repair } from '../../../reasoning/repairs/repair';
import type { Task } from '../../../solver/task';
import type { Job } from '../../run/scheduler';
import { completionOf, required, type Context } from '../context';
import { CoreRows } from './core-rows';

const OFFERED_REPAIRS = 10;
const NO_REPAIR =
  'No repair exists: the clash lies in what is never dropped: the assumptions, group 0, or what is kept fixed.';

export class Repairs {
  private found?: Repair[];
  private isComplete = false;
  private revision = 0;

  private unit: CoreUnit;
  private layout?: CoreRows;

  constructor(private readonly context: Context) {
    this.unit = defaultUnit(context.formula);
  }

  summary(): RepairList | undefined {
    const items = this.found?.map(({ constraints, units, isSmallest }) => ({
      size: constraints.length,
      unitCount: units.length,
      isSmallest,
    }));
    return (
      items && {
        revision: this.revision,
        unit: this.unit,
        completion: completionOf(this.context, 'repairs', this.isComplete),
        items,
      }
    );
  }

  find(unit = this.unit): void {
    if (unit === 'group') required(this.context.formula.groups, 'group in this file');
    this.unit = unit;
    this.show([]);
    this.isComplete = false;
    this.context.scheduler.start('repairs', 'Finding repairs', (job) => this.task(job));
  }

  constraintsOf(index: number): readonly number[] {
    return required(this.found?.[index], 'such repair').constraints;
  }

  page(request: PageRange & { index: number }): Page<CoreRow> {
    const repair = required(this.found?.[request.index], 'such repair');
    if (this.layout?.core !== repair) this.layout = new CoreRows(this.context.formula, repair);
    return this.layout.page(request);
  }

  private show(repairs: Repair[]): void {
    this.found = repairs;
    this.revision = this.context.nextRevision();
  }

  private *task({ budget }: Job): Task<void> {
    const onProgress = (repairs: Repair[]): void => this.show(repairs);
    const { repairs, isComplete } = yield* this.context.reasoner.repairs({
      budget,
      unit: this.unit,
      limit: OFFERED_REPAIRS,
      onProgress,
    });
    this.show(repairs);
    this.isComplete = isComplete;
    if (isComplete && repairs.length === 0) this.context.tell(NO_REPAIR);
  }
}
