/**
 * The commonest mistake of a program that writes CNF: a counter's helper variables are in use elsewhere. It is
 * reported only with a witness, a model of the formula with the helpers numbered apart that the file lacks.
 */
import type { Formula } from '../../dimacs/formula';
import { Budget, untilSpent, type Task } from '../../solver/task';
import { Samples } from '../../structure/blocks/samples';
import { findCollisions, renumbered, type Collisions, type Move } from '../../structure/collisions';
import { hardPart } from '../optimising/soft-clauses';
import { aimAt, MANY_SHORT_SEARCHES, type Question } from '../question';
import { usesArithmetic } from '../reasons/argument';
import type { Decider, Limited } from '../solving/verdict';
import { WarmSolver } from '../solving/warm-solver';
import { tellCollisions } from './telling';

export interface Suspect {
  kind: 'shared-helpers';
  /** Whether the mistake leaves the formula without a model, or only with fewer. */
  effect: 'no-model' | 'fewer-models';
  /** Those that serve two purposes, rising. */
  variables: number[];
  /** What is wrong, what comes of it, and the usual cure. */
  sentences: string[];
  /** The renumbering that mends it. */
  moves: Move[];
}

/** As the command line and the library give it. Constraints and lines count from 1. */
export interface SuspectReport extends Pick<Suspect, 'kind' | 'effect' | 'variables'> {
  text: string;
  /** In each range of constraints, the variables of a range get the numbers from `to` on. */
  renumbering: {
    constraints: [number, number];
    lines: [number, number];
    variables: [number, number];
    to: number;
  }[];
}

const CONFLICTS_FOR_A_MODEL = 100_000;
const CONFLICTS_FOR_A_LOSS = 20_000;
const LARGEST_SEARCHED = 200_000;
const QUICK_TO_READ = 2000;
const MODELS_TRIED = 64;
/** All the tries together read about this many clauses. */
const CLAUSES_TRIED = 4_000_000;

/** The likely mistakes of the encoder that cost the reasoner's formula some of its models, or all. */
export function* findSuspects(reasoner: Decider, request: Limited = {}): Task<Suspect[]> {
  const verdict = yield* reasoner.verdict(request);
  if (verdict.status === 'unknown' || reasoner.whole.constraintCount > LARGEST_SEARCHED) return [];
  // Counters that add up to a contradiction were each read by themselves, so their helpers are their own.
  const grounds = verdict.status === 'unsat' ? verdict.grounds : undefined;
  const isCounted = grounds?.kind === 'certificate' && usesArithmetic(grounds.found.argument);
  if (isCounted && reasoner.formula.constraintCount > QUICK_TO_READ) return [];
  const suspect = yield* findSharedHelpers(reasoner.whole, verdict.status, reasoner.questionWith(request));
  return suspect ? [suspect] : [];
}

function* findSharedHelpers(
  formula: Formula,
  status: 'sat' | 'unsat',
  question: Question,
): Task<Suspect | undefined> {
  const collisions = yield* untilSpent(findCollisions(formula), question.budget);
  if (!collisions) return undefined;
  const { shared, taken, moves } = collisions;
  const apart = hardPart(renumbered(formula, moves));
  const isShown =
    status === 'unsat'
      ? yield* hasModel(apart, question)
      : yield* losesModel(hardPart(formula), apart, collisions, question);
  if (!isShown) return undefined;
  const effect = status === 'unsat' ? 'no-model' : 'fewer-models';
  const variables = shared.concat(taken).sort((a, b) => a - b);
  return {
    kind: 'shared-helpers',
    effect,
    variables,
    sentences: tellCollisions(formula, collisions, status),
    moves,
  };
}

/** `numberOf` gives the number by which the caller knows a constraint. */
export function reportOf(
  { positions }: Formula,
  { kind, effect, variables, sentences, moves }: Suspect,
  numberOf = (row: number): number => row + 1,
): SuspectReport {
  const renumbering = moves.map(
    ({ start, end, lowest, highest, to }): SuspectReport['renumbering'][number] => ({
      constraints: [numberOf(start), numberOf(end - 1)],
      lines: [positions.startLines[start] + 1, positions.endLines[end - 1] + 1],
      variables: [lowest, highest],
      to,
    }),
  );
  return { kind, effect, variables, text: sentences.join(' '), renumbering };
}

function* hasModel(formula: Formula, question: Question): Task<boolean> {
  const budget = new Budget({ conflictLimit: CONFLICTS_FOR_A_MODEL }, question.budget);
  return (yield* new WarmSolver(formula, question).solve(question.assumptions, budget)).status === 'sat';
}

/** Draws models of `apart`, until `formula` has none with the same values of the user's variables. */
function* losesModel(
  formula: Formula,
  apart: Formula,
  collisions: Collisions,
  question: Question,
): Task<boolean> {
  const own = ownVariables(formula, collisions);
  const budget = new Budget({ conflictLimit: CONFLICTS_FOR_A_LOSS }, question.budget);
  const [drawing, testing] = [apart, formula].map(
    (each) => new WarmSolver(each, question, MANY_SHORT_SEARCHES),
  );
  const dice = new Samples(0, 0);
  const tries = Math.min(MODELS_TRIED, 2 + CLAUSES_TRIED / formula.constraintCount);
  for (let tried = 0; tried < tries; tried++) {
    const drawn = yield* drawing.solve(question.assumptions, budget);
    if (drawn.status !== 'sat') return false;
    const values = own.map((variable) => drawn.model[variable] * variable);
    if ((yield* testing.solve(values, budget)).status === 'unsat') return true;
    // A limit is felt only where many inputs are true, and a demand where few are.
    const tenthsTrue = 1 + dice.below(9);
    aimAt(
      drawing.kernel,
      dice.shuffled(own).map((variable) => (dice.below(10) < tenthsTrue ? variable : -variable)),
    );
  }
  return false;
}

function ownVariables({ variableCount }: Formula, { sharing, intruding, taken }: Collisions): number[] {
  const isOwn = new Uint8Array(variableCount + 1).fill(1, 1);
  for (const { lowest, highest } of sharing.concat(intruding)) isOwn.fill(0, lowest, highest + 1);
  for (const variable of taken) isOwn[variable] = 1;
  return [...isOwn.keys()].filter((variable) => isOwn[variable]);
}
