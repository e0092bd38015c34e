/**
 * Writes the decision-DNNF that format.ts describes. The counter does no arithmetic: its host evaluates the
 * trace. When the trace outgrows its memory it is folded: the host evaluates it, keeps the values of the nodes
 * that are still needed, and the trace starts again with those as its first nodes.
 */
import { copyInts, newInts, release, type IntArray } from '../portable/arrays';
import { IntList } from '../portable/int-list';
import { BRANCH_HEADER, CHILD_COUNT, FREE_COUNT, LITERAL_COUNT } from './format';

export const NO_NODE: i32 = -1;
/** Stands for a component that has a model and no counted variable. It is left out of the trace. */
export const TRUE_NODE: i32 = -2;

const BYTES_A_VALUE: i32 = 48;

/** @inline */
export function childrenOf(items: IntArray, branch: i32): i32 {
  return branch + BRANCH_HEADER + items[branch + LITERAL_COUNT] + items[branch + FREE_COUNT];
}

/** @inline */
export function endOfBranch(items: IntArray, branch: i32): i32 {
  return childrenOf(items, branch) + items[branch + CHILD_COUNT];
}

export function append(target: IntList, source: IntList, from: i32, to: i32): void {
  target.reserve(target.size + to - from);
  copyInts(source.items, from, target.items, target.size, to - from);
  target.size += to - from;
}

export function pushBranchHeader(target: IntList, literalCount: i32, freeCount: i32, childCount: i32): void {
  target.push(literalCount);
  target.push(freeCount);
  target.push(childCount);
}

export class Trace {
  readonly items: IntList = new IntList();
  /** After a fold, the number that each node carried over had before it. */
  readonly carried: IntList = new IntList();
  /** The number of variables of each node, which bounds the length of its count. */
  private readonly widths: IntList = new IntList();
  private valueBytes: f64 = 0;
  private newNumbers: IntArray = newInts(0);

  /** What the trace takes, with the values that the host will compute from it. */
  get bytes(): f64 {
    return 4 * (this.items.size as f64) + this.valueBytes;
  }

  valueBytesOf(node: i32): f64 {
    return (BYTES_A_VALUE + (this.widths.get(node) >> 3)) as f64;
  }

  /** Numbers the node that was just written to `items`. */
  endNode(width: i32): i32 {
    this.widths.push(width);
    this.valueBytes += this.valueBytesOf(this.widths.size - 1);
    return this.widths.size - 1;
  }

  beginFold(): void {
    release(this.newNumbers);
    this.newNumbers = newInts(this.widths.size);
    this.carried.clear();
  }

  /** Returns the number that the node has after the fold. */
  carryOver(node: i32): i32 {
    if (this.newNumbers[node] === 0) {
      this.carried.push(node);
      this.newNumbers[node] = this.carried.size;
    }
    return this.newNumbers[node] - 1;
  }

  endFold(): void {
    const widths = this.newNumbers;
    copyInts(this.widths.items, 0, widths, 0, this.widths.size);
    this.items.clear();
    this.widths.clear();
    this.valueBytes = 0;
    for (let node = 0; node < this.carried.size; node++) this.endNode(widths[this.carried.get(node)]);
  }
}
