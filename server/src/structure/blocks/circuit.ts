/**
 * Reads a block of clauses as a circuit: an order in which each helper variable follows from earlier ones.
 * That order serves twice. Running the circuit shows what the block does, and the certificate's checker
 * follows it to prove as much. The checker's tables stay small only if each part of a counter is finished
 * before it is joined to another, so the helper that depends on the fewest inputs always goes next.
 */
import { Agenda } from '../../propagation/agenda';
import { slotOf } from '../../propagation/occurrences';
import type { Task } from '../../solver/task';
import type { Stage } from '../constraint';
import { DisjointSets } from '../disjoint-sets';
import { ALL, Samples } from './samples';

/** Variables 1 to `inputCount` are the inputs, and the rest are helpers. */
export interface Netlist {
  clauses: number[][];
  inputCount: number;
  variableCount: number;
}

/** Literals visited for each literal of the block, beyond which it is taken for no encoding at all. */
const EFFORT = 400;
/** The same past a block's first clauses. Only modulo counters need much guessing, and they are compact. */
const EFFORT_IN_THE_BULK = 50;
const CLAUSES_AT_FULL_EFFORT = 3000;
const MOST_GUESSES_IN_A_ROW = 3;
const EFFORT_A_SLICE = 5000;

/** Undefined if no order is found within the effort. `rows` of the stages index `netlist.clauses`. */
export function orderCircuit(netlist: Netlist): Task<Stage[] | undefined> {
  return new Ordering(netlist).run();
}

/** In a counter that defines its helpers both ways, a fixed output flows back and can confuse the order. */
export function* orderWithUnitsLast(netlist: Netlist): Task<Stage[] | undefined> {
  const clauses = netlist.clauses.map((clause) => (clause.length === 1 ? [] : clause));
  const stages = yield* orderCircuit({ ...netlist, clauses });
  const isUnit = ({ rows }: Stage): boolean => rows.some((row) => clauses[row].length === 0);
  return stages && [...stages.filter((stage) => !isUnit(stage)), ...stages.filter(isUnit)];
}

/**
 * Runs 32 assignments at once, one a bit. `values` has those of the inputs, and gets those of the helpers.
 * Returns the assignments under which all clauses hold.
 */
export function runCircuit({ clauses }: Netlist, stages: readonly Stage[], values: Int32Array): number {
  let violated = 0;
  for (const stage of stages) violated |= runStage(clauses, stage, values);
  return ~violated;
}

/** A helper that is not forced gets the value that is of no use to its own clauses, as others may need it. */
function runStage(clauses: number[][], { variable, rows }: Stage, values: Int32Array): number {
  let [forcedTrue, forcedFalse, violated, balance] = [0, 0, 0, 0];
  for (const row of rows) {
    const clause = clauses[row];
    const unmet = othersFalse(clause, variable, values);
    if (variable === 0) violated |= unmet;
    else if (clause.includes(variable)) {
      forcedTrue |= unmet;
      balance++;
    } else {
      forcedFalse |= unmet;
      balance--;
    }
  }
  values[variable] = balance < 0 ? ~forcedFalse : forcedTrue;
  return violated | (forcedTrue & forcedFalse);
}

function othersFalse(clause: number[], variable: number, values: Int32Array): number {
  let mask = ALL;
  for (const literal of clause)
    if (literal !== variable && literal !== -variable)
      mask &= literal > 0 ? ~values[literal] : values[-literal];
  return mask;
}

class Ordering {
  private readonly stages: Stage[] = [];
  private readonly clauses: number[][];
  private readonly occurrences: number[][];
  private readonly isPlaced: Uint8Array;
  /** By clause: its variables that are not yet placed. */
  private readonly openCounts: Int32Array;
  /** By literal: its clauses that wait for another variable. */
  private readonly waiting: Int32Array;
  /** By variable: the samples in which its complete clauses force it. */
  private readonly forced: Int32Array;
  private readonly values: Int32Array;
  /** Placed variables are in one part once a stage has used them together. */
  private readonly parts: DisjointSets;
  private readonly inputsIn: Int32Array;
  private readonly ready = new Agenda();
  private readonly isQueued: Uint8Array;
  /** Clauses that are left until their variables are in one part anyway. */
  private deferred: number[] = [];
  private effort = 0;

  constructor(private readonly netlist: Netlist) {
    const size = netlist.variableCount + 1;
    this.clauses = netlist.clauses;
    this.occurrences = Array.from({ length: size }, () => []);
    this.isPlaced = new Uint8Array(size).fill(1, 0, netlist.inputCount + 1);
    this.isQueued = this.isPlaced.slice();
    this.openCounts = new Int32Array(this.clauses.length);
    this.waiting = new Int32Array(2 * size);
    this.forced = new Int32Array(size);
    this.values = new Samples(netlist.inputCount, size).ofEveryDensity();
    this.parts = new DisjointSets(size);
    this.inputsIn = new Int32Array(size).fill(1, 1, netlist.inputCount + 1);
  }

  *run(): Task<Stage[] | undefined> {
    this.index();
    let guessesInARow = 0;
    let sliceEnd = this.effort - EFFORT_A_SLICE;
    for (let left = this.netlist.variableCount - this.netlist.inputCount; left > 0; left--) {
      const ready = this.nextReady();
      guessesInARow = ready ? 0 : guessesInARow + 1;
      if (this.effort < 0 || guessesInARow > MOST_GUESSES_IN_A_ROW) return undefined;
      this.place(ready ?? this.guess());
      if (this.effort > sliceEnd) continue;
      sliceEnd = this.effort - EFFORT_A_SLICE;
      yield;
    }
    for (const row of this.deferred) this.addStage(0, [row]);
    return this.stages;
  }

  private index(): void {
    for (const [row, clause] of this.clauses.entries()) {
      this.effort += (row < CLAUSES_AT_FULL_EFFORT ? EFFORT : EFFORT_IN_THE_BULK) * clause.length;
      for (const literal of clause) {
        if (this.isPlaced[Math.abs(literal)]) continue;
        this.occurrences[Math.abs(literal)].push(row);
        this.openCounts[row]++;
        this.waiting[slotOf(literal)]++;
      }
    }
    for (let row = 0; row < this.clauses.length; row++) {
      if (this.openCounts[row] === 0) this.addStage(0, [row]);
      if (this.openCounts[row] === 1) this.complete(row);
    }
  }

  /** The clause now waits for one variable only. */
  private complete(row: number): void {
    const clause = this.clauses[row];
    const literal = clause.find((each) => !this.isPlaced[Math.abs(each)]) ?? 0;
    const variable = Math.abs(literal);
    this.forced[variable] |= othersFalse(clause, variable, this.values);
    const isReady = --this.waiting[slotOf(literal)] === 0 || this.forced[variable] === ALL;
    if (!isReady || this.isQueued[variable]) return;
    this.isQueued[variable] = 1;
    this.ready.push({ literal: variable, row, rank: 0 });
  }

  private nextReady(): number | undefined {
    for (let next = this.ready.pop(); next; next = this.ready.pop()) {
      const rank = this.inputsUnder(this.partsOf(this.definitionOf(next.literal)));
      if (rank <= next.rank) return next.literal;
      this.ready.push({ ...next, rank });
    }
    return undefined;
  }

  /**
   * Nothing follows by itself, as with the carry of a modulo totalizer. The part with the fewest open
   * neighbours is nearest to done, and its most used neighbour is the one that the others wait for.
   */
  private guess(): number {
    const neighbours = new Map<number, Map<number, number>>();
    for (const [row, clause] of this.clauses.entries()) {
      this.effort--;
      if (this.openCounts[row] === 0 || this.openCounts[row] === clause.length) continue;
      for (const part of this.partsOf([row])) {
        if (this.inputsIn[part] === 0) continue;
        const uses = neighbours.get(part) ?? new Map<number, number>();
        neighbours.set(part, uses);
        for (const variable of clause.map(Math.abs))
          if (!this.isPlaced[variable]) uses.set(variable, (uses.get(variable) ?? 0) + 1);
      }
    }
    const [nearest] = [...neighbours].sort(
      ([a, usesA], [b, usesB]) => usesA.size - usesB.size || this.inputsIn[a] - this.inputsIn[b],
    );
    return nearest ? [...nearest[1]].sort((a, b) => b[1] - a[1])[0][0] : this.isPlaced.indexOf(0);
  }

  /**
   * The complete clauses that settle a variable. If those of one sign are all complete, they do so alone. A
   * variable that was guessed is false unless forced, as encoders have it.
   */
  private definitionOf(variable: number): number[] {
    const complete = this.occurrences[variable].filter((row) => this.openCounts[row] === 1);
    this.effort -= this.occurrences[variable].length;
    if (this.forced[variable] === ALL) return complete;
    const side = [variable, -variable].find((literal) => this.waiting[slotOf(literal)] === 0) ?? variable;
    return complete.filter((row) => this.clauses[row].includes(side));
  }

  private place(variable: number): void {
    const definition = this.definitionOf(variable);
    const isJoining = this.partsOf(definition).filter((part) => this.inputsIn[part] > 0).length > 1;
    this.addStage(variable, definition);
    this.isPlaced[variable] = this.isQueued[variable] = 1;
    const isDefining = new Set(definition);
    const due = isJoining ? this.deferred.splice(0) : [];
    for (const row of this.occurrences[variable]) {
      if (--this.openCounts[row] === 1) this.complete(row);
      else if (this.openCounts[row] === 0 && !isDefining.has(row)) due.push(row);
    }
    for (const row of due) {
      const parts = this.partsOf([row]);
      const largest = parts.reduce((most, part) => Math.max(most, this.inputsIn[part]), 0);
      if (this.inputsUnder(parts) <= largest + 1) this.addStage(0, [row]);
      else this.deferred.push(row);
    }
  }

  private addStage(variable: number, rows: number[]): void {
    // A variable that depends on no input is a constant, and ties nothing together.
    const parts = this.partsOf(rows).filter((part) => this.inputsIn[part] > 0);
    const kept = parts[0] ?? variable;
    this.inputsIn[kept] = this.inputsUnder(parts);
    for (const part of parts) this.parts.join(kept, part);
    if (variable !== 0) this.parts.join(kept, variable);
    this.stages.push({ variable, rows });
    runStage(this.clauses, { variable, rows }, this.values);
  }

  private partsOf(rows: number[]): number[] {
    const parts = new Set<number>();
    for (const row of rows)
      for (const literal of this.clauses[row])
        if (this.isPlaced[Math.abs(literal)]) parts.add(this.parts.find(Math.abs(literal)));
    this.effort -= rows.length;
    return [...parts];
  }

  private inputsUnder(parts: number[]): number {
    return parts.reduce((sum, part) => sum + this.inputsIn[part], 0);
  }
}
