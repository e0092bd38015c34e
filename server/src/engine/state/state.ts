import { newBytes, resizeBytes, type ByteArray } from '../../portable/arrays';
import { Order } from '../heuristics/order';
import { Phases } from '../heuristics/phases';
import { Options } from '../options';
import { larger } from '../support/arithmetic';
import { NO_LITERAL } from '../support/literals';
import { Random } from '../support/random';
import { Sorter } from '../support/sorter';
import { Arena, NO_CLAUSE } from './arena';
import { Assumptions } from './assumptions';
import { Events } from './events';
import { Extension } from './extension';
import { Proof } from './proof';
import { Statistics } from './statistics';
import { Trail } from './trail';
import { isOpen, Variables } from './variables';
import { Watches } from './watches';

/** The data that all procedures share. It holds no procedure, so they can all import it. */
export class State {
  readonly options: Options;
  readonly statistics: Statistics = new Statistics();
  readonly variables: Variables;
  readonly arena: Arena;
  readonly watches: Watches;
  readonly trail: Trail;
  readonly assumptions: Assumptions = new Assumptions();
  readonly order: Order;
  readonly phases: Phases;
  readonly extension: Extension = new Extension();
  readonly proof: Proof = new Proof();
  readonly events: Events;
  readonly random: Random;
  readonly sorter: Sorter = new Sorter();
  /** Scratch space by literal, 0 between procedures. */
  marks: ByteArray = newBytes(0);
  /** The falsified clause that the search has yet to learn from. */
  conflict: i32 = NO_CLAUSE;
  isAnalyzed: boolean = false;
  /** The clauses are unsatisfiable whatever is assumed. */
  isRefuted: boolean = false;
  isStable: boolean = false;
  /** Arrays by variable have this length. */
  capacity: i32 = 0;

  constructor() {
    const options = new Options();
    const variables = new Variables();
    const arena = new Arena();
    const trail = new Trail();
    const random = new Random();
    this.options = options;
    this.variables = variables;
    this.arena = arena;
    this.trail = trail;
    this.random = random;
    this.watches = new Watches(arena);
    this.events = new Events(arena, variables);
    this.phases = new Phases(options);
    this.order = new Order(options, trail, variables, random);
    this.resize(1);
  }

  declareVariables(count: i32): void {
    if (count >= this.capacity) this.resize(larger(count + 1, this.capacity + (this.capacity >> 1)));
    while (this.variables.count < count) this.order.add(++this.variables.count);
  }

  reserveVariables(count: i32): void {
    if (count >= this.capacity) this.resize(count + 1);
  }

  addVariable(): i32 {
    this.declareVariables(this.variables.count + 1);
    this.variables.addedCount++;
    return this.variables.count;
  }

  /** @inline */
  isComplete(): boolean {
    return this.trail.size + this.variables.eliminatedCount === this.variables.count;
  }

  /** @inline */
  isOpen(variable: i32): boolean {
    return isOpen(this.variables, this.trail, variable);
  }

  remainingVariables(): i32 {
    return this.variables.count - this.variables.eliminatedCount - this.trail.rootSize();
  }

  refute(): void {
    if (!this.isRefuted) this.proof.addShort(NO_LITERAL, NO_LITERAL, NO_LITERAL);
    this.isRefuted = true;
  }

  private resize(capacity: i32): void {
    this.capacity = capacity;
    this.marks = resizeBytes(this.marks, 2 * capacity);
    this.variables.resize(capacity);
    this.trail.resize(capacity);
    this.watches.lists.resize(2 * capacity);
    this.phases.resize(capacity);
    this.order.resize(capacity);
  }
}
