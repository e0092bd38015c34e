import { newInts, type IntArray } from '../portable/arrays';
import { IntList } from '../portable/int-list';

/** A clause is the arena index of its first literal. These fields of its header lie just before. */
export const SIZE: i32 = -1;
export const STATE: i32 = -2;
/** Where the last search for a new watch stopped, counted from the first literal. */
export const SEARCH: i32 = -3;
export const NEXT_IN_BUCKET: i32 = -4;
/** The literal that the proof wrote first, which watching may have moved. */
export const PIVOT: i32 = -5;
/** Input clauses count from 1, and the steps of the proof follow them. */
export const NUMBER: i32 = -6;
export const HEADER: i32 = 6;

export const NO_CLAUSE: i32 = 0;

/** The states of a clause: not in the formula now, in it, or in it and needed by the refutation. */
export const ABSENT: i32 = 0;
export const SPARE: i32 = 1;
export const CORE: i32 = 2;

/** Every clause of the formula and the proof, in order. A literal is twice its variable, plus 1 if negative. */
export class Clauses {
  arena: IntArray = newInts(0);
  private readonly storage: IntList = new IntList();

  /** The first index past the clauses: they start at HEADER, and follow each other through `after`. */
  get end(): i32 {
    return this.storage.size + 1;
  }

  /** @inline */
  after(clause: i32): i32 {
    return clause + this.arena[clause + SIZE] + HEADER;
  }

  reserve(clauseCount: i32, literalCount: i32): void {
    const words = HEADER * clauseCount + literalCount;
    this.storage.reserve(words + (words >> 2));
  }

  add(literals: IntList, number: i32): i32 {
    const storage = this.storage;
    const clause = storage.size + HEADER;
    storage.reserve(clause + literals.size);
    storage.size = clause + literals.size;
    const arena = storage.items;
    this.arena = arena;
    arena[clause + NUMBER] = number;
    arena[clause + PIVOT] = literals.size > 0 ? literals.get(0) : 0;
    arena[clause + NEXT_IN_BUCKET] = NO_CLAUSE;
    arena[clause + SEARCH] = 2;
    arena[clause + STATE] = SPARE;
    arena[clause + SIZE] = literals.size;
    for (let index = 0; index < literals.size; index++) arena[clause + index] = literals.get(index);
    return clause;
  }
}
