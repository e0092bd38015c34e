/**
 * Finds a set of demands that lacks room (Hall's theorem), at any size. A variable that one row needs true and
 * another false can serve only one of them, so the rows compete for variables as in a matching. When a row
 * can't get enough by any chain of swaps, the rows that those chains reach need more than there is.
 */
import type { Task } from '../../../solver/task';
import { isPauseDue } from '../../../solver/pacing';
import { slotOf } from '../../../propagation/occurrences';
import type { System } from './system';

const NONE = -1;
const PLACES_A_SLICE = 60_000;

/**
 * Rows that add up to a contradiction. A variable may be in many rows, so which compete is a guess: the
 * earlier ones in `rows` do. All weights must be 1.
 */
export function* findShortage(system: System<unknown>, rows: readonly number[]): Task<number[] | undefined> {
  const matching = new Matching(system, rows);
  yield* matching.pairRivals();
  let sliceEnd = PLACES_A_SLICE;
  for (const row of rows)
    for (let held = 0; held < system.needs[row]; held++) {
      const stuck = matching.augment(row);
      if (stuck) return matching.withLikeDemands(stuck);
      if (matching.work < sliceEnd) continue;
      sliceEnd = matching.work + PLACES_A_SLICE;
      yield;
    }
  return undefined;
}

/** A place is an index into the system's literals. */
class Matching {
  work = 0;
  private readonly offsets: Int32Array;
  private readonly rowAt: Int32Array;
  /** By place: the place of the negation that it competes with. */
  private readonly rivals: Int32Array;
  private readonly isHeld: Uint8Array;
  /** By row: places before this one are not free. A variable never becomes free again. */
  private readonly firstFree: Int32Array;
  /** By row: the search that last reached it, and the place that it would give up. */
  private readonly visits: Int32Array;
  private readonly yielded: Int32Array;
  private search = 0;

  constructor(
    private readonly system: System<unknown>,
    private readonly rows: readonly number[],
  ) {
    this.offsets = system.offsets;
    const places = this.offsets[system.needs.length];
    this.rowAt = new Int32Array(places);
    this.rivals = new Int32Array(places).fill(NONE);
    this.isHeld = new Uint8Array(places);
    this.firstFree = this.offsets.slice();
    this.visits = new Int32Array(system.needs.length);
    this.yielded = new Int32Array(system.needs.length);
  }

  /** The two halves of "exactly one" are over the same variables, and are no rivals. */
  *pairRivals(): Task<void> {
    const { system, rows, offsets, rowAt, rivals } = this;
    const { literals, needs } = system;
    const keys = new Float64Array(needs.length);
    const firstWaiting = new Int32Array(2 * system.variableCount + 2).fill(NONE);
    const lastWaiting = firstWaiting.slice();
    const next = new Int32Array(rivals.length).fill(NONE);
    for (const [index, row] of rows.entries()) {
      keys[row] = system.variablesKey(row);
      const isTwin = (other: number): boolean =>
        keys[other] === keys[row] && needs[other] + needs[row] <= system.sizeOf(row);
      for (let place = offsets[row]; place < offsets[row + 1]; place++) {
        rowAt[place] = row;
        const slot = slotOf(literals[place]);
        while (firstWaiting[slot ^ 1] !== NONE && rivals[firstWaiting[slot ^ 1]] !== NONE)
          firstWaiting[slot ^ 1] = next[firstWaiting[slot ^ 1]];
        let rival = firstWaiting[slot ^ 1];
        while (rival !== NONE && (rivals[rival] !== NONE || isTwin(rowAt[rival]))) rival = next[rival];
        if (rival !== NONE) [rivals[place], rivals[rival]] = [rival, place];
        else if (firstWaiting[slot] === NONE) firstWaiting[slot] = lastWaiting[slot] = place;
        else lastWaiting[slot] = next[lastWaiting[slot]] = place;
      }
      if (isPauseDue(index, 8)) yield;
    }
  }

  /** Gets the row one more literal. If that fails, returns the rows that stand in its way, and itself. */
  augment(start: number): number[] | undefined {
    const { offsets, rivals, rowAt, isHeld, visits, yielded } = this;
    this.work++;
    if (this.takeFree(start)) return undefined;
    const reached = [start];
    visits[start] = ++this.search;
    for (const row of reached) {
      this.work += offsets[row + 1] - offsets[row];
      for (let place = offsets[row]; place < offsets[row + 1]; place++) {
        if (isHeld[place]) continue;
        let holder = rowAt[rivals[place]];
        if (visits[holder] === this.search) continue;
        visits[holder] = this.search;
        yielded[holder] = rivals[place];
        reached.push(holder);
        if (!this.takeFree(holder)) continue;
        for (; holder !== start; holder = rowAt[rivals[yielded[holder]]]) {
          isHeld[yielded[holder]] = 0;
          isHeld[rivals[yielded[holder]]] = 1;
        }
        return undefined;
      }
    }
    return reached;
  }

  /** One demand too many is a contradiction, but the reader wants to know of all that these limits shut in. */
  withLikeDemands(stuck: number[]): number[] {
    const { system, offsets, rivals, rowAt } = this;
    const isStuck = new Set(stuck);
    const limitShare = Math.min(0.5, system.slackShare(stuck[0]));
    const isShutIn = (row: number): boolean => {
      for (let place = offsets[row]; place < offsets[row + 1]; place++) {
        const rival = rivals[place] === NONE ? NONE : rowAt[rivals[place]];
        if (!isStuck.has(rival) || system.slackShare(rival) > limitShare) return false;
      }
      return system.slackShare(row) >= limitShare;
    };
    return stuck.concat(this.rows.filter((row) => !isStuck.has(row) && isShutIn(row)));
  }

  private takeFree(row: number): boolean {
    const { isHeld, rivals, firstFree } = this;
    while (firstFree[row] < this.offsets[row + 1]) {
      const place = firstFree[row]++;
      if (isHeld[place] || (rivals[place] !== NONE && isHeld[rivals[place]])) continue;
      isHeld[place] = 1;
      return true;
    }
    return false;
  }
}
