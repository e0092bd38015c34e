import { IntList } from '../portable/int-list';
import { ClauseTable } from './clause-table';
import { HEADER, SIZE } from './clauses';
import { Propagator } from './propagator';

const CLAUSES_PER_SLICE: i32 = 1 << 16;

/**
 * Takes in the input clauses, and watches them only when all are there. Lists that are sized beforehand waste
 * no memory, and in short loops the processor overlaps the cache misses, of which the work mostly consists.
 */
export class Input {
  /** The clauses that are too short to be watched. */
  private readonly units: IntList = new IntList();
  private nextToCount: i32 = HEADER;
  private nextToWatch: i32 = HEADER;

  constructor(
    private readonly propagator: Propagator,
    private readonly table: ClauseTable,
  ) {}

  add(literals: IntList, number: i32): void {
    const clause = this.propagator.clauses.add(literals, number);
    if (literals.size < 2) this.units.push(clause);
  }

  /** Does one slice. Returns whether every clause is watched. */
  connect(): boolean {
    const end = this.propagator.clauses.end;
    if (this.nextToCount < end) this.countSome();
    else this.watchSome();
    return this.nextToWatch >= end;
  }

  /** Returns a falsified clause, or NO_CLAUSE. */
  propagateUnits(): i32 {
    const arena = this.propagator.clauses.arena;
    const trail = this.propagator.trail;
    for (let index = 0; index < this.units.size; index++) {
      const clause = this.units.get(index);
      if (arena[clause + SIZE] === 0 || trail.values[arena[clause]] < 0) return clause;
      if (trail.values[arena[clause]] === 0) trail.assign(arena[clause], clause);
    }
    return this.propagator.propagate();
  }

  private countSome(): void {
    const clauses = this.propagator.clauses;
    const watches = this.propagator.spareWatches;
    const arena = clauses.arena;
    const end = this.endOfSlice(this.nextToCount);
    for (let clause = this.nextToCount; clause < end; clause = clauses.after(clause)) {
      if (arena[clause + SIZE] < 2) continue;
      watches.expect(arena[clause]);
      watches.expect(arena[clause + 1]);
    }
    this.nextToCount = end;
    if (end >= clauses.end) watches.layOut();
  }

  private watchSome(): void {
    const propagator = this.propagator;
    const clauses = propagator.clauses;
    const end = this.endOfSlice(this.nextToWatch);
    for (let clause = this.nextToWatch; clause < end; clause = clauses.after(clause)) {
      if (clauses.arena[clause + SIZE] >= 2) propagator.watch(propagator.spareWatches, clause);
    }
    for (let clause = this.nextToWatch; clause < end; clause = clauses.after(clause))
      this.table.insert(clause);
    this.nextToWatch = end;
  }

  private endOfSlice(first: i32): i32 {
    const clauses = this.propagator.clauses;
    let clause = first;
    for (let count = 0; count < CLAUSES_PER_SLICE && clause < clauses.end; count++)
      clause = clauses.after(clause);
    return clause;
  }
}
