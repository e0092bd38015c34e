/**
 * Unit propagation over whole constraints, in an order that the caller chooses. The engine propagates in
 * whatever order is fastest; this one is for when the order matters, since someone will read it.
 */
import { literalsOf, rowCount } from '../dimacs/formula';
import { valueOf } from '../solver/check-model';
import type { WeightedSum } from '../solver/encoding/weighted-sum';
import type { Task } from '../solver/task';
import { isPauseDue } from '../solver/pacing';
import { Agenda, type Implication } from './agenda';
import { indexOccurrences, slotOf, type Occurrences } from './occurrences';
import { shortfallOf, slackOf, spareWeightOf, toRules, type Constraints, type Rules } from './rules';

/** The reason of a literal that no row forced. */
export const NO_ROW = -1;

/** Lower ranks are propagated first. A literal of 0 stands for a conflict. */
export type Ranking = (literal: number, row: number, propagator: Propagator) => number;

const LITERALS_A_SLICE = 4096;
const CONFLICTS_FIRST: Ranking = (literal) => (literal === 0 ? 0 : 1);

export class Propagator {
  readonly values: Int8Array;
  readonly trail: number[] = [];
  /** By variable, as are `ranks` and `positions`. */
  readonly reasons: Int32Array;
  readonly ranks: Int32Array;
  /** The violated row, from a conflict until the next `undo`. */
  conflict?: number;
  /** Occurrences visited so far: a measure of time that repeats exactly. */
  work = 0;
  private readonly positions: Int32Array;
  /** How many more of its literals a row can lose before it may force one. */
  private readonly patience: Int32Array;
  private readonly agenda = new Agenda();

  private constructor(
    readonly rules: Rules,
    readonly occurrences: Occurrences,
    private readonly ranking: Ranking,
  ) {
    this.values = new Int8Array(rules.variableCount + 1);
    this.reasons = new Int32Array(rules.variableCount + 1);
    this.ranks = new Int32Array(rules.variableCount + 1);
    this.positions = new Int32Array(rules.variableCount + 1);
    this.patience = new Int32Array(rowCount(rules));
  }

  /** What the rows force from the start waits for the first `propagate`. */
  static *over(rules: Rules, ranking: Ranking = CONFLICTS_FIRST): Task<Propagator> {
    const propagator = new Propagator(rules, yield* indexOccurrences(rules), ranking);
    for (let row = 0; row < rowCount(rules); row++) {
      propagator.patience[row] = initialPatience(rules, row, propagator.values);
      if (propagator.patience[row] <= 0) propagator.examine(row);
      if (isPauseDue(row)) yield;
    }
    return propagator;
  }

  /** At the fixpoint of satisfiable constraints and assumptions. */
  static *under(constraints: Constraints, assumptions: readonly number[]): Task<Propagator> {
    const propagator = yield* Propagator.over(yield* toRules(constraints));
    for (const literal of assumptions)
      if (valueOf(propagator.values, literal) === 0) propagator.suppose(literal);
    yield* propagator.settle();
    return propagator;
  }

  /** Assigns a literal for no reason. It must be unassigned. */
  suppose(literal: number): void {
    this.assign({ literal, row: NO_ROW, rank: 0 });
  }

  /** Assigns up to `limit` literals. Returns whether it has reached a conflict or the fixpoint. */
  propagate(limit = Infinity): boolean {
    for (let assigned = 0; assigned < limit && this.conflict === undefined; assigned++) {
      const next = this.agenda.pop();
      if (!next) return true;
      // A literal that has become false is passed over: its row is on the agenda again, as violated.
      if (next.literal === 0) this.conflict = next.row;
      else if (valueOf(this.values, next.literal) === 0) this.assign(next);
    }
    return this.conflict !== undefined;
  }

  /** As `propagate`, for when there may be millions of literals. */
  *settle(): Task<void> {
    while (!this.propagate(LITERALS_A_SLICE)) yield;
  }

  /** Goes back to a fixpoint at which the trail had this length. */
  undo(length: number): void {
    this.conflict = undefined;
    this.agenda.clear();
    for (let index = this.trail.length - 1; index >= length; index--) {
      this.values[Math.abs(this.trail[index])] = 0;
      this.changePatience(this.trail[index], 1);
    }
    this.trail.length = length;
  }

  /** The true literals from which `row` forced the assigned `literal`. */
  premisesOf(literal: number, row: number): number[] {
    return this.assignedBefore(row, this.positions[Math.abs(literal)]);
  }

  /** The true literals that violate `row`. */
  violatorsOf(row: number): number[] {
    return this.assignedBefore(row, Infinity);
  }

  /** The literals that the conflict rests on, suppositions included, leaving out the first `from` of the trail. */
  conflictCone(from = 0): number[] {
    const isRecent = (literal: number): boolean => this.positions[Math.abs(literal)] >= from;
    const cone = new Set(this.conflict === undefined ? [] : this.violatorsOf(this.conflict).filter(isRecent));
    for (const literal of cone) {
      const row = this.reasons[Math.abs(literal)];
      if (row === NO_ROW) continue;
      for (const premise of this.premisesOf(literal, row)) if (isRecent(premise)) cone.add(premise);
    }
    return this.inTrailOrder([...cone]);
  }

  inTrailOrder(literals: number[]): number[] {
    return literals.toSorted((a, b) => this.positions[Math.abs(a)] - this.positions[Math.abs(b)]);
  }

  private assignedBefore(row: number, position: number): number[] {
    const found = new Set<number>();
    for (const literal of literalsOf(this.rules, row)) {
      const value = valueOf(this.values, literal);
      const counts = value < 0 || (value > 0 && this.rules.isParity[row] === 1);
      if (counts && this.positions[Math.abs(literal)] < position) found.add(value * literal);
    }
    return [...found];
  }

  private assign({ literal, row, rank }: Implication): void {
    const variable = Math.abs(literal);
    this.values[variable] = Math.sign(literal);
    this.reasons[variable] = row;
    this.ranks[variable] = rank;
    this.positions[variable] = this.trail.push(literal) - 1;
    this.changePatience(literal, -1);
  }

  private changePatience(literal: number, change: number): void {
    const { starts, rows } = this.occurrences;
    const falseSlot = slotOf(-literal);
    const trueSlot = slotOf(literal);
    for (let at = starts[falseSlot]; at < starts[falseSlot + 1]; at++) {
      if ((this.patience[rows[at]] += change) <= 0 && change < 0) this.examine(rows[at]);
    }
    for (let at = starts[trueSlot]; at < starts[trueSlot + 1]; at++) {
      if (!this.rules.isParity[rows[at]]) continue;
      if ((this.patience[rows[at]] += change) <= 0 && change < 0) this.examine(rows[at]);
    }
    this.work += 1 + starts[(trueSlot | 1) + 1] - starts[trueSlot & ~1];
  }

  private examine(row: number): void {
    if (this.rules.isParity[row]) return this.examineParity(row);
    const sum = this.rules.weighted?.get(row);
    if (sum) return this.examineWeighted(row, sum);
    const { literals, offsets } = this.rules;
    const slack = slackOf(this.rules, row, this.values);
    if (slack < 0) return this.schedule(0, row);
    for (let at = offsets[row]; at + slack < offsets[row + 1]; at++) {
      const literal = literals[at];
      if (literals[at + slack] === literal && valueOf(this.values, literal) === 0)
        this.schedule(literal, row);
    }
  }

  private examineWeighted(row: number, sum: WeightedSum): void {
    const spare = spareWeightOf(sum, this.values);
    if (spare < 0n) return this.schedule(0, row);
    for (let at = 0; sum.weights[at] > spare; at++)
      if (valueOf(this.values, sum.literals[at]) === 0) this.schedule(sum.literals[at], row);
  }

  private examineParity(row: number): void {
    const open = literalsOf(this.rules, row).find((literal) => valueOf(this.values, literal) === 0);
    const isShort = shortfallOf(this.rules, row, this.values) !== 0;
    if (open !== undefined) this.schedule(isShort ? open : -open, row);
    else if (isShort) this.schedule(0, row);
  }

  private schedule(literal: number, row: number): void {
    this.agenda.push({ literal, row, rank: this.ranking(literal, row, this) });
  }
}

function initialPatience(rules: Rules, row: number, unassigned: Int8Array): number {
  if (rules.weighted?.has(row)) return slackOf(rules, row, unassigned);
  const { literals, offsets } = rules;
  const size = offsets[row + 1] - offsets[row];
  if (rules.isParity[row]) return size - 1;
  let longestRun = 1;
  for (let at = offsets[row] + 1, run = 1; at < offsets[row + 1]; at++) {
    run = literals[at] === literals[at - 1] ? run + 1 : 1;
    longestRun = Math.max(longestRun, run);
  }
  return size - rules.needs[row] - (longestRun - 1);
}
