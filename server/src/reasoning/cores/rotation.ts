/**
 * Recursive model rotation (Belov and Marques-Silva, FMCAD 2011). Values that violate one group alone show
 * that a core needs it. Flipping one variable often gives such values for another group, with no search.
 */
import type { Task } from '../../solver/task';
import { isPauseDue } from '../pacing';
import { slotOf, type Occurrences } from '../propagation/occurrences';
import type { GroupedClauses } from './grouped-clauses';
import { FIXED } from './partition';

export enum Fate {
  Open,
  Needed,
  Dropped,
}

interface Frame {
  /** The clauses that are false here. They are all of one group. */
  violated: number[];
  /** The position of the next literal to flip, in the first of them. */
  at: number;
  /** The literal that was made true to get here. */
  entry: number;
}

export class Rotation {
  /** For each position in the clauses, the last walk that has flipped the literal there. */
  private readonly flippedIn: Int32Array;
  private walk = 0;

  constructor(
    private readonly clauses: GroupedClauses,
    private readonly occurrences: Occurrences,
    private readonly fates: Uint8Array,
  ) {
    this.flippedIn = new Int32Array(clauses.list.literals.length);
  }

  /** Calls `onNeeded` with each open group that is found to be needed. It must change the group's fate. */
  *from(values: Int8Array, violated: number[], onNeeded: (group: number) => void): Task<void> {
    const { list, groupOf } = this.clauses;
    const stack: Frame[] = [{ violated, at: list.offsets[violated[0]], entry: 0 }];
    this.walk++;
    for (let step = 0; stack.length > 0; step++) {
      if (isPauseDue(step)) yield;
      const frame = stack[stack.length - 1];
      if (frame.at === list.offsets[frame.violated[0] + 1]) {
        values[Math.abs(frame.entry)] *= -1;
        stack.pop();
        continue;
      }
      const at = frame.at++;
      const literal = list.literals[at];
      if (literal === -frame.entry || this.flippedIn[at] === this.walk) continue;
      this.flippedIn[at] = this.walk;
      values[Math.abs(literal)] *= -1;
      const next = this.violatedAfter(literal, frame.violated, values);
      if (!next) values[Math.abs(literal)] *= -1;
      else {
        if (this.fates[groupOf[next[0]]] === Fate.Open) onNeeded(groupOf[next[0]]);
        stack.push({ violated: next, at: list.offsets[next[0]], entry: literal });
      }
    }
  }

  /** The false clauses now that `literal` is true, if they are all of one group. */
  private violatedAfter(literal: number, before: number[], values: Int8Array): number[] | undefined {
    const { clauses, fates } = this;
    const { starts, rows } = this.occurrences;
    const violated = before.length === 1 ? [] : before.filter((clause) => clauses.isFalse(clause, values));
    const slot = slotOf(-literal);
    for (let at = starts[slot]; at < starts[slot + 1]; at++) {
      const group = clauses.groupOf[rows[at]];
      if ((group !== FIXED && fates[group] === Fate.Dropped) || !clauses.isFalse(rows[at], values)) continue;
      if (group === FIXED || (violated.length > 0 && clauses.groupOf[violated[0]] !== group))
        return undefined;
      violated.push(rows[at]);
    }
    return violated.length > 0 ? violated : undefined;
  }
}
