import { IntList } from '../../../portable/int-list';
import { Flag } from '../../state/arena';
import type { State } from '../../state/state';
import { negate } from '../../support/literals';
import { FIRST_HALF, SECOND_HALF, type Gates } from '../gates';

/** Marks the clauses of one gate that defines a variable. */
export class Definition {
  private readonly clauses: IntList = new IntList();
  private readonly found: IntList = new IntList();

  constructor(
    private readonly state: State,
    private readonly gates: Gates,
  ) {}

  /** The literal's clauses must be loaded in `gates`. Returns whether there is such a gate. */
  mark(literal: i32): boolean {
    return this.markAnd(literal) || this.markAnd(negate(literal)) || this.markChoice();
  }

  unmark(): void {
    while (this.clauses.size > 0) this.state.arena.clearFlag(this.clauses.pop(), Flag.Marked);
  }

  private markAnd(output: i32): boolean {
    const arena = this.state.arena;
    const marks = this.state.marks;
    this.gates.findAnds(output, this.found);
    if (this.found.size === 0) return false;
    const base = this.found.get(0);
    this.include(base);
    for (let index = 0; index < arena.size(base); index++) marks[negate(arena.literal(base, index))] = 1;
    const others = this.gates.clausesOf(negate(output));
    for (let index = 0; index < others.size; index++) {
      const clause = others.get(index);
      if (arena.size(clause) === 2 && marks[this.gates.otherLiteral(clause, negate(output))] !== 0)
        this.include(clause);
    }
    for (let index = 0; index < arena.size(base); index++) marks[negate(arena.literal(base, index))] = 0;
    return true;
  }

  private markChoice(): boolean {
    this.gates.findChoices(this.found);
    if (this.found.size === 0) return false;
    for (let index = 0; index < 2; index++) {
      this.include(this.gates.branches.get(this.found.get(index) + FIRST_HALF));
      this.include(this.gates.branches.get(this.found.get(index) + SECOND_HALF));
    }
    return true;
  }

  private include(clause: i32): void {
    this.state.arena.setFlag(clause, Flag.Marked);
    this.clauses.push(clause);
  }
}
