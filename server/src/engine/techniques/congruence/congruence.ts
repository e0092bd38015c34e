/**
 * Congruence closure: recovers gates from the clauses (AND, XOR, if-then-else, majority, and small truth
 * tables), and equates the outputs of gates with equal inputs, which makes further inputs equal. It merges
 * the identical parts of two circuits, on which CDCL can take exponential time. The equivalences are added as
 * binary clauses, for `Equivalences` to substitute.
 *
 * Biere, Fazekas, Fleury and Froleyks, "Clausal Congruence Closure" (SAT 2024).
 */
import type { State } from '../../state/state';
import { Counter } from '../../state/statistics';
import type { Occurrences } from '../occurrences';
import { Backoff, Technique } from '../technique';
import { Closure } from './closure';
import { Extraction } from './extraction';
import { GateTable } from './gate-table';

export class Congruence extends Technique {
  readonly backoff: Backoff = new Backoff();
  private readonly closure: Closure;
  private readonly extraction: Extraction;
  private variable: i32 = 0;
  private mergedBefore: f64 = 0;

  constructor(
    private readonly state: State,
    private readonly occurrences: Occurrences,
  ) {
    super();
    const closure = new Closure(state, new GateTable());
    this.closure = closure;
    this.extraction = new Extraction(state, occurrences, closure);
  }

  start(): void {
    this.occurrences.open();
    this.variable = 0;
    this.mergedBefore = this.state.statistics.get(Counter.CongruentGates);
  }

  step(): boolean {
    const count = this.state.variables.count;
    if (this.variable === count) return this.closure.step();
    this.extraction.extract(++this.variable);
    if (this.variable === count) this.closure.start();
    return true;
  }

  finish(): void {
    this.backoff.note(this.state.statistics.get(Counter.CongruentGates) > this.mergedBefore);
    this.closure.discard();
    this.occurrences.close();
  }
}
