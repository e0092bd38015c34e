/** The live view of a search, and of several searches side by side. */

export type OptionValue = boolean | number | string;
export type OptionSettings = Record<string, OptionValue>;

/** Counters are totals since the start, so a rate is the difference of two samples. */
export interface Sample {
  seconds: number;
  conflicts: number;
  decisions: number;
  propagations: number;
  restarts: number;
  fastLbd: number;
  slowLbd: number;
  learntClauses: number;
  trailSize: number;
  remainingVariables: number;
}

/** A change that the user made to the running search. */
export interface SearchMark {
  seconds: number;
  label: string;
}

/** A few hundred samples at most, however long the run. */
export interface SearchHistory {
  samples: Sample[];
  marks: SearchMark[];
}

export interface ActiveVariable {
  variable: number;
  name?: string;
  activity: number;
}

/** An option that the panel may change, with what it needs to draw the control. */
export interface LiveOption {
  name: string;
  help: string;
  value: OptionValue;
  choices?: readonly string[];
  minimum?: number;
  maximum?: number;
}

export interface SearchState {
  /** Changes with each sample: the time to ask for `searchHistory` again. */
  revision: number;
  /** The controls act only while this holds. */
  isLive: boolean;
  latest: Sample;
  mostActive: ActiveVariable[];
  options: LiveOption[];
  /** Once further threads have joined. All the above is about the first. */
  threads?: readonly ThreadState[];
}

/** One thread of a portfolio. */
export interface ThreadState {
  /** How it differs from the others. */
  strategy: string;
  activity: 'loading' | 'searching' | 'answered' | 'stopped' | 'no-memory' | 'lost';
  /** Why it was lost. */
  cause?: string;
  conflicts: number;
  /** How many of its learnt clauses it has passed to the others. */
  sharedClauses: number;
  megabytes: number;
}

export interface LearntClauses {
  /** The number of kept clauses at each LBD, from 0. The last bucket holds all above. */
  histogram: number[];
  best: { text: string; lbd: number; size: number }[];
}

export interface Configuration {
  label: string;
  /** What the configuration changes. `preset` may be among them. */
  settings: OptionSettings;
}

export interface Contestant extends Configuration {
  state: 'waiting' | 'running' | 'sat' | 'unsat' | 'unknown' | 'failed';
  seconds: number;
  latest?: Sample;
  message?: string;
}

export interface Comparison {
  /** Changes with each sample: the time to ask for `comparisonHistory` again. */
  revision: number;
  timeLimit: number;
  contestants: Contestant[];
  /** The index of the fastest one that has answered. */
  winner?: number;
}

/** As in "by thread 2 of 4". */
export function describeThreads(threads: readonly ThreadState[]): string {
  const answered = threads.findIndex(({ activity }) => activity === 'answered');
  if (answered >= 0) return `by thread ${answered + 1} of ${threads.length}`;
  const left = threads.filter(({ activity }) => activity !== 'lost' && activity !== 'no-memory').length;
  return `on ${left < threads.length ? `${left} of ` : ''}${threads.length} threads`;
}
