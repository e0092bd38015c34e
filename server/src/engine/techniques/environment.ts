import { newInts, renewInts, type IntArray } from '../../portable/arrays';
import { IntList } from '../../portable/int-list';
import type { State } from '../state/state';
import { positive, variableOf } from '../support/literals';
import { MAX_SMALL_VARIABLES, SmallSolver } from './small-solver';

const BARRED: i32 = -1;

/** A few clauses of the formula, copied into a small solver under its own numbers for their variables. */
export class Environment {
  readonly solver: SmallSolver;
  /** The formula's variable for each of the solver's, from its variable 1 on. */
  readonly variables: IntList = new IntList();
  /** By the formula's variable: the solver's, 0 if it has none, or BARRED. */
  private numbers: IntArray = newInts(0);
  private readonly literals: IntList = new IntList();
  /** The solver's learnt clauses before this index are in the proof. */
  private logged: i32 = 0;

  constructor(private readonly state: State) {
    this.solver = new SmallSolver(state);
  }

  open(): void {
    this.numbers = renewInts(this.numbers, this.state.capacity);
    this.solver.clear();
  }

  close(): void {
    this.clear();
    this.numbers = renewInts(this.numbers, 0);
  }

  clear(): void {
    while (this.logged > 0) this.state.proof.delete(this.learntClause(--this.logged));
    while (this.variables.size > 0) this.numbers[this.variables.pop()] = 0;
    this.solver.clear();
  }

  /** Keeps the variable's clauses out of all later environments. This one must be clear. */
  bar(variable: i32): void {
    this.numbers[variable] = BARRED;
  }

  isBarred(variable: i32): boolean {
    return this.numbers[variable] === BARRED;
  }

  /** Returns the solver's literal, and numbers its variable if that is new. */
  inward(literal: i32): i32 {
    const variable = variableOf(literal);
    if (this.numbers[variable] === 0) {
      this.variables.push(variable);
      this.numbers[variable] = this.variables.size;
    }
    return positive(this.numbers[variable]) | (literal & 1);
  }

  outward(literal: i32): i32 {
    return positive(this.variables.get(variableOf(literal) - 1)) | (literal & 1);
  }

  /** Copies the clause without the omitted variable, if there is room for the others. */
  add(clause: i32, omitted: i32): void {
    const arena = this.state.arena;
    let needed = this.variables.size;
    this.state.statistics.tick(2);
    for (let index = 0; index < arena.size(clause); index++) {
      const number = this.numbers[variableOf(arena.literal(clause, index))];
      if (number === 0) needed++;
      if (number === BARRED || needed > MAX_SMALL_VARIABLES) return;
    }
    this.literals.clear();
    for (let index = 0; index < arena.size(clause); index++) {
      const literal = arena.literal(clause, index);
      if (variableOf(literal) !== omitted) this.literals.push(this.inward(literal));
    }
    if (this.literals.size > 0) this.solver.add(this.literals, clause);
  }

  /** Makes RUP, until the next `clear`, all that the solver has refuted. No variable may have been omitted. */
  logLearnt(): void {
    const proof = this.state.proof;
    while (proof.isOn && this.logged < this.solver.learnt.size) proof.add(this.learntClause(this.logged++));
  }

  private learntClause(index: i32): IntList {
    const literals = this.literals;
    this.solver.copyLiterals(this.solver.learnt.get(index), literals);
    for (let place = 0; place < literals.size; place++)
      literals.set(place, this.outward(literals.get(place)));
    return literals;
  }
}
