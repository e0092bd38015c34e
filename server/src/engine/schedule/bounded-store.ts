import { Forgetting, Option } from '../options';
import { DoubleEndedQueue } from '../queues/double-ended-queue';
import { removeClause } from '../search/clauses';
import { FIRST_CLAUSE } from '../state/arena';
import { Event } from '../state/events';
import type { State } from '../state/state';
import { Counter } from '../state/statistics';

/** A learnt clause's header and literals take 4 bytes a word, and its two watches 16. */
export function learntBytes(state: State): f64 {
  return 4 * (state.arena.learntWords as f64) + 16 * (state.arena.learntCount as f64);
}

/** Holds the learnt clauses to a number or a memory budget, by evicting the worst as each new one comes. */
export class BoundedStore {
  private readonly queue: DoubleEndedQueue = new DoubleEndedQueue();
  /** The arena generation that the queue's clauses belong to. */
  private generation: i32 = -1;
  private storeful: f64 = 1;

  constructor(private readonly state: State) {}

  /** @inline */
  isInUse(): boolean {
    return this.state.options.integer(Option.Forgetting) >= Forgetting.Fixed;
  }

  /** The watches must be connected. */
  configure(): void {
    this.generation = -1;
    if (this.isInUse()) this.evict();
  }

  admit(clause: i32): void {
    if (this.generation === this.state.arena.generation) this.enqueue(clause);
    this.evict();
  }

  private evict(): void {
    const state = this.state;
    let count = 0;
    while (this.isOverfull()) {
      if (this.generation !== state.arena.generation || this.queue.size === 0) this.refill();
      const clause = this.queue.popWorst();
      if (!state.arena.isLearnt(clause)) continue;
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
    this.storeful = arena.learntCount as f64;
    for (let clause = FIRST_CLAUSE; clause < arena.end; clause = arena.next(clause)) {
      if (arena.isLearnt(clause)) this.enqueue(clause);
    }
  }

  /**
   * Age counts against a clause: one point of LBD for each storeful of conflicts. By LBD alone the store
   * would fill with old clauses, and evict each new one at once.
   */
  private enqueue(clause: i32): void {
    const arena = this.state.arena;
    const youth = (arena.tag(clause) as f64) / this.storeful;
    this.queue.push(clause, (arena.lbd(clause) as f64) - youth);
  }
}
