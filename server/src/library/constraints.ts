/** The constraints that a formula's clauses encode. */
import { findDescribed } from '../reasoning/describing/constraints';
import { reportConstraints, type FoundConstraint } from '../reasoning/describing/report';
import type { Task } from '../solver/task';
import { blocking, yielding } from './forms';
import { subjectOf, type Source } from './source';

export type { FoundConstraint };

function* constraints(source: Source): Task<FoundConstraint[]> {
  const { formula, numberOf } = subjectOf(source);
  return reportConstraints(formula, yield* findDescribed(formula), numberOf);
}

/** Bounds, XORs and expressions, read back from the clauses, in the order of the file. It makes no search. */
export const findConstraints = blocking(constraints);
export const findConstraintsAsync = yielding(constraints);
