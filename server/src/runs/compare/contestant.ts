/** The worker's end of one configuration in a comparison. It solves once, and sends samples as it goes. */
import type { Formula } from '../../dimacs/formula';
import type { Handlers } from '../../protocol/requests';
import type { Sample } from '../../protocol/search';
import { Reasoner } from '../../reasoning/reasoner';
import type { Kernel, Status } from '../../solver/kernel/kernel';
import type { OptionValues } from '../../solver/options/table';
import { Budget, runTaskAsync, type Task } from '../../solver/task';
import { sampleOf } from '../search/history';

/** What holds for each contestant alike. */
export interface Terms {
  /** In seconds, from the contestant's own start. */
  timeLimit: number;
  conflictLimit?: number;
  assumptions?: readonly number[];
  memoryMegabytes?: number;
}

export interface Entry extends Terms {
  formula: Formula;
  options: OptionValues;
}

export interface ContestantRequests {
  solve(params: Entry): Status;
}

const SAMPLE_MILLISECONDS = 100;

export function createContestantHandlers(emit: (sample: Sample) => void): Handlers<ContestantRequests> {
  return {
    solve: async (entry) => {
      const start = performance.now();
      let kernel: Kernel | undefined;
      const sample = (): void =>
        kernel && emit(sampleOf(kernel.statistics(), (performance.now() - start) / 1000));
      const watch = (started: Kernel): void => {
        kernel = started;
        sample();
      };
      const timer = setInterval(sample, SAMPLE_MILLISECONDS);
      const status = await runTaskAsync(solve(entry, watch)).finally(() => clearInterval(timer));
      sample();
      return status;
    },
  };
}

function* solve(
  { formula, timeLimit, conflictLimit, ...question }: Entry,
  onKernel: (kernel: Kernel) => void,
): Task<Status> {
  const whole = new Reasoner(formula, { ...question, budget: new Budget({ timeLimit, conflictLimit }) });
  const reasoner = yield* whole.decidingQuery({ answersAll: true, onKernel });
  if (reasoner === whole) yield* whole.verdict({ keepProof: false, onKernel });
  return reasoner.known.status;
}
