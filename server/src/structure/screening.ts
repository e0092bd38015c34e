/**
 * One quick pass that says whether a formula looks like a generator's constraints, and not like a circuit or
 * random clauses. It only decides how much time recovery gets at first, so a wrong guess costs time alone.
 */
import type { Formula } from '../dimacs/formula';
import { isPauseDue } from '../solver/pacing';
import type { Task } from '../solver/task';

const SHORTEST_DEMAND = 4;
/** Up to these numbers of clauses, trying costs too little to guess: for any file, and for one with names. */
const FEW_CLAUSES = 3000;
const FEW_NAMED_CLAUSES = 50_000;
/** A larger file that only looks like counters or XORs, and demands nothing, is a circuit. */
const MOST_CLAUSES_WITHOUT_DEMANDS = 100_000;

/** Whether recovery will find constraints. */
export type Outlook = 'likely' | 'possible' | 'unlikely';

export function* screen(formula: Formula): Task<Outlook> {
  const { literals, offsets, constraintCount, variableCount } = formula;
  if (formula.kinds) return 'likely';
  /** By variable: bit 0 or 1 for each sign that it has as the highest of a clause. */
  const definingSigns = new Uint8Array(variableCount + 1);
  const balance = new Int32Array(variableCount + 1);
  const isDemanded = new Uint8Array(variableCount + 1);
  let [ofOneSign, horn, pairs] = [0, 0, 0];
  for (let row = 0; row < constraintCount; row++) {
    let [highest, positives] = [0, 0];
    const size = offsets[row + 1] - offsets[row];
    for (let at = offsets[row]; at < offsets[row + 1]; at++) {
      const literal = literals[at];
      if (Math.abs(literal) > Math.abs(highest)) highest = literal;
      if (literal > 0) positives++;
      balance[Math.abs(literal)] += Math.sign(literal);
    }
    definingSigns[Math.abs(highest)] |= highest > 0 ? 1 : 2;
    if (positives === 0 || positives === size) ofOneSign++;
    if (positives <= 1) horn++;
    if (size === 2) pairs++;
    for (let at = offsets[row]; positives === size && size >= SHORTEST_DEMAND && at < offsets[row + 1]; at++)
      isDemanded[literals[at]] = 1;
    if (isPauseDue(row)) yield;
  }
  const share = (values: Uint8Array | Int32Array, counts: (value: number) => boolean): number => {
    let count = 0;
    for (let variable = 1; variable <= variableCount; variable++) if (counts(values[variable])) count++;
    return count / variableCount;
  };
  const hasNames = formula.names.byVariable.size > 0;
  const isOfOneSign = ofOneSign > 0.7 * constraintCount;
  const demanded = share(isDemanded, (value) => value === 1);
  const hasDemands = demanded > 0.25 && horn > 0.6 * constraintCount;
  if (isOfOneSign && hasDemands && 2 * pairs > constraintCount) return 'likely';
  const isSmall = constraintCount <= MOST_CLAUSES_WITHOUT_DEMANDS;
  // A gate defines its output both ways, and most counters only one way.
  const hasCounters =
    (isSmall || hasNames || demanded > 0.02) &&
    share(definingSigns, (signs) => signs === 1 || signs === 2) > 0.27;
  const isParity = isSmall && share(balance, (value) => value === 0) > 0.8;
  // An encoder numbers its helpers after the variables that the user's own clauses are about.
  if (hasCounters && demanded > 0.02 && isDemanded.lastIndexOf(1) < 0.6 * variableCount) return 'likely';
  if (isOfOneSign || hasCounters || hasDemands || isParity) return hasNames ? 'likely' : 'possible';
  return constraintCount <= (hasNames ? FEW_NAMED_CLAUSES : FEW_CLAUSES) ? 'possible' : 'unlikely';
}
