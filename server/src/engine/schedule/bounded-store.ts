import type { IntList } from '../../portable/int-list';
import { Forgetting, Option } from '../options';
import { ItemFilter } from '../queues/activity-queue';
import { DoubleEndedQueue } from '../queues/double-ended-queue';
import { removeClause } from '../search/clauses';
import { FIRST_CLAUSE } from '../state/arena';
import { Event } from '../state/events';
import type { State } from '../state/state';
import { Counter } from '../state/statistics';

const TYPICAL_BYTES: f64 = 128;

/** A learnt clause's header and literals take 4 bytes a word, and its two watches 16. */
export function learntBytes(state: State): f64 {
  return 4 * (state.arena.learntWords as f64) + 16 * (state.arena.learntCount as f64);
}

/** Holds the learnt clauses to a number or a memory budget, by evicting the worst as each new one comes. */
export class BoundedStore extends ItemFilter {
  private readonly queue: DoubleEndedQueue = new DoubleEndedQueue();
  /** The arena generation that the queue's clauses belong to. */
  private generation: i32 = -1;
  /** How many clauses the store holds when it is full. Under a memory budget it starts as a guess. */
  private capacity: f64 = 1;

  constructor(private readonly state: State) {
    super();
  }

  /** @inline */
  isInUse(): boolean {
    return this.state.options.integer(Option.Forgetting) >= Forgetting.Fixed;
  }

  /** The watches must be connected. */
  configure(): void {
    const options = this.state.options;
    const isFixed = options.integer(Option.Forgetting) === Forgetting.Fixed;
    if (!this.isInUse()) this.generation = -1;
    if (this.generation !== this.state.arena.generation) {
      this.capacity = isFixed
        ? options.real(Option.MaxLearntClauses)
        : (1024 * options.real(Option.MaxLearntKilobytes)) / TYPICAL_BYTES;
    }
    if (this.isInUse()) this.evict();
  }

  admit(clause: i32): void {
    if (this.generation === this.state.arena.generation) this.queue.push(clause, this.keyOf(clause));
    this.evict();
  }

  /** Lists the clauses that would be evicted last. Returns false if the queue is not up to date. */
  listBest(count: i32, into: IntList): boolean {
    if (!this.isInUse() || this.generation !== this.state.arena.generation) return false;
    this.queue.listBest(count, this, into);
    return true;
  }

  /** Simplification may have removed a clause that is still queued. */
  keeps(clause: i32): boolean {
    return this.state.arena.isLearnt(clause);
  }

  /**
   * Lower is better. Age counts against a clause: one point of LBD for as many conflicts as the store holds
   * clauses. By LBD alone the store would fill with old clauses, and evict each new one at once.
   */
  keyOf(clause: i32): f64 {
    const arena = this.state.arena;
    return (arena.lbd(clause) as f64) - (arena.tag(clause) as f64) / this.capacity;
  }

  private evict(): void {
    const state = this.state;
    let count = 0;
    while (this.isOverfull()) {
      if (this.generation !== state.arena.generation || this.queue.size === 0) this.refill();
      const clause = this.queue.popWorst();
      if (!this.keeps(clause)) continue;
      removeClause(state, clause);
      count++;
    }
    if (count === 0) return;
    state.statistics.add(Counter.ForgottenClauses, count);
    state.events.report(Event.Forget, count, 0);
  }

  private isOverfull(): boolean {
    const options = this.state.options;
    if (options.integer(Option.Forgetting) === Forgetting.Fixed) {
      return this.state.arena.learntCount > options.integer(Option.MaxLearntClauses);
    }
    return learntBytes(this.state) > 1024 * options.real(Option.MaxLearntKilobytes);
  }

  private refill(): void {
    const arena = this.state.arena;
    this.queue.clear();
    this.generation = arena.generation;
    this.capacity = arena.learntCount as f64;
    for (let clause = FIRST_CLAUSE; clause < arena.end; clause = arena.next(clause)) {
      if (arena.isLearnt(clause)) this.queue.push(clause, this.keyOf(clause));
    }
  }
}
