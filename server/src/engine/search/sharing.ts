/**
 * Clause sharing between solvers that hold the same formula: each offers its units and its learnt clauses of
 * low LBD (glue), and takes the others' in as learnt clauses. One thread then need not find what another has.
 *
 * Fleury and Biere, "Scalable Proof Producing Multi-Threaded SAT Solving with Gimsatul through Sharing
 * instead of Copying Clauses" (POS 2022).
 */
import { IntList } from '../../portable/int-list';
import type { BoundedStore } from '../schedule/bounded-store';
import type { State } from '../state/state';
import { Counter } from '../state/statistics';
import { Trait } from '../state/variables';
import { larger } from '../support/arithmetic';
import { fromDimacs, toDimacs, variableOf } from '../support/literals';
import { integrate } from './clauses';

/** In both boxes, a clause is its LBD, its size and its DIMACS literals. */
export class Sharing {
  readonly outbox: IntList = new IntList();
  readonly inbox: IntList = new IntList();
  maxLbd: i32 = 0;
  maxSize: i32 = 0;
  private nextImport: i32 = 0;
  private exportedUnits: i32 = 0;
  private readonly literals: IntList = new IntList();

  constructor(
    private readonly state: State,
    private readonly store: BoundedStore,
  ) {}

  /** Units are left to `offerUnits`, which also finds those that were not learnt from a conflict. @inline */
  noteLearnt(literals: IntList, lbd: i32): void {
    if (lbd <= this.maxLbd && literals.size <= this.maxSize && literals.size > 1) this.offer(literals, lbd);
  }

  offerUnits(): void {
    const trail = this.state.trail;
    while (this.exportedUnits < trail.rootSize()) {
      this.literals.clear();
      this.literals.push(trail.literals[this.exportedUnits++]);
      this.offer(this.literals, 1);
    }
  }

  /** @inline */
  hasImports(): boolean {
    return this.inbox.size > 0;
  }

  /** The proof gets a copy of the clause, so that this solver and its author can each delete their own. */
  importOne(): void {
    const state = this.state;
    const lbd = larger(1, this.inbox.get(this.nextImport));
    this.readImport();
    if (!this.isUseful()) return;
    state.proof.add(this.literals);
    const clause = state.arena.allocate(this.literals, lbd, state.statistics.conflictNumber());
    state.arena.markUsed(clause);
    integrate(state, clause);
    state.statistics.count(Counter.ImportedClauses);
    if (this.store.isInUse()) this.store.admit(clause);
  }

  private offer(literals: IntList, lbd: i32): void {
    for (let index = 0; index < literals.size; index++) {
      if (variableOf(literals.get(index)) > this.state.variables.givenCount()) return;
    }
    this.outbox.push(lbd);
    this.outbox.push(literals.size);
    for (let index = 0; index < literals.size; index++) this.outbox.push(toDimacs(literals.get(index)));
  }

  private readImport(): void {
    const inbox = this.inbox;
    const end = this.nextImport + 2 + inbox.get(this.nextImport + 1);
    this.literals.clear();
    for (let index = this.nextImport + 2; index < end; index++)
      this.literals.push(fromDimacs(inbox.get(index)));
    this.nextImport = end < inbox.size ? end : 0;
    if (this.nextImport === 0) inbox.clear();
  }

  private isUseful(): boolean {
    const state = this.state;
    for (let index = 0; index < this.literals.size; index++) {
      const literal = this.literals.get(index);
      if (variableOf(literal) > state.variables.givenCount()) return false;
      if (state.variables.has(variableOf(literal), Trait.Eliminated)) return false;
      if (state.trail.rootValue(literal) > 0) return false;
    }
    return true;
  }
}
