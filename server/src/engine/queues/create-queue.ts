import { QueueKind } from '../options';
import type { ActivityQueue } from './activity-queue';
import { Beap } from './alternatives/beap';
import { FibonacciHeap } from './alternatives/fibonacci-heap';
import { LazyHeap } from './alternatives/lazy-heap';
import { LinearScan } from './alternatives/linear-scan';
import { IndexedHeap } from './indexed-heap';

/** `arity` applies to the indexed heap alone. */
export function createQueue(kind: QueueKind, arity: i32): ActivityQueue {
  if (kind === QueueKind.LazyHeap) return new LazyHeap();
  if (kind === QueueKind.Fibonacci) return new FibonacciHeap();
  if (kind === QueueKind.Beap) return new Beap();
  if (kind === QueueKind.Scan) return new LinearScan();
  return new IndexedHeap(arity);
}
