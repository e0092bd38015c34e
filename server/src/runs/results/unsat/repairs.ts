import type { RepairList } from '../../../protocol/run';
import type { Repair } from '../../../reasoning/repairs/repair';
import type { Task } from '../../../solver/task';
import type { Job } from '../../run/scheduler';
import { completionOf, required, type Context } from '../context';

const OFFERED_REPAIRS = 10;
const NO_REPAIR =
  'No repair exists: the clash lies in the assumptions, or in group 0, which is never dropped.';

export class Repairs {
  private found?: Repair[];
  private isComplete = false;
  private revision = 0;

  constructor(private readonly context: Context) {}

  summary(): RepairList | undefined {
    const items = this.found?.map(({ constraints, isSmallest }) => ({
      size: constraints.length,
      isSmallest,
    }));
    return (
      items && {
        revision: this.revision,
        completion: completionOf(this.context, 'repairs', this.isComplete),
        items,
      }
    );
  }

  find(): void {
    this.show([]);
    this.isComplete = false;
    this.context.scheduler.start('repairs', 'Finding repairs', (job) => this.task(job));
  }

  constraintsOf(index: number): readonly number[] {
    return required(this.found?.[index], 'such repair').constraints;
  }

  private show(repairs: Repair[]): void {
    this.found = repairs;
    this.revision = this.context.nextRevision();
  }

  private *task({ budget }: Job): Task<void> {
    const onProgress = (repairs: Repair[]): void => this.show(repairs);
    const { repairs, isComplete } = yield* this.context.reasoner.repairs({
      budget,
      limit: OFFERED_REPAIRS,
      onProgress,
    });
    this.show(repairs);
    this.isComplete = isComplete;
    if (isComplete && repairs.length === 0) this.context.tell(NO_REPAIR);
  }
}
