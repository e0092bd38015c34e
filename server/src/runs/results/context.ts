import type { Formula } from '../../dimacs/formula';
import type { Completion } from '../../protocol/run';
import type { Question } from '../../reasoning/question';
import type { Scheduler } from '../run/scheduler';

/** The run, as its parts see it. */
export interface RunServices {
  scheduler: Scheduler;
  nextRevision(): number;
  /** Says why a piece of work gave nothing. */
  tell(notice: string): void;
}

/** One formula under one set of assumptions. All results belong to one context, and go when it does. */
export interface Context extends RunServices {
  formula: Formula;
  question: Question;
}

/** The completion of what the job of this name works on. */
export function completionOf({ scheduler }: Context, job: string, isComplete: boolean): Completion {
  if (scheduler.has(job)) return 'running';
  return isComplete ? 'complete' : 'partial';
}

/** A request may cross a change of state, so what it needs may be gone. */
export function required<Value>(value: Value | undefined, what: string): Value {
  if (value === undefined) throw new Error(`There is no ${what}.`);
  return value;
}
