/**
 * Variable move-to-front (VMTF): the variables stand in a list, and those of each conflict move to its
 * front. It follows the conflicts more closely than VSIDS, and a bump takes constant time.
 *
 * Biere and Fröhlich, "Evaluating CDCL Variable Scoring Schemes" (SAT 2015).
 */
import { newInts, resizeInts, type IntArray } from '../../portable/arrays';

const OLDER: i32 = 0;
const NEWER: i32 = 1;
const STAMP: i32 = 2;
const FIELDS: i32 = 3;
const MAX_STAMP: i32 = 0x7fffffff;

export class Vmtf {
  /** No variable in front of this one is open. */
  cursor: i32 = 0;
  private cursorStamp: i32 = 0;
  private front: i32 = 0;
  private lastStamp: i32 = 0;
  /** Variable 0 stands for "none", and its links may be written freely. */
  private nodes: IntArray = newInts(0);

  resize(capacity: i32): void {
    this.nodes = resizeInts(this.nodes, capacity * FIELDS);
  }

  clear(): void {
    this.front = 0;
    this.lastStamp = 0;
    this.pointAt(0);
  }

  /** @inline */
  stampOf(variable: i32): i32 {
    return this.nodes[variable * FIELDS + STAMP];
  }

  /** @inline */
  olderThan(variable: i32): i32 {
    return this.nodes[variable * FIELDS + OLDER];
  }

  /** @inline */
  pointAt(variable: i32): void {
    this.cursor = variable;
    this.cursorStamp = this.stampOf(variable);
  }

  rewind(): void {
    this.pointAt(this.front);
  }

  /** @inline */
  reopen(variable: i32): void {
    if (this.stampOf(variable) > this.cursorStamp) this.pointAt(variable);
  }

  /** @inline */
  pushFront(variable: i32): void {
    if (this.lastStamp === MAX_STAMP) this.renumber();
    const nodes = this.nodes;
    nodes[variable * FIELDS + OLDER] = this.front;
    nodes[variable * FIELDS + NEWER] = 0;
    nodes[variable * FIELDS + STAMP] = ++this.lastStamp;
    nodes[this.front * FIELDS + NEWER] = variable;
    this.front = variable;
  }

  /** @inline */
  bump(variable: i32): void {
    if (variable === this.front) return;
    const nodes = this.nodes;
    const older = nodes[variable * FIELDS + OLDER];
    const newer = nodes[variable * FIELDS + NEWER];
    nodes[older * FIELDS + NEWER] = newer;
    nodes[newer * FIELDS + OLDER] = older;
    if (variable === this.cursor) this.pointAt(newer);
    this.pushFront(variable);
  }

  private renumber(): void {
    let stamp = 0;
    for (let variable = this.front; variable !== 0; variable = this.olderThan(variable)) stamp++;
    this.lastStamp = stamp;
    for (let variable = this.front; variable !== 0; variable = this.olderThan(variable)) {
      this.nodes[variable * FIELDS + STAMP] = stamp--;
    }
    this.rewind();
  }
}
