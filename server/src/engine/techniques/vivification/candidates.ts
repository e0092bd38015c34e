import { newInts, renewInts, type IntArray } from '../../../portable/arrays';
import { IntList } from '../../../portable/int-list';
import { FIRST_TIER, SECOND_TIER } from '../../learning/lbd';
import { FIRST_CLAUSE, Flag } from '../../state/arena';
import type { State } from '../../state/state';
import { NO_LITERAL } from '../../support/literals';

export enum Tier {
  First,
  Second,
  Irredundant,
  Count,
}

/** The clauses of one tier to vivify, ordered so that neighbours start with the same decisions. */
export class Candidates {
  /** The next one is last. */
  readonly clauses: IntList = new IntList();
  /** By literal: its place among the candidates' literals, the most frequent first. */
  private ranks: IntArray = newInts(0);
  private readonly literals: IntList = new IntList();

  constructor(private readonly state: State) {}

  /** Takes the newest that have not had their turn. Once all have, they start over. */
  select(tier: Tier, limit: f64): void {
    const arena = this.state.arena;
    const clauses = this.clauses;
    clauses.clear();
    for (let clause = FIRST_CLAUSE; clause < arena.end; clause = arena.next(clause)) {
      if (!arena.has(clause, Flag.Vivified) && this.belongs(clause, tier)) clauses.push(clause);
    }
    if (clauses.size === 0) this.startOver(tier);
    const excess = Math.max(0, (clauses.size as f64) - Math.ceil(limit)) as i32;
    for (let index = excess; index < clauses.size; index++) clauses.set(index - excess, clauses.get(index));
    clauses.size -= excess;
    this.rankLiterals();
    this.sortByLiteral(true);
    this.sortByLiteral(false);
  }

  discard(): void {
    this.ranks = renewInts(this.ranks, 0);
    this.clauses.clear();
  }

  /** The order in which to falsify the clause's literals. */
  sortLiterals(clause: i32, into: IntList): void {
    const arena = this.state.arena;
    for (let index = 0; index < arena.size(clause); index++) {
      this.state.sorter.add(arena.literal(clause, index), this.ranks[arena.literal(clause, index)]);
    }
    this.state.sorter.sortInto(into);
  }

  private belongs(clause: i32, tier: Tier): boolean {
    const arena = this.state.arena;
    if (arena.size(clause) <= 2) return false;
    if (tier === Tier.Irredundant) return arena.isIrredundant(clause);
    const lbd = arena.lbd(clause);
    return arena.isLearnt(clause) && lbd <= SECOND_TIER && lbd <= FIRST_TIER === (tier === Tier.First);
  }

  private startOver(tier: Tier): void {
    const arena = this.state.arena;
    for (let clause = FIRST_CLAUSE; clause < arena.end; clause = arena.next(clause)) {
      if (this.belongs(clause, tier)) arena.clearFlag(clause, Flag.Vivified);
    }
  }

  private rankLiterals(): void {
    const state = this.state;
    const literals = this.literals;
    const ranks = renewInts(this.ranks, 2 * state.capacity);
    this.ranks = ranks;
    literals.clear();
    for (let index = 0; index < this.clauses.size; index++) {
      const clause = this.clauses.get(index);
      for (let place = 0; place < state.arena.size(clause); place++) {
        const literal = state.arena.literal(clause, place);
        if (ranks[literal] === 0) literals.push(literal);
        ranks[literal] += 1;
      }
    }
    for (let index = 0; index < literals.size; index++) {
      state.sorter.add(literals.get(index), this.clauses.size - ranks[literals.get(index)]);
    }
    state.sorter.sortInto(literals);
    for (let index = 0; index < literals.size; index++) ranks[literals.get(index)] = index;
  }

  private sortByLiteral(isSecond: boolean): void {
    for (let index = 0; index < this.clauses.size; index++) {
      const clause = this.clauses.get(index);
      const first = this.foremost(clause, NO_LITERAL);
      const literal = isSecond ? this.foremost(clause, first) : first;
      this.state.sorter.add(clause, this.literals.size - this.ranks[literal]);
    }
    this.state.sorter.sortInto(this.clauses);
  }

  private foremost(clause: i32, except: i32): i32 {
    const arena = this.state.arena;
    let best = NO_LITERAL;
    for (let index = 0; index < arena.size(clause); index++) {
      const literal = arena.literal(clause, index);
      if (literal !== except && (best === NO_LITERAL || this.ranks[literal] < this.ranks[best]))
        best = literal;
    }
    return best;
  }
}
