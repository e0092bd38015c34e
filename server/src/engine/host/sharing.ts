/** The exports through which solvers of one formula exchange learnt clauses. */
import { instance } from './instance';

export function startSharing(maxLbd: i32, maxSize: i32): void {
  instance.search.sharing.maxLbd = maxLbd;
  instance.search.sharing.maxSize = maxSize;
}

export function listExports(): i32 {
  const sharing = instance.search.sharing;
  const output = instance.output;
  sharing.offerUnits();
  output.clear();
  for (let index = 0; index < sharing.outbox.size; index++) output.push(sharing.outbox.get(index));
  sharing.outbox.clear();
  return output.size;
}

export function queueImports(length: i32): void {
  for (let index = 0; index < length; index++) instance.search.sharing.inbox.push(instance.input[index]);
}

export function hasImports(): boolean {
  return instance.search.sharing.hasImports();
}
