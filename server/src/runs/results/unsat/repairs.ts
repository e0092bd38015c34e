import type { CoreRow, Page, PageRange } from '../../../protocol/pages';
import type { ChangeGroup, Edit, RepairChoice } from '../../../protocol/repairs';
import type { CoreUnit, RepairList } from '../../../protocol/run';
import { defaultUnit } from '../../../reasoning/cores/partition';
import type { Change } from '../../../reasoning/repairs/changes';
import { removal } from '../../../reasoning/repairs/edit';
import type { Repair } from '../../../reasoning/repairs/repair';
import type { Budget, Task } from '../../../solver/task';
import type { Job } from '../../run/scheduler';
import { completionOf, required, type Context } from '../context';
import { markedLines } from '../rows';
import { CoreRows } from './core-rows';

const OFFERED_REPAIRS = 10;
const CHANGED_CONSTRAINTS = 8;
const NO_REPAIR =
  'No repair exists: the clash lies in what is never dropped: the assumptions, group 0, or what is kept fixed.';

export class Repairs {
  private found?: Repair[];
  private changes: Change[] = [];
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
        changeCount: this.changes.length,
      }
    );
  }

  find(unit = this.unit): void {
    if (unit === 'group') required(this.context.formula.groups, 'group in this file');
    this.changes = [];
    this.unit = unit;
    this.show([]);
    this.isComplete = false;
    this.context.scheduler.start('repairs', 'Finding repairs', (job) => this.task(job));
  }

  editOf({ index, isChange }: RepairChoice): Edit {
    if (isChange) return required(this.changes[index], 'such change').edit;
    return removal(this.context.formula, required(this.found?.[index], 'such repair').constraints);
  }

  changeGroups(): ChangeGroup[] {
    const groups = new Map<Change['subject'], ChangeGroup>();
    for (const [index, { subject, kind, bound }] of this.changes.entries()) {
      const lines = markedLines(this.context.formula, subject.rows);
      const group = groups.get(subject) ?? { phrases: subject.phrases, lines, changes: [] };
      group.changes.push({ index, kind, to: bound?.to });
      groups.set(subject, group);
    }
    return [...groups.values()];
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

  private *findChanges(budget: Budget): Task<void> {
    const onProgress = (changes: Change[]): void => {
      this.changes = changes;
      this.show([]);
    };
    yield* this.context.reasoner.repairer.changes({ budget, limit: CHANGED_CONSTRAINTS, onProgress });
  }

  private *task({ budget }: Job): Task<void> {
    if (this.unit === defaultUnit(this.context.formula)) yield* this.findChanges(budget);
    const onProgress = (repairs: Repair[]): void => this.show(repairs);
    const { repairs, isComplete } = yield* this.context.reasoner.repairer.repairs({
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
