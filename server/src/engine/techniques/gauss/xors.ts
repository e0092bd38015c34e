import { newBytes, release, type ByteArray } from '../../../portable/arrays';
import { IntList } from '../../../portable/int-list';
import { FIRST_CLAUSE, Flag } from '../../state/arena';
import type { State } from '../../state/state';
import { mixed } from '../../support/arithmetic';
import { positive, variableOf } from '../../support/literals';

const MIN_SIZE: i32 = 3;
const MAX_SIZE: i32 = 6;

const PARITY: i32 = 0;
const SIZE: i32 = 1;
const VARIABLES: i32 = 2;

/** Recovers XOR constraints: one of k variables is the 2^(k-1) clauses that rule out the other parity. */
export class Xors {
  /** Each is its parity (1 if an odd number of its variables is true), its size, and its variables, rising. */
  private readonly words: IntList = new IntList();
  /** An XOR is the offset of its record in `words`. */
  readonly offsets: IntList = new IntList();
  /** By variable: 1 if it is in some irredundant clause that belongs to no XOR. */
  isShared: ByteArray = newBytes(0);
  private readonly candidates: IntList = new IntList();
  private readonly sorted: IntList = new IntList();
  private readonly seenSigns: ByteArray = newBytes(1 << MAX_SIZE);
  private readonly members: IntList = new IntList();

  constructor(private readonly state: State) {}

  parity(xor: i32): i32 {
    return this.words.get(xor + PARITY);
  }

  size(xor: i32): i32 {
    return this.words.get(xor + SIZE);
  }

  variable(xor: i32, index: i32): i32 {
    return this.words.get(xor + VARIABLES + index);
  }

  /** Whether it has a variable that is in XORs alone, as the helpers are that join the pieces of a long one. */
  isChained(xor: i32): boolean {
    let index = 0;
    while (index < this.size(xor) && this.isShared[this.variable(xor, index)] !== 0) index++;
    return index < this.size(xor);
  }

  find(): void {
    const candidates = this.candidates;
    this.listCandidates();
    for (let start = 0; start < candidates.size;) {
      const key = this.keyOf(candidates.get(start));
      let end = start + 1;
      while (end < candidates.size && this.keyOf(candidates.get(end)) === key) end++;
      this.examine(start, end);
      start = end;
    }
    this.state.statistics.tick((this.state.arena.end >> 3) + 2 * candidates.size);
    candidates.discard();
    if (this.offsets.size > 0) this.noteShared();
  }

  discard(): void {
    this.words.discard();
    this.offsets.discard();
    release(this.isShared);
    this.isShared = newBytes(0);
  }

  /** Counting the clauses by a hash first leaves few to sort. Those of one XOR end up side by side. */
  private listCandidates(): void {
    const arena = this.state.arena;
    let slots = 64;
    while (slots < 2 * arena.irredundantCount) slots *= 2;
    const counts = newBytes(slots);
    for (let clause = FIRST_CLAUSE; clause < arena.end; clause = arena.next(clause)) {
      if (!this.mayBelong(clause)) continue;
      const slot = this.keyOf(clause) & (slots - 1);
      if (counts[slot] < 1 << MAX_SIZE) counts[slot] += 1;
    }
    for (let clause = FIRST_CLAUSE; clause < arena.end; clause = arena.next(clause)) {
      if (!this.mayBelong(clause)) continue;
      const key = this.keyOf(clause);
      if (2 * counts[key & (slots - 1)] >= 1 << arena.size(clause)) this.state.sorter.add(clause, key);
    }
    release(counts);
    this.state.sorter.sortInto(this.candidates);
  }

  /** @inline */
  private mayBelong(clause: i32): boolean {
    const arena = this.state.arena;
    return arena.isIrredundant(clause) && arena.size(clause) >= MIN_SIZE && arena.size(clause) <= MAX_SIZE;
  }

  /** The same for all clauses of one XOR. */
  private keyOf(clause: i32): i32 {
    const arena = this.state.arena;
    let hash = 0;
    let parity = 0;
    for (let index = 0; index < arena.size(clause); index++) {
      const literal = arena.literal(clause, index);
      hash = (hash + mixed(mixed(0, variableOf(literal)), 0x2545f491)) | 0;
      parity ^= literal & 1;
    }
    return ((hash << 1) | parity) & 0x7fffffff;
  }

  private examine(start: i32, end: i32): void {
    const arena = this.state.arena;
    const first = this.candidates.get(start);
    const size = arena.size(first);
    for (let index = 0; index < size; index++) {
      const variable = variableOf(arena.literal(first, index));
      if (this.state.trail.values[positive(variable)] === 0) this.state.sorter.add(variable, variable);
    }
    this.state.sorter.sortInto(this.sorted);
    if (this.sorted.size < size || 2 * this.countPatterns(start, end) < 1 << size) return;
    this.offsets.push(this.words.size);
    this.words.push((this.keyOf(first) & 1) ^ 1);
    this.words.push(size);
    for (let index = 0; index < size; index++) this.words.push(this.sorted.get(index));
    while (this.members.size > 0) arena.setFlag(this.members.pop(), Flag.Marked);
  }

  /** The number of different patterns of signs among the candidates that have just the variables in `sorted`. */
  private countPatterns(start: i32, end: i32): i32 {
    let count = 0;
    this.members.clear();
    for (let signs = 0; signs < 1 << this.sorted.size; signs++) this.seenSigns[signs] = 0;
    for (let index = start; index < end; index++) {
      const signs = this.signsOf(this.candidates.get(index));
      if (signs < 0) continue;
      count += 1 - this.seenSigns[signs];
      this.seenSigns[signs] = 1;
      this.members.push(this.candidates.get(index));
    }
    return count;
  }

  /** -1 for a clause with other variables. */
  private signsOf(clause: i32): i32 {
    const arena = this.state.arena;
    const sorted = this.sorted;
    if (arena.size(clause) !== sorted.size) return -1;
    let signs = 0;
    for (let index = 0; index < sorted.size; index++) {
      const literal = arena.literal(clause, index);
      let place = 0;
      while (place < sorted.size && sorted.get(place) !== variableOf(literal)) place++;
      if (place === sorted.size) return -1;
      signs |= (literal & 1) << place;
    }
    return signs;
  }

  /** The clauses of the XORs are marked, and lose their marks here. */
  private noteShared(): void {
    const arena = this.state.arena;
    release(this.isShared);
    this.isShared = newBytes(this.state.capacity);
    for (let clause = FIRST_CLAUSE; clause < arena.end; clause = arena.next(clause)) {
      if (arena.has(clause, Flag.Marked)) arena.clearFlag(clause, Flag.Marked);
      else if (arena.isIrredundant(clause)) {
        for (let index = 0; index < arena.size(clause); index++)
          this.isShared[variableOf(arena.literal(clause, index))] = 1;
      }
    }
  }
}
