/**
 * Bounded variable elimination (BVE): replaces the clauses of a variable by their resolvents, where that
 * makes the formula no larger, or only a little. Encoders bring in many helper variables, and each one that
 * goes shortens propagation and the learnt clauses. The cheapest variable is tried first, and each new
 * clause is used for subsumption.
 *
 * Eén and Biere, "Effective Preprocessing in SAT through Variable and Clause Elimination" (SAT 2005).
 */
import {
  newFloats,
  newInts,
  renewInts,
  resizeFloats,
  type FloatArray,
  type IntArray,
} from '../../../portable/arrays';
import { Option } from '../../options';
import { IndexedHeap } from '../../queues/indexed-heap';
import type { State } from '../../state/state';
import { KEPT, Trait } from '../../state/variables';
import { larger } from '../../support/arithmetic';
import { negate, positive } from '../../support/literals';
import type { Occurrences } from '../occurrences';
import { Allowance, Technique } from '../technique';
import { Resolution } from './resolution';
import { Subsumption } from './subsumption';

const MAX_OCCURRENCES: i32 = 2000;
const MAX_GROWTH: i32 = 16;
const FIRST_FLOOR: f64 = 3e8;
const LATER_FLOOR: f64 = 2e7;

export class Elimination extends Technique {
  private readonly allowance: Allowance;
  private readonly subsumption: Subsumption;
  private readonly resolution: Resolution;
  private readonly candidates: IndexedHeap = new IndexedHeap(4);
  /** The heap lives in these three arrays, which exist only during a turn. */
  private scores: FloatArray = newFloats(0);
  private heapItems: IntArray = newInts(0);
  private heapPlaces: IntArray = newInts(0);
  /** The clauses that one elimination may add. It rises each time nothing is left to eliminate. */
  private growth: i32 = 0;
  private floor: f64 = FIRST_FLOOR;
  private reserved: f64 = 0;

  constructor(
    private readonly state: State,
    private readonly occurrences: Occurrences,
  ) {
    super();
    this.allowance = new Allowance(state.statistics);
    this.subsumption = new Subsumption(state, occurrences);
    this.resolution = new Resolution(state, occurrences);
  }

  start(): void {
    const state = this.state;
    this.reserved = this.allowance.renew(state.options.real(Option.EliminationEffort), this.floor) / 2;
    this.floor = LATER_FLOOR;
    this.occurrences.open();
    this.subsumption.start();
    if (state.options.isOn(Option.Definitions)) this.resolution.definition.environment.open();
    this.allocateHeap(state.capacity);
    this.candidates.moveInto(this.scores, this.heapItems, this.heapPlaces);
    for (let variable = 1; variable <= state.variables.count; variable++) this.schedule(variable);
  }

  step(): boolean {
    const occurrences = this.occurrences;
    const subsumes = this.state.options.isOn(Option.Subsumption);
    if (!this.allowance.remains()) return false;
    occurrences.lists.tidy(this.state.sorter);
    if (subsumes && occurrences.changed.size > 0) this.subsumption.tryClause(occurrences.changed.pop());
    else if (subsumes && this.subsumption.hasOldClauses() && this.allowance.left() > this.reserved) {
      this.subsumption.tryOldClause();
    } else if (occurrences.touched.size > 0) {
      while (occurrences.touched.size > 0) this.schedule(occurrences.touched.pop());
    } else if (!this.candidates.isEmpty()) this.tryCheapest();
    else {
      this.allowMoreGrowth();
      return false;
    }
    return true;
  }

  finish(): void {
    this.resolution.definition.environment.close();
    this.candidates.discard();
    this.allocateHeap(0);
    this.occurrences.close();
    this.state.order.dropClosed();
  }

  private allocateHeap(length: i32): void {
    this.scores = resizeFloats(this.scores, length);
    this.heapItems = renewInts(this.heapItems, length);
    this.heapPlaces = renewInts(this.heapPlaces, length);
  }

  private schedule(variable: i32): void {
    if (!this.isCandidate(variable)) return;
    const positives = this.occurrences.counts[positive(variable)] as f64;
    const negatives = this.occurrences.counts[negate(positive(variable))] as f64;
    const before = this.scores[variable];
    const score = -(positives * negatives + positives + negatives);
    this.scores[variable] = score;
    if (!this.candidates.contains(variable)) this.candidates.insert(variable);
    else if (score > before) this.candidates.raise(variable);
    else if (score < before) this.candidates.lower(variable);
  }

  private isCandidate(variable: i32): boolean {
    const state = this.state;
    if (!state.isOpen(variable) || state.variables.has(variable, KEPT | Trait.Resistant)) return false;
    return state.options.isOn(Option.Elimination);
  }

  private tryCheapest(): void {
    const variable = this.candidates.peek(0);
    const counts = this.occurrences.counts;
    this.candidates.pop();
    this.state.statistics.tick(2);
    if (!this.isCandidate(variable)) return;
    this.state.variables.give(variable, Trait.Resistant);
    const occurrences = counts[positive(variable)] + counts[negate(positive(variable))];
    if (occurrences <= MAX_OCCURRENCES) this.resolution.tryToEliminate(variable, this.growth);
  }

  private allowMoreGrowth(): void {
    if (this.growth === MAX_GROWTH) return;
    this.growth = larger(1, 2 * this.growth);
    const variables = this.state.variables;
    for (let variable = 1; variable <= variables.count; variable++) variables.take(variable, Trait.Resistant);
  }
}
