/**
 * Vivification (Piette, Hamadi and Saïs, ECAI 2008) shortens a clause, or drops it, when propagation shows that
 * the others imply as much. The models stay the same, and the formula falls into components sooner.
 */
import { IntList } from '../portable/int-list';
import { FIRST_CLAUSE, LITERALS, LIVES, REMOVED, SIZE } from './clauses';
import { toDimacs } from './literals';
import { Problem } from './problem';
import { NO_REASON } from './propagator';

export class Vivification {
  /** While the learner is logging, the clauses that were dropped as implied, in DIMACS. */
  readonly dropped: IntList = new IntList();
  private readonly problem: Problem;
  private readonly literals: IntList = new IntList();
  private readonly kept: IntList = new IntList();
  private next: i32 = FIRST_CLAUSE;

  constructor(problem: Problem) {
    this.problem = problem;
    // A clause may be dropped only if the formula's own clauses imply it.
    problem.learner.reduce(true);
  }

  /** Returns true when it is done. A shortened clause goes to the end, and so has another turn. */
  advance(tickLimit: i32): boolean {
    const propagator = this.problem.propagator;
    while (this.next < propagator.clauses.arena.size && propagator.ticks < tickLimit) {
      if (this.readOpenLiterals(this.next)) this.vivify(this.next);
      this.next = propagator.clauses.after(this.next);
    }
    return this.next === propagator.clauses.arena.size;
  }

  /** Writes the clauses as they now stand, in DIMACS, each closed by 0. */
  write(output: IntList): void {
    const propagator = this.problem.propagator;
    const clauses = propagator.clauses;
    for (let position = 0; position < propagator.trailSize; position++) {
      output.push(toDimacs(propagator.trail[position]));
      output.push(0);
    }
    for (let literal = 2; literal < propagator.values.length; literal++) {
      for (
        let index = 0;
        index < clauses.binaries.sizes[literal] && propagator.values[literal] === 0;
        index++
      ) {
        const other = clauses.binaries.pool.items[clauses.binaries.starts[literal] + index];
        if (other < literal || propagator.values[other] !== 0) continue;
        output.push(toDimacs(literal));
        output.push(toDimacs(other));
        output.push(0);
      }
    }
    for (let clause = FIRST_CLAUSE; clause < clauses.arena.size; clause = clauses.after(clause))
      if (this.readOpenLiterals(clause)) this.writeLiterals(output);
  }

  /** Returns false if the clause is removed or satisfied. */
  private readOpenLiterals(clause: i32): boolean {
    const propagator = this.problem.propagator;
    const arena = propagator.clauses.arena;
    this.literals.clear();
    for (let index = 0, size = arena.get(clause + SIZE); index < size; index++) {
      const literal = arena.get(clause + LITERALS + index);
      if (propagator.values[literal] > 0) return false;
      if (propagator.values[literal] === 0) this.literals.push(literal);
    }
    return arena.get(clause + LIVES) !== REMOVED;
  }

  private writeLiterals(output: IntList): void {
    for (let index = 0; index < this.literals.size; index++) output.push(toDimacs(this.literals.get(index)));
    output.push(0);
  }

  private vivify(clause: i32): void {
    const propagator = this.problem.propagator;
    const kept = this.kept;
    let isImplied = false;
    propagator.clauses.arena.set(clause + LIVES, REMOVED);
    kept.clear();
    for (let index = this.literals.size - 1; index >= 0 && !isImplied; index--) {
      const literal = this.literals.get(index);
      if (propagator.values[literal] < 0) continue;
      kept.push(literal);
      isImplied = propagator.values[literal] > 0;
      if (isImplied) break;
      propagator.decide(literal ^ 1);
      isImplied = !propagator.propagate();
    }
    propagator.backtrack(0);
    if (isImplied && kept.size > 1) {
      if (this.problem.learner.isLogging) this.writeLiterals(this.dropped);
    } else if (kept.size === this.literals.size) propagator.clauses.arena.set(clause + LIVES, 0);
    else {
      this.problem.learner.log(kept);
      if (kept.size > 1) propagator.clauses.add(kept, 0);
      else propagator.assign(kept.get(0), NO_REASON);
      propagator.propagate();
    }
  }
}
