import { newInts, renewInts, type IntArray } from '../../../portable/arrays';
import { IntList } from '../../../portable/int-list';
import { mixed } from '../../support/arithmetic';

export const NO_GATE: i32 = -1;

export enum GateKind {
  And,
  /** The inputs are the condition, the value if it holds, and the value if not. */
  Choice,
}

export const OUTPUT: i32 = 0;
export const KIND: i32 = 1;
export const ARITY: i32 = 2;
export const INPUTS: i32 = 3;

/** Gates, and an index of them by kind and inputs. A gate is the offset of its record in `words`. */
export class GateTable {
  readonly words: IntList = new IntList();
  private buckets: IntArray = newInts(0);
  /** A gate and one more than the offset of the next link. A gate that is rewritten leaves a stale link. */
  private readonly links: IntList = new IntList();

  add(kind: GateKind, output: i32, inputs: IntList): i32 {
    const gate = this.words.size;
    this.words.push(output);
    this.words.push(kind);
    this.words.push(inputs.size);
    for (let index = 0; index < inputs.size; index++) this.words.push(inputs.get(index));
    return gate;
  }

  rewrite(gate: i32, output: i32, inputs: IntList): void {
    this.words.set(gate + OUTPUT, output);
    this.words.set(gate + ARITY, inputs.size);
    for (let index = 0; index < inputs.size; index++)
      this.words.set(gate + INPUTS + index, inputs.get(index));
  }

  startIndex(gateCount: i32): void {
    let size = 1;
    while (size < 2 * gateCount) size *= 2;
    this.buckets = renewInts(this.buckets, size);
  }

  /** Returns another gate with the same kind and inputs, or else indexes this one. */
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
    for (let field = KIND; field < end; field++) hash = mixed(hash, this.words.get(gate + field));
    return hash;
  }

  private areAlike(gate: i32, other: i32): boolean {
    const end = INPUTS + this.words.get(gate + ARITY);
    let field = KIND;
    while (field < end && this.words.get(gate + field) === this.words.get(other + field)) field++;
    return field === end;
  }
}
