/**
 * Congruence closure: recovers AND, XOR and if-then-else gates from the clauses, and equates the outputs of
 * gates with equal inputs, which makes further inputs equal. It merges the identical parts of two circuits,
 * on which CDCL can take exponential time. The equivalences are added as binary clauses, for `Equivalences`
 * to substitute.
 *
 * Biere, Fazekas, Fleury and Froleyks, "Clausal Congruence Closure" (SAT 2024).
 */
import { IntList } from '../../../portable/int-list';
import type { State } from '../../state/state';
import { Counter } from '../../state/statistics';
import { negate, positive } from '../../support/literals';
import { CONDITION, Gates, VALUE } from '../gates';
import type { Occurrences } from '../occurrences';
import { Technique } from '../technique';
import { Closure } from './closure';
import { GateKind, GateTable } from './gate-table';

export class Congruence extends Technique {
  private readonly gates: Gates;
  private readonly table: GateTable;
  private readonly closure: Closure;
  private readonly found: IntList = new IntList();
  private readonly inputs: IntList = new IntList();
  private variable: i32 = 0;
  private mergedBefore: f64 = 0;
  private delay: i32 = 0;
  private skipped: i32 = 0;

  constructor(
    private readonly state: State,
    private readonly occurrences: Occurrences,
  ) {
    super();
    const table = new GateTable();
    this.table = table;
    this.gates = new Gates(state, occurrences);
    this.closure = new Closure(state, table);
  }

  /** Each turn that finds nothing doubles the number of rounds that it sits out. */
  isWorthwhile(): boolean {
    return this.skipped++ >= this.delay;
  }

  start(): void {
    this.occurrences.open();
    this.variable = 0;
    this.mergedBefore = this.state.statistics.get(Counter.CongruentGates);
  }

  step(): boolean {
    const count = this.state.variables.count;
    if (this.variable < count) {
      this.extract(positive(++this.variable));
      if (this.variable === count) this.closure.start();
    } else if (this.closure.pending.size > 0) this.closure.step();
    else return false;
    return true;
  }

  finish(): void {
    const isFruitless = this.state.statistics.get(Counter.CongruentGates) === this.mergedBefore;
    this.delay = isFruitless ? 2 * this.delay + 1 : 0;
    this.skipped = 0;
    this.closure.discard();
    this.occurrences.close();
  }

  private extract(output: i32): void {
    this.gates.load(output);
    this.extractAnds(output);
    this.extractAnds(negate(output));
    this.gates.findChoices(this.found);
    const branches = this.gates.branches;
    for (let index = 0; index < this.found.size; index += 2) {
      this.inputs.clear();
      this.inputs.push(branches.get(this.found.get(index) + CONDITION));
      this.inputs.push(branches.get(this.found.get(index) + VALUE));
      this.inputs.push(branches.get(this.found.get(index + 1) + VALUE));
      this.closure.pending.push(this.table.add(GateKind.Choice, output, this.inputs));
    }
  }

  private extractAnds(output: i32): void {
    const arena = this.state.arena;
    this.gates.findAnds(output, this.found);
    for (let index = 0; index < this.found.size; index++) {
      const base = this.found.get(index);
      this.inputs.clear();
      for (let place = 0; place < arena.size(base); place++) {
        if (arena.literal(base, place) !== output) this.inputs.push(negate(arena.literal(base, place)));
      }
      this.closure.pending.push(this.table.add(GateKind.And, output, this.inputs));
    }
  }
}
