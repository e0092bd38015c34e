import {
  newBytes,
  newInts,
  release,
  resizeBytes,
  resizeInts,
  type ByteArray,
  type FloatArray,
  type IntArray,
} from '../../../portable/arrays';
import { ActivityQueue, NO_SCORES, precedes } from '../activity-queue';

const NONE: i32 = -1;
/** A tree of degree d has at least F(d + 2) nodes, and F(47) is past any i32. */
const MAX_DEGREE: i32 = 46;

enum NodeState {
  Absent,
  Whole,
  HasLostChild,
}

/** Fredman and Tarjan's heap. The pool has one node for each item, and siblings form a ring. */
export class FibonacciHeap extends ActivityQueue {
  private scores: FloatArray = NO_SCORES;
  private top: i32 = NONE;
  private states: ByteArray = newBytes(0);
  private degrees: ByteArray = newBytes(0);
  private parents: IntArray = newInts(0);
  private children: IntArray = newInts(0);
  private previous: IntArray = newInts(0);
  private next: IntArray = newInts(0);
  /** While trees are merged: one more than the root of each degree, or 0. */
  private readonly rootsByDegree: IntArray = newInts(MAX_DEGREE);

  attach(scores: FloatArray): void {
    this.scores = scores;
    this.states = resizeBytes(this.states, scores.length);
    this.degrees = resizeBytes(this.degrees, scores.length);
    this.parents = resizeInts(this.parents, scores.length);
    this.children = resizeInts(this.children, scores.length);
    this.previous = resizeInts(this.previous, scores.length);
    this.next = resizeInts(this.next, scores.length);
  }

  isEmpty(): boolean {
    return this.top === NONE;
  }

  contains(item: i32): boolean {
    return this.states[item] !== NodeState.Absent;
  }

  insert(item: i32): void {
    this.degrees[item] = 0;
    this.children[item] = NONE;
    this.addRoot(item);
  }

  raise(item: i32): void {
    let parent = this.parents[item];
    if (parent === NONE) {
      if (this.isBefore(item, this.top)) this.top = item;
      return;
    }
    if (!this.isBefore(item, parent)) return;
    this.cut(item);
    while (this.parents[parent] !== NONE && this.states[parent] === NodeState.HasLostChild) {
      const above = this.parents[parent];
      this.cut(parent);
      parent = above;
    }
    this.states[parent] = NodeState.HasLostChild;
  }

  peek(_increment: f64): i32 {
    return this.top;
  }

  pop(): void {
    const top = this.top;
    let highest = this.mergeRing(this.unlink(top), 0);
    highest = this.mergeRing(this.children[top], highest);
    this.states[top] = NodeState.Absent;
    this.top = NONE;
    for (let degree = 0; degree <= highest; degree++) {
      if (this.rootsByDegree[degree] !== 0) this.addRoot(this.rootsByDegree[degree] - 1);
      this.rootsByDegree[degree] = 0;
    }
  }

  rebuild(): void {
    this.top = NONE;
    for (let item = 0; item < this.states.length; item++) if (this.contains(item)) this.insert(item);
  }

  discard(): void {
    release(this.states);
    release(this.degrees);
    release(this.parents);
    release(this.children);
    release(this.previous);
    release(this.next);
    release(this.rootsByDegree);
  }

  /** @inline */
  private isBefore(item: i32, other: i32): boolean {
    return precedes(item, this.scores[item], other, this.scores[other]);
  }

  /** Puts a node into the ring of `member`, or into a ring of its own. */
  private join(node: i32, member: i32): void {
    const after = member === NONE ? node : this.next[member];
    const before = member === NONE ? node : member;
    this.next[before] = node;
    this.previous[after] = node;
    this.previous[node] = before;
    this.next[node] = after;
  }

  /** Takes a node out of its ring, and returns a node that is left there, if any. */
  private unlink(node: i32): i32 {
    const after = this.next[node];
    this.next[this.previous[node]] = after;
    this.previous[after] = this.previous[node];
    return after === node ? NONE : after;
  }

  private addRoot(node: i32): void {
    this.parents[node] = NONE;
    this.states[node] = NodeState.Whole;
    this.join(node, this.top);
    if (this.top === NONE || this.isBefore(node, this.top)) this.top = node;
  }

  private cut(node: i32): void {
    const parent = this.parents[node];
    this.children[parent] = this.unlink(node);
    this.degrees[parent] = this.degrees[parent] - 1;
    this.addRoot(node);
  }

  /** Merges the trees of a ring into `rootsByDegree`, and returns the highest degree there. */
  private mergeRing(first: i32, highest: i32): i32 {
    if (first === NONE) return highest;
    this.next[this.previous[first]] = NONE;
    for (let node = first; node !== NONE;) {
      let root = node;
      node = this.next[node];
      let degree = this.degrees[root];
      for (; this.rootsByDegree[degree] !== 0; degree++) {
        root = this.merge(root, this.rootsByDegree[degree] - 1);
        this.rootsByDegree[degree] = 0;
      }
      this.rootsByDegree[degree] = root + 1;
      if (degree > highest) highest = degree;
    }
    return highest;
  }

  private merge(one: i32, other: i32): i32 {
    const root = this.isBefore(one, other) ? one : other;
    const child = one + other - root;
    this.join(child, this.children[root]);
    this.children[root] = child;
    this.parents[child] = root;
    this.states[child] = NodeState.Whole;
    this.degrees[root] = this.degrees[root] + 1;
    return root;
  }
}
