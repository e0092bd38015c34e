import { IntList } from '../../../portable/int-list';
import type { State } from '../../state/state';
import { negate, positive, signOf, variableOf } from '../../support/literals';
import { CONDITION, Gates, VALUE } from '../gates';
import type { Occurrences } from '../occurrences';
import type { Closure } from './closure';
import { AND, fullTable, inputTable, MAX_TABLE_INPUTS } from './gate-table';

/** The truth table of "if the first input, then the second, else the third". */
const IF_THEN_ELSE: i32 = 0xd8;
/** Looking for truth tables takes time quadratic in the clauses of a variable. */
const MAX_CLAUSES: i32 = 100;

/** Finds the gates that have a variable as their output, and hands them to the closure. */
export class Extraction {
  private readonly gates: Gates;
  private readonly found: IntList = new IntList();
  private readonly inputs: IntList = new IntList();

  constructor(
    private readonly state: State,
    private readonly occurrences: Occurrences,
    private readonly closure: Closure,
  ) {
    this.gates = new Gates(state, occurrences);
  }

  extract(variable: i32): void {
    const output = positive(variable);
    const gates = this.gates;
    gates.load(output);
    this.extractAnds(output);
    this.extractAnds(negate(output));
    this.extractChoices(output);
    if (gates.positives.size + gates.negatives.size > MAX_CLAUSES || gates.negatives.size < 3) return;
    for (let index = 0; index < gates.positives.size; index++) {
      const size = this.state.arena.size(gates.positives.get(index));
      if (size === 3) this.extractMajority(output, index);
      else if (size > 3 && size <= MAX_TABLE_INPUTS + 1) this.extractWide(output, index);
    }
  }

  private extractAnds(output: i32): void {
    this.gates.findAnds(output, this.found);
    for (let index = 0; index < this.found.size; index++) {
      this.takeInputs(this.found.get(index), output);
      this.closure.addGate(AND, output, this.inputs);
    }
  }

  private extractChoices(output: i32): void {
    const branches = this.gates.branches;
    this.gates.findChoices(this.found);
    for (let index = 0; index < this.found.size; index += 2) {
      const condition = branches.get(this.found.get(index) + CONDITION);
      const then = branches.get(this.found.get(index) + VALUE);
      const otherwise = branches.get(this.found.get(index + 1) + VALUE);
      // An XOR is found twice, with either input as the condition.
      if (then === negate(otherwise) && then < condition) continue;
      this.inputs.clear();
      this.inputs.push(condition);
      this.inputs.push(then);
      this.inputs.push(otherwise);
      this.closure.addGate(IF_THEN_ELSE, output, this.inputs);
    }
  }

  /** The carry of an adder has (output ∨ a ∨ b) and (output ∨ a ∨ c), for its lowest input a. */
  private extractMajority(output: i32, index: i32): void {
    const arena = this.state.arena;
    const clauses = this.gates.positives;
    const inputs = this.inputs;
    const lowest = this.lowestBesides(clauses.get(index), output);
    this.state.statistics.tick(index >> 2);
    for (let earlier = 0; earlier < index; earlier++) {
      const other = clauses.get(earlier);
      if (arena.size(other) !== 3 || this.lowestBesides(other, output) !== lowest) continue;
      const third =
        arena.literal(other, 0) ^ arena.literal(other, 1) ^ arena.literal(other, 2) ^ output ^ lowest;
      this.takeInputs(clauses.get(index), output);
      if (this.indexAmongInputs(third) >= 0) continue;
      inputs.push(third);
      return this.addIfDefined(output);
    }
  }

  /** Tries the variables of a clause as the inputs, unless an earlier clause seems to have the same. */
  private extractWide(output: i32, index: i32): void {
    const lists = this.occurrences.lists;
    const start = lists.start(output);
    for (let earlier = 0; earlier < index; earlier++) {
      const isAlike = lists.pool[start + 2 * earlier] === lists.pool[start + 2 * index];
      if (!isAlike) continue;
      this.takeInputs(this.gates.positives.get(earlier), output);
      if (this.rowsForcedBy(this.gates.positives.get(index), output) !== 0) return;
    }
    this.takeInputs(this.gates.positives.get(index), output);
    this.addIfDefined(output);
  }

  private addIfDefined(output: i32): void {
    const whenTrue = this.rowsThatForce(output);
    if ((whenTrue | this.rowsThatForce(negate(output))) !== fullTable(this.inputs.size)) return;
    this.closure.addGate(whenTrue, output, this.inputs);
  }

  /** The rows of the inputs' truth table in which some clause forces the literal. */
  private rowsThatForce(literal: i32): i32 {
    const lists = this.occurrences.lists;
    let signature = 1 << (variableOf(literal) & 31);
    for (let index = 0; index < this.inputs.size; index++)
      signature |= 1 << (variableOf(this.inputs.get(index)) & 31);
    let rows = 0;
    for (let place = lists.start(literal), end = lists.end(literal); place < end; place += 2) {
      if ((lists.pool[place] & ~signature) === 0) rows |= this.rowsForcedBy(lists.pool[place + 1], literal);
    }
    this.state.statistics.tick(1 + (lists.size(literal) >> 2));
    return rows;
  }

  private rowsForcedBy(clause: i32, forced: i32): i32 {
    const arena = this.state.arena;
    let rows = fullTable(this.inputs.size);
    for (let place = 0; place < arena.size(clause); place++) {
      const literal = arena.literal(clause, place);
      if (literal === forced) continue;
      const index = this.indexAmongInputs(literal);
      if (index < 0) return 0;
      const whenInputHolds = inputTable(index, this.inputs.size);
      rows &= signOf(literal) === signOf(this.inputs.get(index)) ? ~whenInputHolds : whenInputHolds;
    }
    return rows;
  }

  private indexAmongInputs(literal: i32): i32 {
    let index = this.inputs.size - 1;
    while (index >= 0 && variableOf(this.inputs.get(index)) !== variableOf(literal)) index--;
    return index;
  }

  private takeInputs(clause: i32, output: i32): void {
    const arena = this.state.arena;
    this.inputs.clear();
    for (let place = 0; place < arena.size(clause); place++) {
      if (arena.literal(clause, place) !== output) this.inputs.push(negate(arena.literal(clause, place)));
    }
  }

  private lowestBesides(ternary: i32, output: i32): i32 {
    let lowest = 0x7fffffff;
    for (let place = 0; place < 3; place++) {
      const literal = this.state.arena.literal(ternary, place);
      if (literal !== output && literal < lowest) lowest = literal;
    }
    return lowest;
  }
}
