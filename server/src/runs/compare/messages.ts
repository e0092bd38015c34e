/** What passes between a comparison and the worker of one contestant. */
import type { Formula } from '../../dimacs/formula';
import type { Contestant, Sample } from '../../protocol/search';
import type { OptionValues } from '../../solver/options/table';

export interface Terms {
  /** Seconds for each contestant, from its own start. */
  timeLimit: number;
  conflictLimit?: number;
  assumptions?: readonly number[];
  /** For each contestant. */
  memoryMegabytes?: number;
}

export interface Entry extends Terms {
  formula: Formula;
  options: OptionValues;
}

/** The last one has a state other than 'running'. */
export interface Report {
  state: Contestant['state'];
  sample?: Sample;
  message?: string;
}
