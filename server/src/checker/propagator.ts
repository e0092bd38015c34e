import { CHECKED, invariant, type IntArray } from '../portable/arrays';
import { ABSENT, Clauses, CORE, HEADER, NO_CLAUSE, SEARCH, SIZE, SPARE, STATE } from './clauses';
import { LiteralLists } from './literal-lists';
import { Trail } from './trail';

/**
 * Unit propagation that prefers the clauses already in the core, so that the core and the number of lemmas
 * to check stay small (Heule, Hunt and Wetzler, "Trimming while Checking Clausal Proofs").
 *
 * A watch is a blocking literal and a clause. It is stale, and dropped when met, once the clause's state
 * is no longer that of its list.
 */
export class Propagator {
  readonly clauses: Clauses = new Clauses();
  readonly trail: Trail = new Trail();
  /** Roughly the watches visited since the caller last reset it. */
  ticks: i32 = 0;
  private readonly coreWatches: LiteralLists = new LiteralLists();
  readonly spareWatches: LiteralLists = new LiteralLists();
  private coreHead: i32 = 0;
  private spareHead: i32 = 0;
  /** How much of the list in hand has been visited, when a visit was cut short. */
  private visited: i32 = 0;

  grow(variables: i32): void {
    this.trail.grow(variables);
    this.coreWatches.grow(variables);
    this.spareWatches.grow(variables);
  }

  /** Watches the two literals that became false last, so the watches stay valid as the trail is undone. */
  attach(clause: i32): void {
    const size = this.clauses.arena[clause + SIZE];
    if (size < 2) return;
    this.moveFreestTo(clause, clause + size);
    this.moveFreestTo(clause + 1, clause + size);
    this.watch(this.spareWatches, clause);
  }

  /** @inline */
  watch(watches: LiteralLists, clause: i32): void {
    const arena = this.clauses.arena;
    watches.push(arena[clause], arena[clause + 1], clause);
    watches.push(arena[clause + 1], arena[clause], clause);
  }

  promote(clause: i32): void {
    const arena = this.clauses.arena;
    arena[clause + STATE] = CORE;
    if (arena[clause + SIZE] >= 2) this.watch(this.coreWatches, clause);
  }

  /** Must run for every literal before an absent clause comes back, or its old watches would revive. */
  dropStaleWatches(literal: i32): void {
    const arena = this.clauses.arena;
    const pool = this.spareWatches.pool;
    const bounds = this.spareWatches.bounds;
    let kept = bounds[2 * literal];
    for (let at = kept; at < bounds[2 * literal + 1]; at += 2) {
      if (arena[pool[at + 1] + STATE] !== SPARE) continue;
      pool[kept++] = pool[at];
      pool[kept++] = pool[at + 1];
    }
    this.ticks += 1 + bounds[2 * literal + 1] - bounds[2 * literal];
    bounds[2 * literal + 1] = kept;
  }

  /** The trail up to `size` must have been fully propagated. */
  backtrack(size: i32): void {
    this.trail.shrink(size);
    this.coreHead = size;
    this.spareHead = size;
  }

  /** Returns a falsified clause, or NO_CLAUSE at the fixpoint. */
  propagate(): i32 {
    const trail = this.trail;
    let conflict = NO_CLAUSE;
    this.visited = 0;
    while (conflict === NO_CLAUSE && this.spareHead < trail.size) {
      if (this.coreHead < trail.size) {
        conflict = this.visit(this.coreWatches, trail.literals[this.coreHead++] ^ 1, CORE);
      } else {
        conflict = this.visit(this.spareWatches, trail.literals[this.spareHead] ^ 1, SPARE);
        if (this.coreHead === trail.size) {
          this.spareHead++;
          this.visited = 0;
        }
      }
    }
    if (CHECKED && conflict !== NO_CLAUSE) this.checkFalse(conflict, 0);
    return conflict;
  }

  /** Asserts that the trail's reasons are sound, and that every clause is watched. */
  checkInvariants(): void {
    const trail = this.trail;
    const clauses = this.clauses;
    for (let position = 0; position < trail.size; position++) {
      const literal = trail.literals[position];
      const reason = trail.reasons[literal >> 1];
      const isInPlace = trail.values[literal] > 0 && trail.positions[literal >> 1] === position;
      invariant(
        isInPlace && trail.values[literal ^ 1] < 0,
        'trail: it lists true literals, which know their positions',
      );
      invariant(clauses.arena[reason] === literal, 'trail: a reason starts with the literal that it forces');
      this.checkFalse(reason, 1);
    }
    for (let clause = HEADER; clause < clauses.end; clause = clauses.after(clause)) {
      const state = clauses.arena[clause + STATE];
      if (state === ABSENT || clauses.arena[clause + SIZE] < 2) continue;
      const watches = state === CORE ? this.coreWatches : this.spareWatches;
      const isWatched =
        watches.has(clauses.arena[clause], clause) && watches.has(clauses.arena[clause + 1], clause);
      invariant(isWatched, 'watches: a clause is watched by its first two literals');
    }
  }

  /** Asserts that the clause is in the formula, and false but for its first `skipped` literals. */
  private checkFalse(clause: i32, skipped: i32): void {
    const arena = this.clauses.arena;
    invariant(arena[clause + STATE] !== ABSENT, 'proof: a deleted or later clause takes no part');
    for (let at = clause + skipped; at < clause + arena[clause + SIZE]; at++) {
      invariant(this.trail.values[arena[at]] < 0, 'trail: a conflict, and the rest of a reason, are false');
    }
  }

  /**
   * Visits the watches of a false literal. Among spare clauses it stops at the first that forces a literal.
   * @inline
   */
  private visit(watches: LiteralLists, literal: i32, state: i32): i32 {
    const arena = this.clauses.arena;
    const values = this.trail.values;
    const start = watches.bounds[2 * literal];
    let end = watches.bounds[2 * literal + 1];
    let at = state === SPARE ? start + this.visited : start;
    let pool = watches.pool;
    let conflict = NO_CLAUSE;
    this.ticks += 1 + ((end - at) >> 2);
    while (at < end) {
      if (values[pool[at]] > 0) {
        at += 2;
        continue;
      }
      const clause = pool[at + 1];
      if (arena[clause + STATE] === state) {
        const other = arena[clause] ^ arena[clause + 1] ^ literal;
        const found = values[other] > 0 ? 0 : this.findWatch(arena, clause);
        if (found === 0 || values[arena[found]] > 0) {
          pool[at] = found === 0 ? other : arena[found];
          at += 2;
          if (found !== 0 || values[other] > 0) continue;
          if (values[other] < 0) conflict = clause;
          else this.force(arena, clause, other, literal);
          if (state === SPARE || conflict !== NO_CLAUSE) break;
          continue;
        }
        arena[clause] = other;
        arena[clause + 1] = arena[found];
        arena[found] = literal;
        watches.push(arena[clause + 1], other, clause);
        pool = watches.pool;
      }
      end -= 2;
      pool[at] = pool[end];
      pool[at + 1] = pool[end + 1];
    }
    watches.bounds[2 * literal + 1] = end;
    if (state === SPARE) this.visited = at - start;
    return conflict;
  }

  /**
   * A reason keeps the literal that it forces in front.
   * @inline
   */
  private force(arena: IntArray, clause: i32, forced: i32, falsified: i32): void {
    arena[clause] = forced;
    arena[clause + 1] = falsified;
    if (CHECKED) this.checkFalse(clause, 1);
    this.trail.assign(forced, clause);
  }

  /**
   * The arena index of an unwatched literal that is not false, or 0.
   * @inline
   */
  private findWatch(arena: IntArray, clause: i32): i32 {
    const values = this.trail.values;
    const end = clause + arena[clause + SIZE];
    const middle = clause + arena[clause + SEARCH];
    let at = middle;
    while (at < end && values[arena[at]] < 0) at++;
    if (at === end) {
      at = clause + 2;
      while (at < middle && values[arena[at]] < 0) at++;
      if (at === middle) return 0;
    }
    arena[clause + SEARCH] = at - clause;
    return at;
  }

  /** Swaps into `target` a literal that is not false, or else the one that became false last. */
  private moveFreestTo(target: i32, end: i32): void {
    const arena = this.clauses.arena;
    const values = this.trail.values;
    const positions = this.trail.positions;
    let best = target;
    for (let at = target + 1; at < end && values[arena[best]] < 0; at++) {
      if (values[arena[at]] >= 0 || positions[arena[at] >> 1] > positions[arena[best] >> 1]) best = at;
    }
    const literal = arena[best];
    arena[best] = arena[target];
    arena[target] = literal;
  }
}
