import assert from 'node:assert/strict';
import { HARD, solverOf } from '../../../library/solver/formulas';

/** A search in which nothing happens but what a test turns on. */
export const BARE = { preset: 'textbook', branching: 'vsids', phaseSaving: true, forgetInterval: 1e9 };

/** Searches for so many conflicts. Each listener also gets the solver. */
export function search(options, conflictLimit, listeners = {}, clauses = HARD) {
  const solver = solverOf(clauses, { ...BARE, ...options });
  for (const [name, listener] of Object.entries(listeners))
    solver.on(name, (event) => listener(event, solver));
  solver.solve({ conflictLimit });
  return solver;
}

/** The number of conflicts at each event of one kind. */
export function conflictsAt(name, options, conflictLimit) {
  const counts = [];
  search(options, conflictLimit, { [name]: (_, solver) => counts.push(solver.statistics().conflicts) });
  return counts;
}

export function decisionsOf(options, conflictLimit) {
  const literals = [];
  search(options, conflictLimit, { decide: ({ literal }) => literals.push(literal) });
  return literals;
}

/** The counter stays at 0 with the switch off, and moves with it on. */
export function assertSwitches(name, counter, options, conflictLimit = 300) {
  const [off, on] = [false, true].map(
    (isOn) => search({ ...options, [name]: isOn }, conflictLimit).statistics()[counter],
  );
  assert.equal(off, 0);
  assert.ok(on > 0);
}

export function assertRising(values) {
  assert.ok(
    values.every((value, index) => index === 0 || value > values[index - 1]),
    `${values} does not rise`,
  );
}
