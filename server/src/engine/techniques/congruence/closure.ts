import { newInts, renewInts, type IntArray } from '../../../portable/arrays';
import { IntList } from '../../../portable/int-list';
import { normalize } from '../../search/clauses';
import type { State } from '../../state/state';
import { Counter } from '../../state/statistics';
import { negate, NO_LITERAL, variableOf } from '../../support/literals';
import type { PairLists } from '../../support/pair-lists';
import { deriveUnit } from '../root';
import { ARITY, GateKind, INPUTS, KIND, NO_GATE, OUTPUT, type GateTable } from './gate-table';

/** Equates the outputs of gates with equal inputs, and then looks again at the gates that use them. */
export class Closure {
  readonly pending: IntList = new IntList();
  /** By variable, the gates that it is an input of. They take the place of the occurrences. */
  private readonly uses: PairLists;
  /** By literal: an equivalent one that is nearer the representative, or 0. */
  private parents: IntArray = newInts(0);
  private readonly inputs: IntList = new IntList();
  private readonly binary: IntList = new IntList();

  constructor(
    private readonly state: State,
    private readonly table: GateTable,
  ) {
    this.uses = state.watches.lists;
  }

  /** `pending` must list all the gates. */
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
    this.table.discard();
  }

  step(): void {
    const words = this.table.words;
    const gate = this.pending.pop();
    this.uses.tidy(this.state.sorter);
    const arity = words.get(gate + ARITY);
    this.inputs.clear();
    for (let index = 0; index < arity; index++) this.inputs.push(this.find(words.get(gate + INPUTS + index)));
    this.state.statistics.tick(3 + arity);
    if (words.get(gate + KIND) === GateKind.And) this.reviewAnd(gate, words.get(gate + OUTPUT));
    else this.reviewChoice(gate, words.get(gate + OUTPUT));
  }

  private visitInputs(isLaidOut: boolean): void {
    const words = this.table.words;
    for (let index = 0; index < this.pending.size; index++) {
      const gate = this.pending.get(index);
      for (let field = INPUTS, end = INPUTS + words.get(gate + ARITY); field < end; field++) {
        const variable = variableOf(words.get(gate + field));
        if (isLaidOut) this.uses.push(variable, gate, 0);
        else this.uses.expect(variable);
      }
    }
  }

  private reviewAnd(gate: i32, output: i32): void {
    const state = this.state;
    const inputs = this.inputs;
    if (!normalize(state, inputs)) return deriveUnit(state, negate(output));
    if (inputs.size === 1) return this.merge(output, inputs.get(0), NO_LITERAL);
    for (let index = 0; index < inputs.size; index++) state.sorter.add(inputs.get(index), inputs.get(index));
    state.sorter.sortInto(inputs);
    this.match(gate, output, NO_LITERAL);
  }

  /** In normal form the condition and the first value are positive, and in an XOR the lower is the condition. */
  private reviewChoice(gate: i32, output: i32): void {
    const inputs = this.inputs;
    const isFlipped = inputs.get(0) & 1;
    const condition = inputs.get(0) ^ isFlipped;
    const sign = inputs.get(1 + isFlipped) & 1;
    const then = inputs.get(1 + isFlipped) ^ sign;
    const otherwise = inputs.get(2 - isFlipped) ^ sign;
    if (then === otherwise) return this.merge(output ^ sign, then, condition);
    const isSwapped = then === negate(otherwise) && then < condition;
    inputs.set(0, isSwapped ? then : condition);
    inputs.set(1, isSwapped ? condition : then);
    inputs.set(2, isSwapped ? negate(condition) : otherwise);
    this.match(gate, output ^ sign, inputs.get(0));
  }

  private match(gate: i32, output: i32, split: i32): void {
    this.table.rewrite(gate, output, this.inputs);
    const twin = this.table.findTwin(gate);
    if (twin !== NO_GATE) this.merge(output, this.table.words.get(twin + OUTPUT), split);
  }

  /** Unit propagation shows the equivalence once `split` has a value. */
  private merge(first: i32, second: i32, split: i32): void {
    const state = this.state;
    const firstRoot = this.find(first);
    const secondRoot = this.find(second);
    if (firstRoot === secondRoot) return;
    this.addImplication(first, second, split);
    this.addImplication(second, first, split);
    state.statistics.count(Counter.CongruentGates);
    if (firstRoot === negate(secondRoot)) {
      deriveUnit(state, first);
      state.refute();
    } else if (this.uses.size(variableOf(firstRoot)) < this.uses.size(variableOf(secondRoot))) {
      this.unite(firstRoot, secondRoot);
    } else this.unite(secondRoot, firstRoot);
  }

  private addImplication(premise: i32, conclusion: i32, split: i32): void {
    const state = this.state;
    const isSplit =
      split !== NO_LITERAL &&
      variableOf(split) !== variableOf(premise) &&
      variableOf(split) !== variableOf(conclusion);
    if (isSplit) state.proof.addShort(negate(premise), conclusion, split);
    this.binary.clear();
    this.binary.push(negate(premise));
    this.binary.push(conclusion);
    state.proof.add(this.binary);
    if (isSplit) state.proof.deleteShort(negate(premise), conclusion, split);
    if (premise !== negate(conclusion)) state.arena.allocate(this.binary, 0, 0);
  }

  private unite(child: i32, parent: i32): void {
    const uses = this.uses;
    this.parents[child] = parent;
    this.parents[negate(child)] = negate(parent);
    for (let place = uses.start(variableOf(child)); place < uses.end(variableOf(child)); place += 2) {
      const gate = uses.pool[place];
      this.pending.push(gate);
      uses.push(variableOf(parent), gate, 0);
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
