/** The exports that rank variables and learnt clauses. Lists come back through the output. */
import { newFloats, resizeFloats, type FloatArray } from '../../portable/arrays';
import { IntList } from '../../portable/int-list';
import type { Order } from '../heuristics/order';
import { TopSet } from '../queues/entry-heap';
import { IndexedHeap, SortedIterator } from '../queues/indexed-heap';
import { FIRST_CLAUSE } from '../state/arena';
import { variableOf } from '../support/literals';
import { instance } from './instance';

/** All variables by activity. The heap is built once for each state of the activities, and read page by page. */
class Ranking {
  private readonly heap: IndexedHeap = new IndexedHeap(4);
  private readonly iterator: SortedIterator = new SortedIterator();
  /** The variables that the iterator has given so far. */
  private readonly ranked: IntList = new IntList();
  private activities: FloatArray = newFloats(0);
  private order: Order = instance.state.order;
  private revision: f64 = -1;

  listPage(from: i32, count: i32, into: IntList): void {
    if (this.order !== instance.state.order || this.revision !== this.order.revision) this.build();
    const ranked = this.ranked;
    while (ranked.size - from < count && this.iterator.hasNext()) ranked.push(this.iterator.next());
    for (let rank = from; rank < ranked.size && rank - from < count; rank++) into.push(ranked.get(rank));
  }

  private build(): void {
    const variableCount = instance.state.variables.givenCount();
    this.order = instance.state.order;
    this.revision = this.order.revision;
    this.heap.clear();
    if (this.activities.length <= variableCount)
      this.activities = resizeFloats(this.activities, variableCount + 1);
    this.heap.attach(this.activities);
    for (let variable = 1; variable <= variableCount; variable++) {
      this.activities[variable] = this.order.activityOf(variable);
      this.heap.append(variable);
    }
    this.heap.rebuild();
    this.iterator.start(this.heap);
    this.ranked.clear();
  }
}

const top: TopSet = new TopSet();
const ranking: Ranking = new Ranking();

export function trackActivity(isOn: boolean): void {
  instance.state.order.show(isOn);
}

export function activityOf(variable: i32): f64 {
  return variable > instance.state.variables.count ? 0 : instance.state.order.activityOf(variable);
}

/** The first page, which each live sample asks for, needs no heap of all variables. */
export function listMostActive(from: i32, count: i32): i32 {
  instance.output.clear();
  if (from > 0) ranking.listPage(from, count, instance.output);
  else {
    top.reset(count);
    for (let variable = 1; variable <= instance.state.variables.givenCount(); variable++)
      top.offer(variable, activityOf(variable));
    top.drainInto(instance.output);
  }
  return instance.output.size;
}

function namesGivenVariables(clause: i32): boolean {
  const state = instance.state;
  for (let index = 0; index < state.arena.size(clause) && state.variables.addedCount > 0; index++) {
    if (variableOf(state.arena.literal(clause, index)) > state.variables.givenCount()) return false;
  }
  return true;
}

/** The learnt clauses that would be forgotten last. */
export function listBestLearnt(count: i32): i32 {
  const arena = instance.state.arena;
  const store = instance.search.store;
  instance.output.clear();
  if (instance.state.variables.addedCount === 0 && store.listBest(count, instance.output))
    return instance.output.size;
  top.reset(count);
  for (let clause = FIRST_CLAUSE; clause < arena.end; clause = arena.next(clause)) {
    if (arena.isLearnt(clause) && namesGivenVariables(clause))
      top.offer(clause, store.isInUse() ? -store.keyOf(clause) : -(arena.rank(clause) as f64));
  }
  top.drainInto(instance.output);
  return instance.output.size;
}
