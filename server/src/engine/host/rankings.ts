/** The exports that rank variables and learnt clauses. Lists come back through the output. */
import { newFloats, resizeFloats, type FloatArray } from '../../portable/arrays';
import { IndexedHeap } from '../queues/indexed-heap';
import { SortedIterator } from '../queues/sorted-iterator';
import { TopSet } from '../queues/top-set';
import { FIRST_CLAUSE } from '../state/arena';
import { instance } from './instance';

const top: TopSet = new TopSet();
const ranking: IndexedHeap = new IndexedHeap(4);
const iterator: SortedIterator = new SortedIterator();
let activities: FloatArray = newFloats(0);

export function trackActivity(isOn: boolean): void {
  instance.state.order.show(isOn);
}

export function activityOf(variable: i32): f64 {
  return variable > instance.state.variables.count ? 0 : instance.state.order.activityOf(variable);
}

export function listMostActive(from: i32, count: i32): i32 {
  instance.output.clear();
  if (from > 0) listPage(from, count);
  else {
    top.reset(count);
    for (let variable = 1; variable <= instance.state.variables.count; variable++)
      top.offer(variable, activityOf(variable));
    top.drainInto(instance.output);
  }
  return instance.output.size;
}

function listPage(from: i32, count: i32): void {
  const variableCount = instance.state.variables.count;
  ranking.clear();
  if (activities.length <= variableCount) activities = resizeFloats(activities, variableCount + 1);
  ranking.attach(activities);
  for (let variable = 1; variable <= variableCount; variable++) {
    activities[variable] = activityOf(variable);
    ranking.append(variable);
  }
  ranking.rebuild();
  iterator.start(ranking);
  for (let rank = 0; instance.output.size < count && iterator.hasNext(); rank++) {
    const variable = iterator.next();
    if (rank >= from) instance.output.push(variable);
  }
}

export function listBestLearnt(count: i32): i32 {
  const arena = instance.state.arena;
  instance.output.clear();
  top.reset(count);
  for (let clause = FIRST_CLAUSE; clause < arena.end; clause = arena.next(clause)) {
    if (arena.isLearnt(clause)) top.offer(clause, -arena.rank(clause));
  }
  top.drainInto(instance.output);
  return instance.output.size;
}
