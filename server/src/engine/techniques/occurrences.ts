import { newInts, renewInts, type IntArray } from '../../portable/arrays';
import { IntList } from '../../portable/int-list';
import { removeClause, rewriteClause, takeTraits } from '../search/clauses';
import { FIRST_CLAUSE, Flag, LITERALS } from '../state/arena';
import type { State } from '../state/state';
import { Trait } from '../state/variables';
import { negate, variableOf } from '../support/literals';
import type { PairLists } from '../support/pair-lists';
import { assignUnit, type RootCleanup } from './root';

/**
 * For each literal, all irredundant clauses that hold it. The lists borrow the memory of the watches. A pair
 * is a clause's signature and the clause, which may have become garbage.
 */
export class Occurrences {
  readonly lists: PairLists;
  /** By literal, without the garbage. */
  counts: IntArray = newInts(0);
  /** Variables that have lost a clause, with repeats. */
  readonly touched: IntList = new IntList();
  /** Clauses that are new or have become shorter. */
  readonly changed: IntList = new IntList();
  private propagated: i32 = 0;
  private readonly literals: IntList = new IntList();

  constructor(
    private readonly state: State,
    private readonly cleanup: RootCleanup,
  ) {
    this.lists = state.watches.lists;
  }

  open(): void {
    const state = this.state;
    const arena = state.arena;
    this.cleanup.runIfNeeded();
    state.watches.disconnect();
    this.propagated = state.trail.size;
    this.counts = renewInts(this.counts, 2 * state.capacity);
    this.lists.clear();
    for (let clause = FIRST_CLAUSE; clause < arena.end; clause = arena.next(clause)) {
      if (!arena.isIrredundant(clause)) continue;
      for (let index = 0; index < arena.size(clause); index++)
        this.lists.expect(arena.literal(clause, index), 0);
    }
    this.lists.layOut();
    for (let clause = FIRST_CLAUSE; clause < arena.end; clause = arena.next(clause)) {
      if (arena.isIrredundant(clause)) this.connect(clause);
    }
  }

  close(): void {
    this.counts = renewInts(this.counts, 0);
    this.touched.discard();
    this.changed.discard();
    this.cleanup.run();
  }

  /** One bit for each variable, modulo 32. A clause's variables are among another's only if its bits are. */
  signatureOf(clause: i32): i32 {
    const words = this.state.arena.words;
    let signature = 0;
    for (let place = clause + LITERALS, end = this.state.arena.endOf(clause); place < end; place++) {
      signature |= 1 << (variableOf(words[place]) & 31);
    }
    return signature;
  }

  /** Lists the clauses of the literal, and drops the garbage from its list. */
  gather(literal: i32, into: IntList): void {
    const lists = this.lists;
    const pool = lists.pool;
    const end = lists.end(literal);
    let write = lists.start(literal);
    this.state.statistics.tick(1 + ((end - write) >> 1));
    into.clear();
    for (let read = write; read < end; read += 2) {
      const clause = pool[read + 1];
      if (this.state.arena.has(clause, Flag.Garbage)) continue;
      pool[write++] = pool[read];
      pool[write++] = clause;
      into.push(clause);
    }
    lists.setEnd(literal, write);
  }

  /** The clause must follow by unit propagation. */
  add(literals: IntList): void {
    const state = this.state;
    state.proof.add(literals);
    if (literals.size === 1) return assignUnit(state, literals.get(0));
    const clause = state.arena.allocate(literals, 0, 0);
    takeTraits(state, clause, Trait.Compared);
    this.connect(clause);
    this.changed.push(clause);
    state.statistics.tick(literals.size);
  }

  remove(clause: i32): void {
    const arena = this.state.arena;
    for (let index = 0; index < arena.size(clause); index++) this.uncount(arena.literal(clause, index));
    removeClause(this.state, clause);
  }

  /** Takes the literal out of the clause. Taking the clause out of the literal's list is up to the caller. */
  strengthen(clause: i32, removed: i32): void {
    const state = this.state;
    const literals = this.literals;
    literals.clear();
    for (let index = 0; index < state.arena.size(clause); index++) {
      const literal = state.arena.literal(clause, index);
      if (literal !== removed) literals.push(literal);
    }
    this.uncount(removed);
    rewriteClause(state, clause, literals);
    state.statistics.tick(1 + (literals.size >> 3));
    if (literals.size === 1) assignUnit(state, literals.get(0));
    else this.changed.push(clause);
  }

  /** Clears the clauses of the literals that have been assigned since the last call. */
  propagate(): void {
    const state = this.state;
    while (this.propagated < state.trail.size && !state.isRefuted) {
      const literal = state.trail.literals[this.propagated++];
      this.clear(literal);
      this.clear(negate(literal));
    }
  }

  private clear(literal: i32): void {
    const state = this.state;
    const lists = this.lists;
    for (let place = lists.start(literal); place < lists.end(literal) && !state.isRefuted; place += 2) {
      const clause = lists.pool[place + 1];
      if (state.arena.has(clause, Flag.Garbage)) continue;
      if (state.trail.values[literal] > 0) this.remove(clause);
      else this.strengthen(clause, literal);
    }
    lists.empty(literal);
  }

  private connect(clause: i32): void {
    const arena = this.state.arena;
    const signature = this.signatureOf(clause);
    for (let index = 0; index < arena.size(clause); index++) {
      const literal = arena.literal(clause, index);
      this.lists.push(literal, signature, clause);
      this.counts[literal] += 1;
    }
  }

  /** @inline */
  private uncount(literal: i32): void {
    this.counts[literal] -= 1;
    this.touched.push(variableOf(literal));
  }
}
