/**
 * Clause database reduction: forgets the learnt clauses that are least likely to be of use again, judged by
 * LBD (glue) and recent use. Without it, propagation would slow down with every conflict.
 *
 * Audemard and Simon, "Predicting Learnt Clauses Quality in Modern SAT Solvers" (IJCAI 2009).
 */
import { IntList } from '../../portable/int-list';
import { FIRST_TIER, SECOND_TIER } from '../learning/lbd';
import { Forgetting, Option } from '../options';
import { impliedLiteral } from '../search/clauses';
import { collectGarbage, dropInPlace } from '../search/collect';
import { FIRST_CLAUSE, MAX_USAGE } from '../state/arena';
import { Event } from '../state/events';
import type { State } from '../state/state';
import { Counter } from '../state/statistics';
import type { BoundedStore } from './bounded-store';
import { Passes } from './pass-cost';

const MIN_GARBAGE_WORDS: i32 = 1024;
/** Glucose lengthens its interval by 300 conflicts for each 2,000 of the first. */
const HALVING_GROWTH: f64 = 0.15;

export class Reduction {
  private rounds: f64 = 0;
  private lastAt: f64 = 0;
  private dueAt: f64 = 0;
  private readonly candidates: IntList = new IntList();
  private readonly collections: Passes;

  constructor(
    private readonly state: State,
    private readonly store: BoundedStore,
  ) {
    this.collections = new Passes(state);
  }

  configure(): void {
    const options = this.state.options;
    const isHalving = options.integer(Option.Forgetting) === Forgetting.Halving;
    const growth = isHalving ? 1 + HALVING_GROWTH * this.rounds : Math.sqrt(this.rounds + 1);
    this.dueAt = this.lastAt + Math.floor(options.real(Option.ForgetInterval) * growth);
  }

  /** @inline */
  isDue(): boolean {
    const arena = this.state.arena;
    if (this.store.isInUse()) return arena.garbageWords > MIN_GARBAGE_WORDS + (arena.end >> 1);
    return this.state.statistics.conflicts() >= this.dueAt;
  }

  /** A bounded store does its own forgetting, and leaves only the garbage to collect. */
  run(): void {
    if (this.store.isInUse()) collectGarbage(this.state);
    else this.forget();
  }

  forget(): void {
    const options = this.state.options;
    const hasTiers = options.integer(Option.Forgetting) === Forgetting.Tiers;
    this.rankCandidates(hasTiers);
    const fraction = hasTiers ? options.real(Option.ForgetFraction) : 0.5;
    this.candidates.size = Math.trunc(fraction * (this.candidates.size as f64)) as i32;
    this.dropCandidates();
    if (this.collections.tryStart()) collectGarbage(this.state);
    else dropInPlace(this.state, this.candidates);
    this.state.statistics.count(Counter.Reductions);
    this.rounds += 1;
    this.lastAt = this.state.statistics.conflicts();
    this.configure();
  }

  forgetAll(): void {
    const arena = this.state.arena;
    this.candidates.clear();
    for (let clause = FIRST_CLAUSE; clause < arena.end; clause = arena.next(clause)) {
      if (arena.isLearnt(clause)) this.candidates.push(clause);
    }
    this.dropCandidates();
    collectGarbage(this.state);
  }

  private dropCandidates(): void {
    const state = this.state;
    const count = this.candidates.size;
    for (let index = 0; index < count; index++) state.arena.markGarbage(this.candidates.get(index));
    state.statistics.add(Counter.ForgottenClauses, count);
    state.events.report(Event.Forget, count, 0);
  }

  /** Worst first, and the oldest first among equals. */
  private rankCandidates(hasTiers: boolean): void {
    const arena = this.state.arena;
    for (let clause = FIRST_CLAUSE; clause < arena.end; clause = arena.next(clause)) {
      if (!arena.isLearnt(clause) || arena.size(clause) <= 2) continue;
      const isKept = hasTiers ? this.isProtected(clause) : arena.lbd(clause) <= FIRST_TIER;
      arena.age(clause);
      if (!isKept && !this.isReason(clause)) this.state.sorter.add(clause, (1 << 22) - arena.rank(clause));
    }
    this.state.sorter.sortInto(this.candidates);
  }

  private isProtected(clause: i32): boolean {
    const lbd = this.state.arena.lbd(clause);
    const usage = this.state.arena.usage(clause);
    return (lbd <= FIRST_TIER && usage > 0) || (lbd <= SECOND_TIER && usage >= MAX_USAGE - 1);
  }

  private isReason(clause: i32): boolean {
    const trail = this.state.trail;
    const implied = impliedLiteral(this.state, clause);
    return trail.values[implied] > 0 && trail.reasonOf(implied) === clause;
  }
}
