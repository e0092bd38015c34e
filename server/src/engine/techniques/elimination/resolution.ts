/** The step of BVE that eliminates one variable. The clauses that it removes go on the extension stack. */
import { IntList } from '../../../portable/int-list';
import { Option } from '../../options';
import { SETTLED_IN_PROOF } from '../../search/collect';
import { Flag, LITERALS } from '../../state/arena';
import type { State } from '../../state/state';
import { Counter } from '../../state/statistics';
import { negate, NO_LITERAL, positive, variableOf } from '../../support/literals';
import { Environment } from '../environment';
import { FIRST_HALF, Gates, SECOND_HALF } from '../gates';
import type { Occurrences } from '../occurrences';
import { Outcome } from '../small-solver';

const MAX_RESOLVENT_SIZE: i32 = 100;
const MAX_MINED_CLAUSES: i32 = 64;

/**
 * Replaces the clauses of a variable by their resolvents, if those are few enough. With a gate that defines
 * the variable, only a gate clause against another kind has to be resolved (Eén and Biere, 2005).
 */
export class Resolution {
  private readonly gates: Gates;
  readonly definition: Definition;
  /** Each closed by 0. */
  private readonly resolvents: IntList = new IntList();
  private readonly literals: IntList = new IntList();
  private room: i32 = 0;
  private hasGate: boolean = false;
  /** Unlike those of a gate, the clauses of a mined definition may have resolvents among themselves. */
  private isMined: boolean = false;

  constructor(
    private readonly state: State,
    private readonly occurrences: Occurrences,
  ) {
    const gates = new Gates(state, occurrences);
    this.gates = gates;
    this.definition = new Definition(state, gates);
  }

  /** `growth` is the number of clauses that the formula may gain. */
  tryToEliminate(variable: i32, growth: i32): void {
    const state = this.state;
    const pivot = positive(variable);
    this.gates.load(pivot);
    this.hasGate = state.options.isOn(Option.Gates) && this.definition.mark(pivot);
    this.isMined = false;
    let isBounded = this.resolveAll(pivot, growth);
    if (!isBounded && !this.hasGate && state.options.isOn(Option.Definitions)) {
      this.isMined = this.definition.mine(variable);
      isBounded = this.isMined && this.resolveAll(pivot, growth);
    }
    this.definition.unmark();
    if (!isBounded) return;
    this.addResolvents();
    this.retire(pivot);
    this.retire(negate(pivot));
    state.variables.eliminate(variable);
    state.statistics.count(Counter.EliminatedVariables);
    if (this.hasGate) state.statistics.count(Counter.GateEliminations);
    if (this.isMined) state.statistics.count(Counter.MinedDefinitions);
    this.occurrences.propagate();
  }

  private resolveAll(pivot: i32, growth: i32): boolean {
    const positives = this.gates.positives;
    this.room = positives.size + this.gates.negatives.size + growth;
    this.resolvents.clear();
    for (let index = 0; index < positives.size && this.room >= 0; index++) {
      const clause = positives.get(index);
      this.mark(clause, pivot, 1);
      this.resolveWithNegatives(clause, pivot);
      this.mark(clause, pivot, 0);
    }
    return this.room >= 0;
  }

  private resolveWithNegatives(clause: i32, pivot: i32): void {
    const arena = this.state.arena;
    const negatives = this.gates.negatives;
    const isGate = arena.has(clause, Flag.Marked);
    for (let index = 0; index < negatives.size && this.room >= 0; index++) {
      const other = negatives.get(index);
      const isOtherGate = arena.has(other, Flag.Marked);
      if (this.isMined ? isGate || isOtherGate : !this.hasGate || isGate !== isOtherGate)
        this.resolve(clause, other, pivot);
    }
  }

  /** The literals of `marked` are marked. */
  private resolve(marked: i32, other: i32, pivot: i32): void {
    const arena = this.state.arena;
    const words = arena.words;
    const resolvents = this.resolvents;
    const start = resolvents.size;
    this.state.statistics.tick(1 + (arena.size(other) >> 3));
    for (let place = other + LITERALS, end = arena.endOf(other); place < end; place++) {
      const mark = this.state.marks[words[place]];
      if (mark < 0) {
        resolvents.size = start;
        return;
      }
      if (mark === 0 && words[place] !== negate(pivot)) resolvents.push(words[place]);
    }
    for (let place = marked + LITERALS, end = arena.endOf(marked); place < end; place++) {
      if (words[place] !== pivot) resolvents.push(words[place]);
    }
    this.room = resolvents.size - start > MAX_RESOLVENT_SIZE ? -1 : this.room - 1;
    resolvents.push(0);
  }

  private mark(clause: i32, pivot: i32, mark: i32): void {
    const arena = this.state.arena;
    this.state.statistics.tick(arena.size(clause) >> 3);
    for (let index = 0; index < arena.size(clause); index++) {
      const literal = arena.literal(clause, index);
      if (variableOf(literal) === variableOf(pivot)) continue;
      this.state.marks[literal] = mark;
      this.state.marks[negate(literal)] = -mark;
    }
  }

  private addResolvents(): void {
    const literals = this.literals;
    literals.clear();
    for (let index = 0; index < this.resolvents.size && !this.state.isRefuted; index++) {
      const literal = this.resolvents.get(index);
      if (literal !== 0) literals.push(literal);
      else {
        this.occurrences.add(literals);
        literals.clear();
      }
    }
  }

  private retire(witness: i32): void {
    const state = this.state;
    const clauses = this.gates.clausesOf(witness);
    for (let index = 0; index < clauses.size; index++) {
      const clause = clauses.get(index);
      state.arena.copyLiterals(clause, this.literals);
      state.extension.push(witness, this.literals);
      this.occurrences.remove(clause);
      if (!state.proof.isSingleUse) state.arena.setTag(clause, SETTLED_IN_PROOF);
    }
    this.occurrences.lists.empty(witness);
  }
}

/** Marks the clauses of one gate that defines a variable. */
export class Definition {
  readonly environment: Environment;
  private readonly clauses: IntList = new IntList();
  private readonly found: IntList = new IntList();

  constructor(
    private readonly state: State,
    private readonly gates: Gates,
  ) {
    this.environment = new Environment(state);
  }

  /** The literal's clauses must be loaded in `gates`. Returns whether there is such a gate. */
  mark(literal: i32): boolean {
    return this.markAnd(literal) || this.markAnd(negate(literal)) || this.markChoice();
  }

  /**
   * Definition mining: if the variable's clauses contradict each other once it is taken out of them, their
   * core defines it, whatever its shape (Fleury and Biere, "Mining Definitions in Kissat with Kittens", 2023).
   */
  mine(variable: i32): boolean {
    const environment = this.environment;
    const positives = this.gates.positives;
    const negatives = this.gates.negatives;
    if (positives.size + negatives.size > MAX_MINED_CLAUSES) return false;
    for (let index = 0; index < positives.size; index++) environment.add(positives.get(index), variable);
    for (let index = 0; index < negatives.size; index++) environment.add(negatives.get(index), variable);
    this.found.clear();
    if (environment.solver.solve(NO_LITERAL, NO_LITERAL) === Outcome.Unsat)
      environment.solver.listCore(this.found);
    for (let index = 0; index < this.found.size; index++) this.include(this.found.get(index));
    environment.clear();
    return this.found.size > 0;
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
