import type { Formula } from '../../dimacs/formula';
import type { Completion } from '../../protocol/run';
import type { Reasoner } from '../../reasoning/reasoner';
import type { Scheduler } from '../run/scheduler';

/** What the parts of `Findings` work with. They all go when the assumptions or the query change. */
export interface Context {
  reasoner: Reasoner;
  /** The reasoner's: the file, or the part of it that a query sees. */
  formula: Formula;
  scheduler: Scheduler;
  nextRevision(): number;
  /** Tells the user why a job gave nothing. */
  tell(notice: string): void;
}

/** The completion of what the job of this name works on. */
export function completionOf({ scheduler }: Context, job: string, isComplete: boolean): Completion {
  if (scheduler.has(job)) return 'running';
  return isComplete ? 'complete' : 'partial';
}

/** The panel may ask for a result that has been replaced meanwhile. It then gets this error. */
export function required<Value>(value: Value | undefined, what: string): Value {
  if (value === undefined) throw new Error(`There is no ${what}.`);
  return value;
}
