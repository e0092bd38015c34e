import { IntList } from '../../portable/int-list';
import { smaller } from '../support/arithmetic';

/** The assumptions of this search. Each that is not already true is decided before any other literal. */
export class Assumptions {
  readonly literals: IntList = new IntList();
  /** Those before this index are true. */
  next: i32 = 0;
  /** Levels 1 up to this were opened by assumptions. */
  levels: i32 = 0;
  /** The value of `next` when each level was opened. */
  private readonly nextByLevel: IntList = new IntList();

  /** @inline */
  arePending(): boolean {
    return this.next < this.literals.size;
  }

  /** @inline */
  openLevel(): void {
    this.nextByLevel.push(this.next);
  }

  closeLevelsAbove(level: i32): void {
    this.next = smaller(this.next, this.nextByLevel.get(level));
    this.nextByLevel.size = level;
    this.levels = smaller(this.levels, level);
  }

  /** Returns how many levels can stay, because the old and the new assumptions begin alike. */
  replace(literals: IntList): i32 {
    const limit = smaller(literals.size, this.literals.size);
    let shared = 0;
    while (shared < limit && literals.get(shared) === this.literals.get(shared)) shared++;
    this.literals.size = shared;
    for (let index = shared; index < literals.size; index++) this.literals.push(literals.get(index));
    this.next = smaller(this.next, shared);
    let level = this.levels;
    while (level > 0 && this.nextByLevel.get(level - 1) >= shared) level--;
    return level;
  }
}
