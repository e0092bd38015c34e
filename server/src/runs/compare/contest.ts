/** Runs several configurations of the solver on one formula, each in a worker of its own. */
import { coreCount } from '#platform/threads';
import type { Formula } from '../../dimacs/formula';
import type { Comparison, Configuration, Contestant, OptionSettings, Sample } from '../../protocol/search';
import { OptionError, resolveOptions } from '../../solver/options/resolve';
import { messageOf } from '../run/failures';
import { SampleHistory } from '../search/history';
import { WorkerHost } from '../worker-host';
import type { ContestantRequests, Entry, Terms } from './contestant';

export interface ContestSetup extends Terms {
  configurations: readonly Configuration[];
  /** Settings for every configuration, unless its own say otherwise. */
  settings?: OptionSettings;
  /** How many run at once. The default, and the most, is one a core. */
  parallel?: number;
  /** Ends all at once. Those without an answer become 'unknown'. */
  signal?: AbortSignal;
  onProgress?: (comparison: Comparison) => void;
}

type Report = Pick<Contestant, 'state' | 'message'> & { sample?: Sample };

export class Contest {
  private readonly contestants: Contestant[];
  private readonly entries: Entry[];
  private readonly sampleHistories: SampleHistory[];
  private revision = 0;

  /** Throws an `OptionError` if any configuration is wrong, so that nothing starts. */
  constructor(
    formula: Formula,
    private readonly setup: ContestSetup,
  ) {
    if (formula.clauseWeights)
      throw new OptionError('A comparison races SAT searches, and this is a MaxSAT problem.');
    const { configurations, timeLimit, conflictLimit, assumptions, memoryMegabytes } = setup;
    const terms = { formula, timeLimit, conflictLimit, assumptions, memoryMegabytes };
    this.entries = configurations.map(({ settings }) => ({
      ...terms,
      // It is searches that are compared, and a refutation by structure would end them all alike.
      options: resolveOptions({ ...setup.settings, structure: false, ...settings }),
    }));
    this.contestants = configurations.map((configuration) => ({
      ...configuration,
      state: 'waiting',
      seconds: 0,
    }));
    this.sampleHistories = configurations.map(() => new SampleHistory());
  }

  get comparison(): Comparison {
    const contestants = this.contestants.map((contestant) => ({ ...contestant }));
    const answered = contestants.filter(({ state }) => state === 'sat' || state === 'unsat');
    const [fastest] = answered.sort((one, other) => one.seconds - other.seconds);
    const winner = fastest ? contestants.indexOf(fastest) : undefined;
    return { revision: this.revision, timeLimit: this.setup.timeLimit, contestants, winner };
  }

  /** One list for each contestant. */
  get histories(): Sample[][] {
    return this.sampleHistories.map((history) => history.samples);
  }

  /** Resolves once every worker has ended. */
  async run(): Promise<Comparison> {
    const waiting = this.contestants.keys();
    const lanes = Array.from({ length: Math.min(this.setup.parallel ?? Infinity, coreCount()) }, async () => {
      for (const index of waiting) await this.race(index);
    });
    await Promise.all(lanes);
    return this.comparison;
  }

  private async race(index: number): Promise<void> {
    const { signal } = this.setup;
    if (signal?.aborted) return this.record(index, { state: 'unknown', message: 'Stopped before its turn.' });
    const worker = new WorkerHost<ContestantRequests, Sample>('contestant', {
      onEvent: (sample) => this.record(index, { state: 'running', sample }),
    });
    const stop = (): void => worker.end('Stopped.');
    signal?.addEventListener('abort', stop);
    this.record(index, { state: 'running' });
    const outcome = await worker.ask('solve', this.entries[index]).then(
      (state): Report => ({ state }),
      (error: unknown): Report => ({
        state: signal?.aborted ? 'unknown' : 'failed',
        message: messageOf(error),
      }),
    );
    signal?.removeEventListener('abort', stop);
    stop();
    this.record(index, outcome);
    await worker.ended;
  }

  private record(index: number, { state, sample, message }: Report): void {
    Object.assign(
      this.contestants[index],
      { state, message },
      sample && { seconds: sample.seconds, latest: sample },
    );
    if (sample) this.sampleHistories[index].add(sample);
    if (state === 'sat' || state === 'unsat') this.exposeContradictions();
    this.revision++;
    this.setup.onProgress?.(this.comparison);
  }

  /** A model has been checked, so it is the other answer that is wrong. */
  private exposeContradictions(): void {
    if (!this.contestants.some(({ state }) => state === 'sat')) return;
    for (const contestant of this.contestants.filter(({ state }) => state === 'unsat')) {
      contestant.state = 'failed';
      contestant.message = 'Internal error: it says unsatisfiable, but another configuration found a model.';
    }
  }
}
