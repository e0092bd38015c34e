/**
 * Recursive model rotation (Belov and Marques-Silva, FMCAD 2011). Values that violate one group alone show that a
 * core needs it. Flipping one variable often gives such values for another group, with no search.
 *
 * In a circuit, a flip usually violates a clause of each gate that reads the variable. All but one of these are then
 * mended by further flips, chosen greedily, which in effect evaluates those gates anew.
 */
import type { Task } from '../../solver/task';
import { slotOf, type Occurrences } from '../../propagation/occurrences';
import type { GroupedClauses } from './grouped-clauses';
import { FIXED } from './partition';

interface Frame {
  /** The clauses that are false here. They are all of one group. */
  violated: number[];
  /** The position of the next literal to flip, in the first of them. */
  at: number;
  /** The literals that were made true to get here. */
  flips: number[];
}

/** Mending gives up past this many flips, or with more clauses than this to mend at once. */
const MAX_FLIPS = 30;
const MAX_VIOLATED = 8;
/** In visits to a clause. Mending is left off once it has spent this much since the last needed group was found. */
const MENDING_EFFORT = 50_000;
const VISITS_A_SLICE = 200_000;

export class Rotation {
  /** For each position in the clauses, the last walk that has flipped the literal there. */
  private readonly flippedIn: Int32Array;
  /** For each variable, the last attempt at mending that must not flip it. */
  private readonly lockedIn: Int32Array;
  private values: Int8Array = new Int8Array();
  private walk = 0;
  private attempt = 0;
  private visits = 0;

  constructor(
    private readonly clauses: GroupedClauses,
    private readonly occurrences: Occurrences,
    private readonly isRemoved: Uint8Array,
    private readonly isOpen: (group: number) => boolean,
  ) {
    this.flippedIn = new Int32Array(clauses.list.literals.length);
    this.lockedIn = new Int32Array(clauses.list.variableCount + 1);
  }

  /** Calls `onNeeded` with each open group that is found to be needed, after which it must not be open. */
  *from(values: Int8Array, violated: number[], onNeeded: (group: number) => void): Task<void> {
    const { list, groupOf } = this.clauses;
    const stack: Frame[] = [{ violated, at: list.offsets[violated[0]], flips: [] }];
    this.values = values;
    this.walk++;
    for (let foundAt = this.visits, pausedAt = foundAt; stack.length > 0; this.visits++) {
      if (this.visits > pausedAt + VISITS_A_SLICE) {
        pausedAt = this.visits;
        yield;
      }
      const frame = stack[stack.length - 1];
      if (frame.at === list.offsets[frame.violated[0] + 1]) {
        this.undo(frame.flips);
        stack.pop();
        continue;
      }
      const next = this.step(frame, this.visits < foundAt + MENDING_EFFORT);
      if (!next) continue;
      stack.push(next);
      if (!this.isOpen(groupOf[next.violated[0]])) continue;
      onNeeded(groupOf[next.violated[0]]);
      foundAt = this.visits;
    }
  }

  /** Flips the frame's next literal. If that does not lead to one violated group, the values are left as they were. */
  private step(frame: Frame, mayMend: boolean): Frame | undefined {
    const { list, groupOf } = this.clauses;
    const at = frame.at++;
    const literal = list.literals[at];
    if (literal === -frame.flips[0] || this.flippedIn[at] === this.walk) return undefined;
    this.flippedIn[at] = this.walk;
    const flips = [literal];
    let violated = this.flip(literal, frame.violated);
    const group = groupOf[violated[0]];
    if (violated.length === 0 || group === FIXED || violated.some((clause) => groupOf[clause] !== group))
      violated = mayMend ? this.mendAllButOne(violated, flips) : [];
    if (violated.length > 0) return { violated, at: list.offsets[violated[0]], flips };
    this.undo(flips);
    return undefined;
  }

  /** Returns the clause of an open group that is left as the only false one, or none. Adds its flips to `flips`. */
  private mendAllButOne(violated: number[], flips: number[]): number[] {
    if (violated.length > MAX_VIOLATED) return [];
    const targets = violated.filter(this.isOfOpenGroup);
    for (const target of targets.length > 0 ? targets : [undefined]) {
      const left = this.mendAround(target, violated, flips);
      if (left !== undefined) return [left];
      this.undo(flips.splice(1));
    }
    return [];
  }

  /** Without a `target`, the first clause of an open group that becomes false is taken as one. */
  private mendAround(target: number | undefined, violated: number[], flips: number[]): number | undefined {
    this.lockedIn[Math.abs(flips[0])] = ++this.attempt;
    if (target !== undefined) this.lock(target);
    while (violated.length <= MAX_VIOLATED && flips.length <= MAX_FLIPS) {
      if (target === undefined) {
        target = violated.find(this.isOfOpenGroup);
        if (target !== undefined) this.lock(target);
      }
      const other = violated.find((clause) => clause !== target);
      if (other === undefined) return target;
      const literal = this.safestLiteralOf(other);
      if (literal === 0) break;
      this.lockedIn[Math.abs(literal)] = this.attempt;
      flips.push(literal);
      violated = this.flip(literal, violated);
    }
    return undefined;
  }

  /** The literal that is not locked and whose flip violates the fewest clauses, or 0. */
  private safestLiteralOf(clause: number): number {
    const { literals, offsets } = this.clauses.list;
    let safest = 0;
    let fewest = MAX_VIOLATED + 1;
    for (let at = offsets[clause]; at < offsets[clause + 1] && fewest > 0; at++) {
      const variable = Math.abs(literals[at]);
      if (this.lockedIn[variable] === this.attempt) continue;
      this.values[variable] *= -1;
      const count = this.falseClausesWith(-literals[at], [], fewest).length;
      this.values[variable] *= -1;
      if (count < fewest) [safest, fewest] = [literals[at], count];
    }
    return safest;
  }

  /** Makes the literal true, and returns the clauses that are false now. */
  private flip(literal: number, before: number[]): number[] {
    this.values[Math.abs(literal)] *= -1;
    const still =
      before.length === 1 ? [] : before.filter((clause) => this.clauses.isFalse(clause, this.values));
    return this.falseClausesWith(-literal, still, Infinity);
  }

  /** Adds to `found`, until it has `limit`. */
  private falseClausesWith(literal: number, found: number[], limit: number): number[] {
    const { starts, rows } = this.occurrences;
    const slot = slotOf(literal);
    for (let at = starts[slot]; at < starts[slot + 1] && found.length < limit; at++, this.visits++) {
      if (!this.isRemoved[rows[at]] && this.clauses.isFalse(rows[at], this.values)) found.push(rows[at]);
    }
    return found;
  }

  private readonly isOfOpenGroup = (clause: number): boolean => this.isOpen(this.clauses.groupOf[clause]);

  private lock(clause: number): void {
    const { literals, offsets } = this.clauses.list;
    for (let at = offsets[clause]; at < offsets[clause + 1]; at++)
      this.lockedIn[Math.abs(literals[at])] = this.attempt;
  }

  private undo(flips: number[]): void {
    for (const literal of flips) this.values[Math.abs(literal)] *= -1;
  }
}
