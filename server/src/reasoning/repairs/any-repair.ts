import type { Budget, Task } from '../../solver/task';
import { aimAt } from '../question';
import type { Relaxation } from './relaxation';

export interface Found {
  /** Groups without which the formula is satisfiable. Absent if none were found. */
  groups?: number[];
  /** With groups, that they are minimal; without, that there are none to be found. */
  isFinal: boolean;
  /** Cores that share no group, so any repair is at least as large as their number. */
  cores: number[][];
}

/** Each core takes a search that assumes every group, so no more are sought past this many assumptions in all. */
const MAX_ASSUMPTIONS = 5_000_000;

/**
 * A minimal repair of any size: drops whole cores until there is a model, then puts back all that fits.
 * The `known` cores must share no group.
 */
export function* anyRepair(relaxation: Relaxation, budget?: Budget, known: number[][] = []): Task<Found> {
  const cores = [...known];
  const dropped = new Set(cores.flat());
  for (;;) {
    const attempt = yield* relaxation.attempt(dropped, budget);
    if (attempt.status === 'unknown') return { isFinal: false, cores };
    if (attempt.status === 'sat')
      return { ...(yield* putBack(relaxation, attempt.violated, cores.length, budget)), cores };
    if (attempt.failed.length === 0) return { isFinal: true, cores };
    const core = relaxation.grouped.groupsAmong(attempt.failed);
    cores.push(core);
    for (const group of core) dropped.add(group);
    if (cores.length * relaxation.grouped.units.length > MAX_ASSUMPTIONS) dropTheRest(relaxation, dropped);
  }
}

/** One search then keeps as many of them as come easily. */
function dropTheRest(relaxation: Relaxation, dropped: Set<number>): void {
  for (const group of relaxation.grouped.units.keys()) dropped.add(group);
  aimAt(relaxation.kernel, relaxation.selectorsOf(dropped));
}

/** Asks for any one of the groups back, until none can be had (Marques-Silva et al., IJCAI 2013). */
export function* putBack(
  relaxation: Relaxation,
  violated: number[],
  leastSize: number,
  budget?: Budget,
): Task<Omit<Found, 'cores'>> {
  let groups = violated;
  while (groups.length > leastSize) {
    const guard = relaxation.newVariable();
    relaxation.requireOneOf(groups, guard);
    aimAt(relaxation.kernel, relaxation.selectorsOf(groups));
    const attempt = yield* relaxation.attempt(new Set(groups), budget, [guard]);
    relaxation.kernel.addClause([-guard]);
    if (attempt.status !== 'sat') return { groups, isFinal: attempt.status === 'unsat' };
    groups = attempt.violated;
  }
  return { groups, isFinal: true };
}
