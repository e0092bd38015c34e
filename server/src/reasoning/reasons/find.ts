/** Recovers a formula's constraints, refutes them, and has the result checked. No unchecked argument leaves here. */
import { checkCertificate } from '../../certificate/check';
import { literalsOf, type Formula } from '../../dimacs/formula';
import type { Task } from '../../solver/task';
import { byNames } from '../../structure/blocks/helpers';
import { recover, type Structure } from '../../structure/recover';
import { argue, type Effort } from './argue';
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
  /** Called before and after the check of an argument. */
  onCheck?: (isRunning: boolean) => void;
  /** Gets an argument that settles the verdict, while the search for one that reads better goes on. */
  onChecked?: (found: CheckedArgument) => void;
}

/** A clause of a clique takes less work than one of a counter. */
const CLIQUE_WEIGHT = 0.25;
/** A core with no named helper is not worth a pass over so large a formula. */
const MOST_CLAUSES_READ_FOR_A_CORE = 200_000;

export function* findArgument(
  formula: Formula,
  settings: FindSettings = {},
): Task<CheckedArgument | undefined> {
  const { assumptions, within, onBound } = settings;
  const recovery = { assumptions, within, onCounter: onBound };
  if (within) {
    const isLarge = formula.constraintCount > MOST_CLAUSES_READ_FOR_A_CORE;
    const helpers = isLarge && !hasNamedHelpers(formula, within) ? 'none' : 'any';
    return yield* refute(formula, yield* recover(formula, { ...recovery, helpers }), 'cases', settings);
  }
  const named = yield* recover(formula, { ...recovery, helpers: 'unnamed' });
  if (named.isSettled) return yield* refute(formula, named, 'switches', settings);
  // Guessing at helpers takes longer than counting, and pairwise clauses or plain XORs need no guess.
  const plain = yield* refute(formula, named, 'quick', settings);
  if (plain) settings.onChecked?.(plain);
  const guessed = yield* recover(formula, { ...recovery, helpers: 'any' });
  if (plain && !guessed.isSettled) return plain;
  return (yield* refute(formula, guessed, 'switches', settings)) ?? plain;
}

function hasNamedHelpers(formula: Formula, rows: readonly number[]): boolean {
  const isHelper = byNames(formula);
  return rows.some((row) => literalsOf(formula, row).some((literal) => isHelper(Math.abs(literal))));
}

function* refute(
  formula: Formula,
  structure: Structure,
  effort: Effort,
  settings: FindSettings,
): Task<CheckedArgument | undefined> {
  const network = yield* buildNetwork(formula, structure, settings);
  const argument = yield* argue(network, {
    effort,
    onClique:
      structure.isSettled || effort === 'quick'
        ? (count) => settings.onBound?.(count * CLIQUE_WEIGHT)
        : undefined,
  });
  if (!argument) return undefined;
  settings.onCheck?.(true);
  const certified = certify(formula, argument);
  // The meaning of a block is a tested guess, so a failure here is no fault: the search answers instead.
  const check = yield* checkCertificate(certified.certificate, formula, settings.assumptions);
  settings.onCheck?.(false);
  return check.status === 'verified' ? { ...certified, argument, structure } : undefined;
}

/** Whether the argument still stands when only these rows and assumptions are left. */
export function* holdsWithin(
  formula: Formula,
  { argument }: CheckedArgument,
  isKept: (row: number) => boolean,
  assumptions: readonly number[],
): Task<boolean> {
  const narrowed = certify(formula, argument, isKept);
  if (!narrowed.rows.every(isKept)) return false;
  return (yield* checkCertificate(narrowed.certificate, formula, assumptions)).status === 'verified';
}
