/**
 * Finds what a block of clauses means by what it does: its inputs are set true one by one until it fails.
 * No encoding is known by name, so one that we have never seen does as well as any. The result is a
 * well-tested guess, and the certificate's checker proves it before anything rests on it.
 */
import { slotOf } from '../../propagation/occurrences';
import type { Task } from '../../solver/task';
import type { Stage } from '../constraint';
import { runCircuit, type Netlist } from './circuit';
import { ALL, LANES, Samples } from './samples';

/** Literals are those of the netlist. */
export type Meaning = { literals: number[]; when: number[] } & (
  { kind: 'range'; least: number; most: number } | { kind: 'xor'; parity: number }
);

const MOST_INPUTS_TRIED_IN_FULL = 8;
/** Trying every count of more inputs than this would take time in the square of the block's size. */
const MOST_INPUTS_COUNTED_IN_FULL = 512;
const ROUNDS = 4;
const WORK_A_SLICE = 60_000;

export function meaningOf(netlist: Netlist, stages: readonly Stage[]): Task<Meaning | undefined> {
  return new Experiment(netlist, stages).run();
}

/** Rising. Of many inputs, the counts near either end and some between. */
function countsToTry(size: number): number[] {
  const all = Array.from({ length: size + 1 }, (_, count) => count);
  if (size <= MOST_INPUTS_COUNTED_IN_FULL) return all;
  const stride = Math.ceil(size / LANES);
  return all.filter((count) => count < LANES || count > size - LANES || count % stride === 0);
}

class Experiment {
  private readonly samples: Samples;
  private readonly counts: Int32Array;
  /** Inputs that have one sign in all clauses, as the literal that makes those clauses harder to satisfy. */
  private readonly oneSided: number[] = [];
  private readonly twoSided: number[] = [];
  private work = 0;

  constructor(
    private readonly netlist: Netlist,
    private readonly stages: readonly Stage[],
  ) {
    this.samples = new Samples(netlist.inputCount, netlist.variableCount + 1);
    this.counts = new Int32Array(2 * netlist.variableCount + 2);
    for (const clause of netlist.clauses) for (const literal of clause) this.counts[slotOf(literal)]++;
    for (let input = 1; input <= netlist.inputCount; input++) {
      const signs = [input, -input].filter((literal) => this.counts[slotOf(literal)] > 0);
      if (signs.length === 1) this.oneSided.push(-signs[0]);
      if (signs.length === 2) this.twoSided.push(input);
    }
  }

  *run(): Task<Meaning | undefined> {
    const { oneSided, twoSided, counts } = this;
    // The signs of a file may have been scrambled. An input is then more often a premise than not.
    const byMajority = twoSided.map((input) =>
      counts[slotOf(input)] > counts[slotOf(-input)] ? -input : input,
    );
    return (
      (yield* this.asRange(oneSided.concat(twoSided))) ??
      (yield* this.asXor()) ??
      (byMajority.some((literal) => literal < 0)
        ? yield* this.asRange(oneSided.concat(byMajority))
        : undefined)
    );
  }

  private *asXor(): Task<Meaning | undefined> {
    const { twoSided: literals, oneSided: when } = this;
    if (literals.length < 3) return undefined;
    const parity = this.holds(when, literals, () => false) === 0 ? 1 : 0;
    const isAllowed = (count: number): boolean => count % 2 === parity;
    const counts = [0, 1, 2, literals.length >> 1, literals.length - 1];
    return (yield* this.confirms(when, literals, isAllowed, counts))
      ? { kind: 'xor', literals, when, parity }
      : undefined;
  }

  private *asRange(inputs: number[]): Task<Meaning | undefined> {
    if (inputs.length < 2) return undefined;
    const switches = yield* this.switchesAmong(inputs);
    // Where any input lifts it, it is a clause.
    const when = switches.size === inputs.length ? [] : [...switches];
    const literals = when.length === 0 ? inputs : inputs.filter((literal) => !switches.has(literal));
    const range = yield* this.allowedCounts(when, literals);
    if (!range) return undefined;
    const [least, most] = range;
    const isTrivial = least === 0 && most === literals.length;
    if (most === 0 || least === literals.length || isTrivial) return undefined;
    const edges = [least - 1, least, most, most + 1].filter((count) => count > 0 && count < literals.length);
    const isAllowed = (count: number): boolean => count >= least && count <= most;
    return (yield* this.confirms(when, literals, isAllowed, edges))
      ? { kind: 'range', literals, when, least, most }
      : undefined;
  }

  /** The least and the most of the literals that may be true, from the first on, if there is no gap between. */
  private *allowedCounts(when: number[], literals: number[]): Task<[number, number] | undefined> {
    const counts = countsToTry(literals.length);
    const allowed = yield* this.lanes(counts.length, (first) =>
      this.holds(when, literals, (index, lane) => index < counts[first + lane]),
    );
    const [first, last] = [allowed.indexOf(true), allowed.lastIndexOf(true)];
    if (first < 0 || allowed.slice(first, last).includes(false)) return undefined;
    const bisect = (inside: number, outside = inside): number => {
      while (Math.abs(outside - inside) > 1) {
        const middle = (inside + outside) >> 1;
        if (this.holds(when, literals, (index) => index < middle) === 0) outside = middle;
        else inside = middle;
      }
      return inside;
    };
    return [bisect(counts[first], counts[first - 1]), bisect(counts[last], counts[last + 1])];
  }

  /** The inputs that each lift the constraint alone, when all others are true. */
  private *switchesAmong(inputs: number[]): Task<Set<number>> {
    if (this.holds(inputs, [], () => true) === ALL) return new Set();
    // If no group of inputs lifts it, no single one does, and one trial has shown that.
    if (this.holds(inputs, this.oneSided, (index, lane) => index % LANES !== lane) === 0) return new Set();
    const lifts = yield* this.lanes(this.oneSided.length, (first) =>
      this.holds(inputs, this.oneSided, (index, lane) => index !== first + lane),
    );
    return new Set(this.oneSided.filter((_, index) => lifts[index]));
  }

  /** Tries all assignments of a few literals. Of many, it tries runs of each count that pass over them all. */
  private *confirms(
    when: number[],
    literals: number[],
    isAllowed: (count: number) => boolean,
    counts: number[],
  ): Task<boolean> {
    const size = literals.length;
    const agrees = (order: number[], isChosen: (index: number, lane: number) => boolean): boolean => {
      const chosen = new Int32Array(LANES);
      const held = this.holds(when, order, (index, lane) => isChosen(index, lane) && ++chosen[lane] > 0);
      return chosen.every((count, lane) => isAllowed(count) === (((held >> lane) & 1) === 1));
    };
    if (size <= MOST_INPUTS_TRIED_IN_FULL) {
      for (let first = 0; first < 2 ** size; first += LANES)
        if (!agrees(literals, (index, lane) => (((first + lane) >> index) & 1) === 1)) return false;
      return true;
    }
    for (const count of new Set(counts)) {
      const step = Math.ceil(size / LANES);
      for (let round = 0; round < ROUNDS; round++)
        if (!agrees(this.samples.shuffled(literals), (index, lane) => (index + lane * step) % size < count))
          return false;
      if (this.isSliceOver()) yield;
    }
    return true;
  }

  private holds(
    on: number[],
    literals: number[],
    isChosen: (index: number, lane: number) => boolean,
  ): number {
    this.work += this.netlist.clauses.length + 4 * literals.length;
    return runCircuit(this.netlist, this.stages, this.samples.where(on, literals, isChosen));
  }

  private isSliceOver(): boolean {
    const isOver = this.work >= WORK_A_SLICE;
    if (isOver) this.work = 0;
    return isOver;
  }

  /** The results of `count` trials, which `run` makes 32 at a time. */
  private *lanes(count: number, run: (first: number) => number): Task<boolean[]> {
    const results: boolean[] = [];
    for (let first = 0; first < count; first += LANES) {
      const mask = run(first);
      for (let lane = 0; lane < Math.min(LANES, count - first); lane++)
        results.push(((mask >> lane) & 1) === 1);
      if (this.isSliceOver()) yield;
    }
    return results;
  }
}
