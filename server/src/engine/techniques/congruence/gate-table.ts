import { newInts, renewInts, type IntArray } from '../../../portable/arrays';
import { IntList } from '../../../portable/int-list';
import { mixed } from '../../support/arithmetic';

export const NO_GATE: i32 = -1;

/** A gate of up to this many inputs is a truth table: bit i is its output when the inputs spell i in binary. */
export const MAX_TABLE_INPUTS: i32 = 4;
/** In place of a truth table, for an AND of any number of inputs. */
export const AND: i32 = -1;

export const OUTPUT: i32 = 0;
export const IS_PENDING: i32 = 1;
export const FUNCTION: i32 = 2;
export const ARITY: i32 = 3;
export const INPUTS: i32 = 4;

/** The truth table that is always true. @inline */
export function fullTable(arity: i32): i32 {
  return (1 << (1 << arity)) - 1;
}

/** The truth table that is true when the input of this index is. @inline */
export function inputTable(index: i32, arity: i32): i32 {
  return (index === 0 ? 0xaaaa : index === 1 ? 0xcccc : index === 2 ? 0xf0f0 : 0xff00) & fullTable(arity);
}

/** Gates, and an index of them by function and inputs. A gate is the offset of its record in `words`. */
export class GateTable {
  readonly words: IntList = new IntList();
  private buckets: IntArray = newInts(0);
  /** A gate and one more than the offset of the next link. A gate that is rewritten leaves a stale link. */
  private readonly links: IntList = new IntList();

  add(table: i32, output: i32, inputs: IntList): i32 {
    const gate = this.words.size;
    this.words.push(output);
    this.words.push(1);
    this.words.push(table);
    this.words.push(inputs.size);
    for (let index = 0; index < inputs.size; index++) this.words.push(inputs.get(index));
    return gate;
  }

  rewrite(gate: i32, table: i32, output: i32, inputs: IntList): void {
    this.words.set(gate + OUTPUT, output);
    this.words.set(gate + FUNCTION, table);
    this.words.set(gate + ARITY, inputs.size);
    for (let index = 0; index < inputs.size; index++)
      this.words.set(gate + INPUTS + index, inputs.get(index));
  }

  startIndex(gateCount: i32): void {
    let size = 1;
    while (size < 2 * gateCount) size *= 2;
    this.buckets = renewInts(this.buckets, size);
  }

  /** Returns another gate with the same function and inputs, or else indexes this one. */
  findTwin(gate: i32): i32 {
    const bucket = this.hash(gate) & (this.buckets.length - 1);
    for (let link = this.buckets[bucket]; link !== 0; link = this.links.get(link)) {
      const other = this.links.get(link - 1);
      if (other !== gate && this.areAlike(gate, other)) return other;
    }
    this.links.push(gate);
    this.links.push(this.buckets[bucket]);
    this.buckets[bucket] = this.links.size - 1;
    return NO_GATE;
  }

  discard(): void {
    this.words.discard();
    this.links.discard();
    this.buckets = renewInts(this.buckets, 0);
  }

  private hash(gate: i32): i32 {
    const end = INPUTS + this.words.get(gate + ARITY);
    let hash = 0;
    for (let field = FUNCTION; field < end; field++) hash = mixed(hash, this.words.get(gate + field));
    return hash;
  }

  private areAlike(gate: i32, other: i32): boolean {
    const end = INPUTS + this.words.get(gate + ARITY);
    let field = FUNCTION;
    while (field < end && this.words.get(gate + field) === this.words.get(other + field)) field++;
    return field === end;
  }
}
