import { runTask, runTaskAsync, type Task } from '../solver/task';

type Work<Parameters extends unknown[], Result> = (...parameters: Parameters) => Task<Result>;

export function blocking<Parameters extends unknown[], Result>(
  work: Work<Parameters, Result>,
): (...parameters: Parameters) => Result {
  return (...parameters) => runTask(work(...parameters));
}

export function yielding<Parameters extends unknown[], Result>(
  work: Work<Parameters, Result>,
): (...parameters: Parameters) => Promise<Result> {
  return (...parameters) => runTaskAsync(work(...parameters));
}
