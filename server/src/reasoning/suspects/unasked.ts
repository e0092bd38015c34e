/** Suspects for someone who only reads a file. It solves only once helpers have been seen to collide, and briefly. */
import type { Formula } from '../../dimacs/formula';
import { Budget, type Task } from '../../solver/task';
import { findCollisions } from '../../structure/collisions';
import { Reasoner } from '../reasoner';
import { findSuspects, type Suspect } from './shared-helpers';

export const LARGEST_SEARCHED_UNASKED = 50_000;
const CONFLICTS = 50_000;
const MEMORY_MEGABYTES = 512;

export function* findSuspectsUnasked(formula: Formula): Task<Suspect[]> {
  if (formula.constraintCount > LARGEST_SEARCHED_UNASKED || !(yield* findCollisions(formula))) return [];
  const setup = { budget: new Budget({ conflictLimit: CONFLICTS }), memoryMegabytes: MEMORY_MEGABYTES };
  return yield* findSuspects(yield* new Reasoner(formula, setup).decidingQuery());
}
