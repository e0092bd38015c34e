/** Recovers a formula's constraints, refutes them, and has the result checked. No unchecked argument leaves here. */
import { checkCertificate } from '../../certificate/check';
import type { Formula } from '../../dimacs/formula';
import type { Task } from '../../solver/task';
import { recover, type Structure } from '../../structure/recover';
import { argue } from './argue';
import type { Argument } from './argument';
import { certify, type Certified } from './certify';
import { buildNetwork, type Scope } from './network';

export interface CheckedArgument extends Certified {
  argument: Argument;
  structure: Structure;
}

export interface FindSettings extends Scope {
  /** Called with the number of clauses of each bound that is recovered, a sign that more effort may pay. */
  onBound?: (clauseCount: number) => void;
  /** Called once there is an argument, before its check. */
  onArgument?: () => void;
}

export function* findArgument(
  formula: Formula,
  settings: FindSettings = {},
): Task<CheckedArgument | undefined> {
  const { assumptions, within, onBound } = settings;
  const structure = yield* recover(formula, { assumptions, within, onCounter: onBound });
  const network = yield* buildNetwork(formula, structure, settings);
  const argument = yield* argue(network, { splitsFreely: within !== undefined, onClique: onBound });
  if (!argument) return undefined;
  settings.onArgument?.();
  const certified = certify(formula, argument);
  // The meaning of a block is a tested guess, so a failure here is no fault: the search answers instead.
  const check = yield* checkCertificate(certified.certificate, formula, assumptions);
  return check.status === 'verified' ? { ...certified, argument, structure } : undefined;
}

/** Whether the argument still stands when only these rows and assumptions are left. */
export function* holdsWithin(
  formula: Formula,
  { argument }: CheckedArgument,
  rows: readonly number[],
  assumptions: readonly number[],
): Task<boolean> {
  const kept = new Set(rows);
  const narrowed = certify(formula, argument, (row) => kept.has(row));
  if (!narrowed.rows.every((row) => kept.has(row))) return false;
  return (yield* checkCertificate(narrowed.certificate, formula, assumptions)).status === 'verified';
}
