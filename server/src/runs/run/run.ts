import type { RunState } from '../../protocol/run';
import type { RunServices } from '../results/context';
import { failureOf } from './failures';
import type { Job } from './job';
import { Scheduler } from './scheduler';
import type { RunEvent } from './setup';

const PUBLISH_MILLISECONDS = 100;

/** The worker's end of a run: its jobs, and the state that it reports. */
export class Run implements RunServices {
  readonly scheduler = new Scheduler({
    onProgress: () => this.scheduler.activity !== this.publishedActivity && this.publish(),
    onError: (job, error) => this.recover(job, error),
  });
  /** Adds the results as they stand to each state. */
  describe: () => Partial<RunState> = () => ({});
  /** Called when a job has thrown. */
  onTrouble?: () => void;
  private publishedActivity?: string;
  private timer?: ReturnType<typeof setTimeout>;
  private revision = 0;

  constructor(
    readonly state: RunState,
    readonly emit: (event: RunEvent) => void,
  ) {}

  readonly nextRevision = (): number => ++this.revision;

  readonly tell = (notice: string | undefined): void => {
    this.state.notice = notice;
  };

  /** While there is work, it goes on to do so ten times a second. */
  publish(): void {
    const { activity, isPaused } = this.scheduler;
    const results = this.state.failure ? {} : this.describe();
    this.emit({ state: { ...this.state, ...results, activity, isPaused } });
    this.publishedActivity = activity;
    clearTimeout(this.timer);
    if (activity && !isPaused) this.timer = setTimeout(() => this.publish(), PUBLISH_MILLISECONDS);
  }

  /** An answer outlasts a later job that runs out of memory. After a failed check, nothing is shown as an answer. */
  private recover(job: Job, error: unknown): void {
    const failure = failureOf(error);
    this.onTrouble?.();
    if (failure.kind === 'limit' && job.name !== 'answer' && job.name !== 'begin')
      return this.tell(failure.message);
    this.scheduler.cancelAll();
    this.state.failure = failure;
  }
}
