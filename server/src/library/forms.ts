import { runTask, runTaskAsync, type Task } from '../solver/task';

type Work<Parameters extends unknown[], Result> = (...parameters: Parameters) => Task<Result>;

export function blocking<Parameters extends unknown[], Result>(
  work: Work<Parameters, Result>,
): (...parameters: Parameters) => Result {
  return (...parameters) => {
    if (parameters.some(asksForThreads))
      throw new RangeError('The option threads needs the Async form of this function, such as certifyAsync.');
    return runTask(work(...parameters));
  };
}

function asksForThreads(parameter: unknown): boolean {
  return ((parameter as { threads?: unknown } | undefined)?.threads ?? 1) !== 1;
}

export function yielding<Parameters extends unknown[], Result>(
  work: Work<Parameters, Result>,
): (...parameters: Parameters) => Promise<Result> {
  return (...parameters) => runTaskAsync(work(...parameters));
}
