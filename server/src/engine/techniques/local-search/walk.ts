import {
  newBytes,
  newInts,
  renewInts,
  resizeBytes,
  type ByteArray,
  type IntArray,
} from '../../../portable/arrays';
import { IntList } from '../../../portable/int-list';
import { FIRST_CLAUSE } from '../../state/arena';
import type { State } from '../../state/state';
import { negate, signOf, variableOf } from '../../support/literals';

// For each clause: how many of its literals are true, and their XOR. With one, that is the literal. With
// none, the same word holds the clause's place among the broken ones.
const TRUE_COUNT: i32 = 0;
const WITNESS: i32 = 1;

/** A full assignment, with the irredundant clauses that it breaks and what each flip would break. */
export class Walk {
  /** By variable. */
  signs: ByteArray = newBytes(0);
  /** By literal: the clauses in which it is the only true one. */
  breaks: IntArray = newInts(0);
  /** The rest of the class knows a clause by its record, which is twice its index here. */
  readonly clauses: IntList = new IntList();
  readonly broken: IntList = new IntList();
  literalCount: i32 = 0;
  private records: IntArray = newInts(0);
  private starts: IntArray = newInts(0);
  private occurrences: IntArray = newInts(0);

  constructor(private readonly state: State) {}

  load(): void {
    const state = this.state;
    this.signs = resizeBytes(this.signs, state.capacity);
    for (let variable = 1; variable <= state.variables.count; variable++) {
      const value = state.trail.values[2 * variable];
      this.signs[variable] = value !== 0 ? value : state.phases.signFor(variable, state.isStable);
    }
    this.starts = renewInts(this.starts, 2 * state.capacity + 1);
    this.countOccurrences();
    this.breaks = renewInts(this.breaks, 2 * state.capacity);
    this.records = renewInts(this.records, 2 * this.clauses.size);
    this.occurrences = renewInts(this.occurrences, this.literalCount);
    for (let index = 0; index < this.clauses.size; index++) this.connect(this.clauses.get(index), 2 * index);
    state.statistics.tick(this.literalCount >> 1);
  }

  discard(): void {
    this.clauses.discard();
    this.broken.discard();
    this.breaks = renewInts(this.breaks, 0);
    this.records = renewInts(this.records, 0);
    this.starts = renewInts(this.starts, 0);
    this.occurrences = renewInts(this.occurrences, 0);
  }

  /** Makes a false literal true. */
  flip(literal: i32): void {
    const starts = this.starts;
    const other = negate(literal);
    this.signs[variableOf(literal)] = signOf(literal);
    for (let place = starts[literal], end = starts[literal + 1]; place < end; place++) {
      this.gain(this.occurrences[place], literal);
    }
    for (let place = starts[other], end = starts[other + 1]; place < end; place++) {
      this.lose(this.occurrences[place], other);
    }
    const visited = starts[(literal | 1) + 1] - starts[literal & ~1];
    this.state.statistics.tick(2 + (visited >> 1));
  }

  /** @inline */
  private gain(record: i32, literal: i32): void {
    const records = this.records;
    const count = records[record + TRUE_COUNT];
    const witness = records[record + WITNESS];
    records[record + TRUE_COUNT] = count + 1;
    if (count === 0) {
      const last = this.broken.pop();
      if (last !== record) this.broken.set(witness, last);
      records[last + WITNESS] = witness;
      this.breaks[literal] += 1;
    } else if (count === 1) this.breaks[witness] -= 1;
    records[record + WITNESS] = count === 0 ? literal : witness ^ literal;
  }

  /** @inline */
  private lose(record: i32, literal: i32): void {
    const records = this.records;
    const count = records[record + TRUE_COUNT] - 1;
    const witness = records[record + WITNESS] ^ literal;
    records[record + TRUE_COUNT] = count;
    records[record + WITNESS] = count === 0 ? this.broken.size : witness;
    if (count === 0) {
      this.broken.push(record);
      this.breaks[literal] -= 1;
    } else if (count === 1) this.breaks[witness] += 1;
  }

  /** Leaves each literal's start at the end of its range, for `connect` to count down. */
  private countOccurrences(): void {
    const arena = this.state.arena;
    const starts = this.starts;
    for (let clause = FIRST_CLAUSE; clause < arena.end; clause = arena.next(clause)) {
      if (!arena.isIrredundant(clause)) continue;
      this.clauses.push(clause);
      for (let index = 0; index < arena.size(clause); index++) starts[arena.literal(clause, index)] += 1;
    }
    for (let literal = 1; literal < starts.length; literal++) starts[literal] += starts[literal - 1];
    this.literalCount = starts[starts.length - 1];
  }

  private connect(clause: i32, record: i32): void {
    const arena = this.state.arena;
    this.records[record + WITNESS] = this.broken.size;
    this.broken.push(record);
    for (let index = 0; index < arena.size(clause); index++) {
      const literal = arena.literal(clause, index);
      this.starts[literal] -= 1;
      this.occurrences[this.starts[literal]] = record;
      if (this.signs[variableOf(literal)] === signOf(literal)) this.gain(record, literal);
    }
  }
}
