/** Gathers the answer to "why can't it be cheaper?", or to "what would it cost to keep this?". */
import { literalsOf, type Formula } from '../../dimacs/formula';
import { Budget, type Task } from '../../solver/task';
import type { ReasonResult } from '../explaining/explainer';
import type { Reasoner } from '../reasoner';
import type { Limited } from '../solving/verdict';
import type { Clash, Clashes } from './clashes';
import type { Insistence, Price } from './insisting';
import type { Solution } from './optimum';

export interface AccountRequest extends Limited {
  /** A literal that the best model already has stands for its negation: the question is then why it is there. */
  insistence?: Insistence;
  /** Explains every clash, however many there are and however long it takes. */
  unfolds?: boolean;
}

export interface ExplainedClash extends Clash {
  /** Absent for the lesser ones of many, and where the budget ran out. */
  why?: ReasonResult;
}

export interface Account extends Omit<Clashes, 'clashes'> {
  best: Solution;
  /** With an insistence, only those that it takes part in. */
  clashes: ExplainedClash[];
  insisting?: { insistence: Insistence; price: Price; whyImpossible?: ReasonResult };
  /** False if the budget ended first, or the clashes fall short of the cost. */
  isComplete: boolean;
}

export const EXPLAINED_CLASHES = 10;
const CONFLICTS_A_CLASH = 50_000;
/** Where branch and bound has settled the cost, cores may never reach it. */
const CONFLICTS_AFTER_BRANCHING = 200_000;

export function* accountFor(reasoner: Reasoner, best: Solution, request: AccountRequest = {}): Task<Account> {
  const { budget } = reasoner.questionWith(request);
  const insisting = request.insistence && (yield* insist(reasoner, best, request.insistence, { budget }));
  // What the hard clauses rule out needs no other reason.
  const isSettled = insisting?.price.status === 'unsat';
  const none = { clashes: [], baseCost: 0n, lowerBound: best.lowerBound, isChecked: false };
  const conflictLimit = best.isByBranching && !request.unfolds ? CONFLICTS_AFTER_BRANCHING : undefined;
  const found = isSettled ? none : yield* reasoner.clashes(best, { budget }, conflictLimit);
  const clashes: ExplainedClash[] = found.clashes.filter(
    (clash) => !insisting || takesPart(reasoner.whole, insisting.insistence, clash),
  );
  for (const clash of request.unfolds ? clashes : clashes.slice(0, EXPLAINED_CLASHES)) {
    if (budget?.isSpent) break;
    const share = new Budget(request.unfolds ? {} : { conflictLimit: CONFLICTS_A_CLASH }, budget);
    const about = reasoner.aboutClash(clash);
    clash.why = about && (yield* about.explainer().reason({ budget: share }));
  }
  const isComplete = best.isOptimal && found.lowerBound === best.cost && !budget?.isSpent;
  return { ...found, best, clashes, insisting, isComplete };
}

function* insist(
  reasoner: Reasoner,
  best: Solution,
  asked: Insistence,
  limits: Limited,
): Task<Account['insisting']> {
  const isHad = 'literal' in asked && best.model[Math.abs(asked.literal)] * asked.literal > 0;
  const insistence = isHad ? { literal: -asked.literal } : asked;
  const { reasoner: insisted, ...price } = yield* reasoner.price(best, insistence, limits);
  if (price.status !== 'unsat') return { insistence, price };
  const whyImpossible = yield* 'literal' in insistence
    ? reasoner.explainer(-insistence.literal).reason(limits)
    : insisted.explainer().reason(limits);
  return { insistence, price, whyImpossible };
}

function takesPart(formula: Formula, insistence: Insistence, { members }: Clash): boolean {
  const isMeant = (constraint: number): boolean =>
    'literal' in insistence
      ? literalsOf(formula, constraint).some((literal) => Math.abs(literal) === Math.abs(insistence.literal))
      : constraint === insistence.constraint;
  return members.some(({ constraints }) => constraints.some(isMeant));
}
