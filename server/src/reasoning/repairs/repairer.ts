/** Starts the search for repairs from what a reasoner has already found: its argument, its proof or its core. */
import { Budget, type Task } from '../../solver/task';
import { findEncodings } from '../cores/encoded';
import type { Core } from '../cores/core';
import { sortedDistinct } from '../cores/partition';
import type { Question } from '../question';
import { usesArithmetic } from '../reasons/argument';
import { checkRefutation } from '../solving/refutation';
import type { Decider, Limited } from '../solving/verdict';
import { findArguedRepairs } from './argued';
import { findChanges, type Change, type ChangeSettings } from './changes';
import { findRepairs, type Repairs, type RepairSettings } from './repair';
import { Trials } from './trials';

export class Repairer {
  private readonly trials = new Trials();

  constructor(private readonly reasoner: Decider & { latestCore?: Core }) {}

  /** Minimal correction sets (MCS), smaller ones first. */
  *repairs(request: Omit<RepairSettings, keyof Question> & Limited = {}): Task<Repairs> {
    const { reasoner } = this;
    const { budget } = request;
    const { status } = yield* reasoner.verdict({ budget });
    if (status !== 'unsat') return { status, repairs: [], isComplete: status === 'sat' };
    const found = yield* reasoner.argument({ budget });
    const settings = { ...request, ...reasoner.questionWith(request) };
    if (found && usesArithmetic(found.argument))
      return yield* findArguedRepairs(reasoner.formula, found, { ...settings, trials: this.trials });
    return yield* findRepairs(reasoner.formula, { ...settings, refutation: reasoner.refutation });
  }

  /** Bounds to move and whole constraints to drop, any one of which gives a model. Half the budget is left over. */
  *changes(request: Omit<ChangeSettings, keyof Question | 'trials'> & Limited): Task<Change[]> {
    const { reasoner } = this;
    const { budget, ...question } = reasoner.questionWith(request);
    if (reasoner.whole.clauseWeights || (yield* reasoner.verdict({ budget })).status !== 'unsat') return [];
    const found = yield* reasoner.argument({ budget });
    const rows = found?.rows ?? reasoner.latestCore?.constraints ?? (yield* this.rowsOfProof({ budget }));
    const encodings = yield* findEncodings(reasoner, rows, { budget });
    const half = budget && {
      timeLimit: budget.secondsLeft / 2,
      conflictLimit: Math.floor(budget.conflictsLeft / 2),
    };
    const settings = { ...request, ...question, trials: this.trials, budget: new Budget(half, budget) };
    return yield* findChanges(reasoner.formula, { rows, encodings, argument: found?.argument }, settings);
  }

  private *rowsOfProof(request: Limited): Task<number[]> {
    const { refutation } = this.reasoner;
    const check = refutation && (yield* checkRefutation(refutation, this.reasoner.questionWith(request)));
    if (!refutation || check?.status !== 'verified') return [];
    const rows = sortedDistinct(check.core.map((clause) => refutation.cnf.constraintOf(clause)));
    return rows.filter((row) => row >= 0);
  }
}
