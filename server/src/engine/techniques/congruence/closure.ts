import { CHECKED, invariant, newInts, renewInts, type IntArray } from '../../../portable/arrays';
import { IntList } from '../../../portable/int-list';
import { normalize } from '../../search/clauses';
import type { State } from '../../state/state';
import { Counter } from '../../state/statistics';
import { negate, positive, signOf, variableOf } from '../../support/literals';
import type { PairLists } from '../../support/pair-lists';
import { deriveUnit } from '../root';
import {
  AND,
  ARITY,
  fullTable,
  FUNCTION,
  INPUTS,
  inputTable,
  IS_PENDING,
  MAX_TABLE_INPUTS,
  NO_GATE,
  OUTPUT,
  type GateTable,
} from './gate-table';

/**
 * Equates the outputs of gates with equal inputs, and then looks again at the gates that use them. Once a
 * gate's inputs have values, unit propagation gives its output, so each step is proved by cases on them.
 */
export class Closure {
  private readonly pending: IntList = new IntList();
  private nextPending: i32 = 0;
  /** By variable, the gates that it is an input of. They take the place of the occurrences. */
  private readonly uses: PairLists;
  /** By literal: an equivalent one that is nearer the representative, or 0. */
  private parents: IntArray = newInts(0);
  private readonly inputs: IntList = new IntList();
  /** The open variables among the inputs, as positive literals, in rising order. Empty for a wide AND. */
  private readonly cases: IntList = new IntList();
  private readonly lemma: IntList = new IntList();

  constructor(
    private readonly state: State,
    private readonly table: GateTable,
  ) {
    this.uses = state.watches.lists;
  }

  addGate(table: i32, output: i32, inputs: IntList): void {
    this.pending.push(this.table.add(table, output, inputs));
  }

  /** Comes after the last gate is added. */
  start(): void {
    this.parents = renewInts(this.parents, 2 * this.state.capacity);
    this.table.startIndex(this.pending.size);
    this.uses.clear();
    this.visitInputs(false);
    this.uses.layOut();
    this.visitInputs(true);
  }

  discard(): void {
    this.parents = renewInts(this.parents, 0);
    this.pending.discard();
    this.nextPending = 0;
    this.table.discard();
  }

  /** Reviews one gate. Returns false if none was left. */
  step(): boolean {
    if (this.nextPending === this.pending.size) return false;
    const words = this.table.words;
    const gate = this.pending.get(this.nextPending++);
    const arity = words.get(gate + ARITY);
    words.set(gate + IS_PENDING, 0);
    this.uses.tidy(this.state.sorter);
    this.inputs.clear();
    this.cases.clear();
    for (let index = 0; index < arity; index++) this.inputs.push(this.find(words.get(gate + INPUTS + index)));
    this.state.statistics.tick(3 + arity);
    if (words.get(gate + FUNCTION) === AND) this.reviewAnd(gate, words.get(gate + OUTPUT));
    else this.reviewTable(gate, words.get(gate + FUNCTION), words.get(gate + OUTPUT));
    return true;
  }

  private visitInputs(isLaidOut: boolean): void {
    const words = this.table.words;
    for (let index = 0; index < this.pending.size; index++) {
      const gate = this.pending.get(index);
      for (let field = INPUTS, end = INPUTS + words.get(gate + ARITY); field < end; field++) {
        const variable = variableOf(words.get(gate + field));
        if (isLaidOut) this.uses.push(variable, gate, 0);
        else this.uses.expect(variable, 0);
      }
    }
  }

  private reviewAnd(gate: i32, output: i32): void {
    const state = this.state;
    const inputs = this.inputs;
    if (!normalize(state, inputs)) return this.fix(negate(output));
    for (let index = 0; index < inputs.size; index++) {
      if (state.trail.values[inputs.get(index)] < 0) return this.fix(negate(output));
    }
    for (let index = 0; index < inputs.size; index++) {
      if (state.trail.values[inputs.get(index)] === 0) state.sorter.add(inputs.get(index), inputs.get(index));
    }
    state.sorter.sortInto(inputs);
    if (inputs.size > MAX_TABLE_INPUTS) this.match(gate, AND, output, inputs);
    else this.reviewTable(gate, 1 << ((1 << inputs.size) - 1), output);
  }

  /** In normal form the inputs are positive, distinct and in order, and the output is false when they all are. */
  private reviewTable(gate: i32, table: i32, output: i32): void {
    const cases = this.cases;
    this.listCases();
    const rewritten = this.tableOverCases(table);
    const sign = rewritten & 1;
    const normal = sign === 0 ? rewritten : rewritten ^ fullTable(cases.size);
    if (normal === 0) return this.fix(negate(output ^ sign));
    for (let index = 0; index < cases.size; index++) {
      if (normal === inputTable(index, cases.size)) return this.merge(output ^ sign, cases.get(index));
    }
    this.match(gate, normal, output ^ sign, cases);
  }

  private listCases(): void {
    const state = this.state;
    for (let index = 0; index < this.inputs.size; index++) {
      const literal = positive(variableOf(this.inputs.get(index)));
      if (state.trail.values[literal] === 0) state.sorter.add(literal, literal);
    }
    state.sorter.sortInto(this.cases);
    normalize(state, this.cases);
  }

  private tableOverCases(table: i32): i32 {
    const arity = this.inputs.size;
    let result = 0;
    for (let row = 0; row < 1 << arity; row++) {
      if (((table >> row) & 1) === 0) continue;
      let matching = fullTable(this.cases.size);
      for (let index = 0; index < arity; index++)
        matching &= this.tableOf(this.inputs.get(index) ^ (((row >> index) & 1) ^ 1));
      result |= matching;
    }
    return result;
  }

  /** The truth table of an input, over the cases. Its bits past the last row mean nothing. */
  private tableOf(literal: i32): i32 {
    const value = this.state.trail.values[literal];
    if (value !== 0) return value > 0 ? -1 : 0;
    let index = 0;
    while (variableOf(this.cases.get(index)) !== variableOf(literal)) index++;
    return inputTable(index, MAX_TABLE_INPUTS) ^ (signOf(literal) > 0 ? 0 : -1);
  }

  private match(gate: i32, table: i32, output: i32, inputs: IntList): void {
    this.table.rewrite(gate, table, output, inputs);
    const twin = this.table.findTwin(gate);
    if (twin !== NO_GATE) this.merge(output, this.table.words.get(twin + OUTPUT));
  }

  private fix(literal: i32): void {
    const root = this.find(literal);
    if (this.state.trail.values[root] > 0) return;
    this.lemma.clear();
    this.lemma.push(literal);
    this.state.proof.addByCases(this.lemma, this.cases);
    this.assign(root);
  }

  private assign(root: i32): void {
    deriveUnit(this.state, root);
    this.reviewUsesOf(variableOf(root));
  }

  private merge(first: i32, second: i32): void {
    const values = this.state.trail.values;
    const firstRoot = this.find(first);
    const secondRoot = this.find(second);
    if (firstRoot === secondRoot || values[firstRoot] * values[secondRoot] > 0) return;
    this.addImplication(first, second);
    this.addImplication(second, first);
    this.state.statistics.count(Counter.CongruentGates);
    if (values[firstRoot] !== 0) this.assign(values[firstRoot] > 0 ? secondRoot : negate(secondRoot));
    else if (values[secondRoot] !== 0) this.assign(values[secondRoot] > 0 ? firstRoot : negate(firstRoot));
    else if (firstRoot === negate(secondRoot)) {
      deriveUnit(this.state, first);
      this.state.refute();
    } else if (this.uses.size(variableOf(firstRoot)) < this.uses.size(variableOf(secondRoot))) {
      this.unite(firstRoot, secondRoot);
    } else this.unite(secondRoot, firstRoot);
  }

  private addImplication(premise: i32, conclusion: i32): void {
    const lemma = this.lemma;
    lemma.clear();
    lemma.push(negate(premise));
    if (conclusion !== negate(premise)) lemma.push(conclusion);
    this.state.proof.addByCases(lemma, this.cases);
    if (lemma.size === 2) this.state.arena.allocate(lemma, 0, 0);
  }

  private unite(child: i32, parent: i32): void {
    const uses = this.uses;
    if (CHECKED) invariant(this.parents[child] + this.parents[parent] === 0, 'congruence: only roots unite');
    this.parents[child] = parent;
    this.parents[negate(child)] = negate(parent);
    this.reviewUsesOf(variableOf(child));
    for (let place = uses.start(variableOf(child)); place < uses.end(variableOf(child)); place += 2)
      uses.push(variableOf(parent), uses.pool[place], 0);
  }

  private reviewUsesOf(variable: i32): void {
    const words = this.table.words;
    for (let place = this.uses.start(variable); place < this.uses.end(variable); place += 2) {
      const gate = this.uses.pool[place];
      if (words.get(gate + IS_PENDING) === 0) this.pending.push(gate);
      words.set(gate + IS_PENDING, 1);
    }
  }

  private find(literal: i32): i32 {
    const parents = this.parents;
    let root = literal;
    while (parents[root] !== 0) root = parents[root];
    for (let member = literal; member !== root;) {
      const parent = parents[member];
      parents[member] = root;
      member = parent;
    }
    return root;
  }
}
