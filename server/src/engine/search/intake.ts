import { CHECKED } from '../../portable/arrays';
import { IntList } from '../../portable/int-list';
import { Option } from '../options';
import { NO_CLAUSE } from '../state/arena';
import type { State } from '../state/state';
import { Counter } from '../state/statistics';
import { Trait } from '../state/variables';
import { variableOf } from '../support/literals';
import { assertLiteral, integrate, normalize, takeTraits } from './clauses';

/** Takes in the caller's clauses, and brings back the eliminated variables that they name. */
export class Intake {
  /** Until the first search, clauses are only stored. Watching them all at once is quicker and tighter. */
  isLoading: boolean = true;
  /** The loaded clauses that are too short to be watched. */
  private readonly units: IntList = new IntList();
  private nextUnit: i32 = 0;
  private readonly restored: IntList = new IntList();

  constructor(private readonly state: State) {}

  add(literals: IntList, label: i32): void {
    const state = this.state;
    if (state.isRefuted || !normalize(state, literals)) return;
    if (CHECKED) state.proof.noteGiven(literals);
    if (this.isLoading) {
      const clause = state.arena.allocate(literals, 0, label);
      if (literals.size < 2) this.units.push(clause);
    } else if (!this.isSatisfiedForGood(literals)) {
      for (let index = 0; index < literals.size; index++) this.reactivate(variableOf(literals.get(index)));
      const clause = state.arena.allocate(literals, 0, label);
      takeTraits(state, clause, Trait.Compared);
      integrate(state, clause);
    }
  }

  reactivate(variable: i32): void {
    const state = this.state;
    if (!state.variables.has(variable, Trait.Eliminated)) return;
    state.variables.take(variable, Trait.Eliminated);
    state.variables.give(variable, Trait.Returning | Trait.Frozen);
    state.variables.eliminatedCount--;
    state.order.reopen(variable);
    state.extension.hasReturningVariables = true;
    state.statistics.count(Counter.RestoredVariables);
  }

  /** @inline */
  hasWork(): boolean {
    return this.nextUnit < this.units.size || this.state.extension.hasReturningVariables;
  }

  work(): void {
    if (this.nextUnit < this.units.size) this.assertUnit(this.units.get(this.nextUnit++));
    else this.restoreClauses();
  }

  private assertUnit(clause: i32): void {
    const state = this.state;
    const value = state.arena.size(clause) === 0 ? -1 : state.trail.values[state.arena.literal(clause, 0)];
    if (value === 0) assertLiteral(state, state.arena.literal(clause, 0), 0, clause);
    if (value >= 0 || state.conflict !== NO_CLAUSE) return;
    state.conflict = clause;
    state.events.conflicted(clause, 0);
  }

  /**
   * Brings back the clauses of the returning variables. Those may name other eliminated variables, which then
   * return too. They were eliminated later, so one pass from the bottom of the stack finds them all.
   */
  private restoreClauses(): void {
    const state = this.state;
    const stack = state.extension.words;
    let kept = 0;
    for (let entry = 0; entry < stack.size;) {
      const next = entry + stack.get(entry) + 2;
      if (state.variables.has(variableOf(stack.get(entry + 1)), Trait.Returning)) {
        this.restored.clear();
        for (let index = entry + 1; index < next - 1; index++) this.restored.push(stack.get(index));
        this.add(this.restored, 0);
      } else for (let index = entry; index < next; index++) stack.set(kept++, stack.get(index));
      entry = next;
    }
    stack.size = kept;
    for (let variable = 1; variable <= state.variables.count; variable++) {
      state.variables.take(variable, Trait.Returning);
    }
    state.extension.hasReturningVariables = false;
  }

  private isSatisfiedForGood(literals: IntList): boolean {
    if (!this.state.options.isOn(Option.Simplification)) return false;
    for (let index = 0; index < literals.size; index++) {
      if (this.state.trail.rootValue(literals.get(index)) > 0) return true;
    }
    return false;
  }
}
