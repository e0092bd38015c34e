/** The one solver of this instance, and the lists through which the host passes data in and out. */
import { newBytes, newInts, reserveInts, type ByteArray, type IntArray } from '../../portable/arrays';
import { IntList } from '../../portable/int-list';
import { Search } from '../search/search';
import { State } from '../state/state';
import { larger } from '../support/arithmetic';
import { fromDimacs, toDimacs, variableOf } from '../support/literals';

export class Instance {
  readonly state: State;
  readonly search: Search;
  input: IntArray = newInts(0);
  model: ByteArray = newBytes(0);
  readonly output: IntList = new IntList();
  private readonly literals: IntList = new IntList();

  constructor() {
    const state = new State();
    this.state = state;
    this.search = new Search(state);
  }

  reserveInput(length: i32): void {
    if (length > this.input.length) this.input = reserveInts(this.input, 0, 2 * length);
  }

  /** Takes a DIMACS literal from the host, which may name a new variable. */
  literalOf(dimacs: i32): i32 {
    const literal = fromDimacs(dimacs);
    if (variableOf(literal) > this.state.variables.count) this.declareVariables(variableOf(literal));
    return literal;
  }

  readLiterals(from: i32, to: i32): IntList {
    const literals = this.literals;
    let highest = 0;
    literals.clear();
    for (let index = from; index < to; index++) {
      const literal = fromDimacs(this.input[index]);
      literals.push(literal);
      highest = larger(highest, literal);
    }
    if (variableOf(highest) > this.state.variables.count) this.declareVariables(variableOf(highest));
    return literals;
  }

  /** Returns their number. */
  writeLiterals(literals: IntArray, from: i32, to: i32): i32 {
    this.output.clear();
    for (let index = from; index < to; index++) this.output.push(toDimacs(literals[index]));
    return to - from;
  }

  declareVariables(count: i32): void {
    this.search.interludes.interrupt();
    this.state.declareVariables(count);
  }

  /** Makes the state safe to change. */
  settle(): void {
    if (!this.search.intake.isLoading) this.search.settle();
  }
}

export let instance: Instance = new Instance();

/** For tests that run the source as JavaScript, where all solvers share this module: starts a new one. */
export function renew(): void {
  instance = new Instance();
}
