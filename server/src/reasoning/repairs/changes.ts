/**
 * Repairs in the terms that a formula was written in: raise this bound, or drop this whole constraint. The
 * constraints of a contradiction are tried in turn, and a change is offered only once the changed formula has a model.
 */
import {
  boundOf,
  ConstraintKind,
  isWeightedKind,
  kindOf,
  weightsOf,
  type Formula,
} from '../../dimacs/formula';
import { withCommas } from '../../dimacs/text';
import type { Edit } from '../../protocol/repairs';
import type { Task } from '../../solver/task';
import { entriesOf, type Encoded, type Encodings } from '../cores/encoded';
import { defaultUnit, FIXED, headingOf, unitOf } from '../cores/partition';
import type { Question } from '../question';
import { rulesOf, type Argument, type Rule } from '../reasons/argument';
import { linesThat, sentence, type Sentence } from '../reasons/telling/sentence';
import { tallyOf } from '../reasons/telling/tally';
import { Words } from '../reasons/telling/words';
import { removal, replacement } from './edit';
import { MOST_FAILED_TRIALS, type Trials } from './trials';

export interface Change {
  /** An upper bound is raised, and a lower one lowered. */
  kind: 'raise' | 'lower' | 'drop';
  bound?: { from: number; to: number };
  /** The constraint as it stands. The changes of one constraint share it, and follow each other. */
  subject: Sentence;
  edit: Edit;
}

/** Rows that have no model together. */
export interface Conflict {
  rows: readonly number[];
  encodings: Encodings;
  argument?: Argument;
}

export interface ChangeSettings extends Question {
  /** How many constraints to find changes for. */
  limit: number;
  trials: Trials;
  onProgress?: (changes: Change[]) => void;
}

interface Candidate {
  subject: Sentence;
  drop(): Edit;
  /** `most` is how far the bound can move and still say something. */
  slack?: { from: number; direction: 1 | -1; most: number; editTo(bound: number): Edit };
}

/** The usual `limit`. */
export const CHANGED_CONSTRAINTS = 3;
const LONGEST_LIST = 12;

/** `raise the bound from 5 to 6`, or `drop it`. */
export function describeChange({ kind, bound }: Change): string {
  return bound ? `${kind} the bound from ${withCommas(bound.from)} to ${withCommas(bound.to)}` : 'drop it';
}

/** Nothing for a conflict among plain clauses, where a minimal correction set says all there is to say. */
export function* findChanges(formula: Formula, conflict: Conflict, settings: ChangeSettings): Task<Change[]> {
  const isPlain = (row: number): boolean => !conflict.encodings.has(row) && !writtenSlack(formula, row);
  if (conflict.rows.every(isPlain)) return [];
  const changes: Change[] = [];
  let [found, failed] = [0, 0];
  for (const candidate of candidatesOf(formula, conflict)) {
    if (found >= settings.limit || failed >= MOST_FAILED_TRIALS || settings.budget?.isSpent) break;
    const own = yield* changesOf(formula, candidate, shortfallOf(formula, conflict, candidate), settings);
    if (own.length === 0) failed++;
    else {
      found++;
      changes.push(...own);
      settings.onProgress?.([...changes]);
    }
  }
  return changes;
}

/** Tries the bound at `least` first. If that is too little, it halves the way to dropping the constraint. */
function* changesOf(
  formula: Formula,
  candidate: Candidate,
  least: number,
  settings: ChangeSettings,
): Task<Change[]> {
  const { subject, slack } = candidate;
  const drop: Change = { kind: 'drop', subject, edit: candidate.drop() };
  const works = ({ edit }: Change): Task<boolean> => settings.trials.hasModelAfter(formula, edit, settings);
  if (!slack || least > slack.most) return (yield* works(drop)) ? [drop] : [];
  const movedBy = (amount: number): Change => {
    const bound = { from: slack.from, to: slack.from + slack.direction * amount };
    return { kind: slack.direction > 0 ? 'raise' : 'lower', bound, subject, edit: slack.editTo(bound.to) };
  };
  const nearest = movedBy(least);
  if (yield* works(nearest)) return [nearest, drop];
  if (!(yield* works(drop))) return [];
  let [tooLittle, enough] = [least, slack.most + 1];
  while (enough - tooLittle > 1) {
    const amount = Math.min(2 * tooLittle, Math.floor((tooLittle + enough) / 2));
    if (yield* works(movedBy(amount))) enough = amount;
    else tooLittle = amount;
  }
  return enough > slack.most ? [drop] : [movedBy(enough), drop];
}

/** A sum that is 3 short still stands after a bound in it has moved by 2. */
function shortfallOf(formula: Formula, { argument }: Conflict, { subject, slack }: Candidate): number {
  if (!slack || argument?.contradiction.kind !== 'sum') return 1;
  const { terms, premises } = argument.contradiction;
  const term = terms.find(({ rule }) => subject.rule && identityOf(rule) === identityOf(subject.rule));
  if (!term || term.rule.kind === 'opened') return 1;
  const { need, room } = tallyOf(formula, terms, premises);
  return Math.max(1, Math.ceil(Number(need - room) / term.times));
}

function identityOf(rule: Rule): unknown {
  if (rule.kind === 'opened') return identityOf(rule.limit);
  return rule.kind === 'recovered' ? rule.constraint : rule.kind === 'line' ? rule.row : rule;
}

/** One of each sort in turn, bounds first, so that twenty limits of one family don't crowd out the rest. */
function* candidatesOf(formula: Formula, { rows, encodings, argument }: Conflict): Iterable<Candidate> {
  const words = new Words(formula, LONGEST_LIST);
  const used = argument && new Set(rulesOf(argument).map(identityOf));
  const isFixed = (row: number): boolean => unitOf(formula, defaultUnit(formula), row) === FIXED;
  const sorts = new Map<string, (() => Candidate)[]>();
  const add = (rank: number, row: number, make: () => Candidate): void => {
    const key = `${rank} ${headingOf(formula, row)}`;
    if (!sorts.get(key)?.push(make)) sorts.set(key, [make]);
  };
  for (const { rows: own, encoded } of entriesOf(rows, encodings)) {
    const [row] = own;
    if ((encoded?.rows ?? own).some(isFixed)) continue;
    if (!encoded) {
      const isUnit = formula.offsets[row + 1] - formula.offsets[row] === 1;
      add(writtenSlack(formula, row) ? 0 : isUnit ? 3 : 4, row, () => ofLine(words, row));
    } else if (encoded.parts.length === 0) add(2, row, () => ofGates(formula, encoded));
    const cited = encoded?.parts.filter((part) => used?.has(part)) ?? [];
    for (const part of cited.length > 0 ? cited : (encoded?.parts ?? []))
      if (encoded) add(RANKS[part.kind], row, () => ofPart(words, encoded, part));
  }
  let queues = [...sorts].sort(([a], [b]) => parseInt(a) - parseInt(b)).map(([, queue]) => queue);
  for (let turn = 0; queues.length > 0; queues = queues.filter(({ length }) => length > turn)) {
    for (const queue of queues) yield queue[turn]();
    turn++;
  }
}

const RANKS = { atMost: 0, atLeast: 1, xor: 2 };

function ofLine(words: Words, row: number): Candidate {
  const { formula } = words;
  const subject = words.stated({ kind: 'line', row });
  return { subject, drop: () => removal(formula, [row]), slack: writtenSlack(formula, row) };
}

function ofGates(formula: Formula, { rows, root, text }: Encoded): Candidate {
  const subject = sentence([linesThat(formula, rows, 'say'), ` that ${text}.`], rows);
  return { subject, drop: () => removal(formula, root === undefined ? rows : [root]) };
}

/** The other parts go with the clauses that they share, so they are written anew. */
function ofPart(words: Words, { rows, parts }: Encoded, part: Encoded['parts'][number]): Candidate {
  const { formula } = words;
  const { kind, literals, bound: from } = part;
  const others = parts.filter((other) => other !== part);
  const editTo = (bound: number): Edit => replacement(formula, rows, [...others, { ...part, bound }]);
  const slack: Candidate['slack'] =
    kind === 'atMost'
      ? { from, direction: 1, most: literals.length - 1 - from, editTo }
      : { from, direction: -1, most: from - 1, editTo };
  return {
    subject: words.stated({ kind: 'recovered', constraint: part }),
    drop: () => replacement(formula, rows, others),
    slack: kind === 'xor' ? undefined : slack,
  };
}

function writtenSlack(formula: Formula, row: number): Candidate['slack'] {
  const kind = kindOf(formula, row);
  if (kind === ConstraintKind.Clause || kind === ConstraintKind.Xor) return undefined;
  const direction = kind === ConstraintKind.AtMost || kind === ConstraintKind.WeightedAtMost ? 1 : -1;
  const size = formula.offsets[row + 1] - formula.offsets[row];
  const weights = isWeightedKind(kind) ? Array.from(weightsOf(formula, row)) : [size];
  const extreme = weights.reduce((sum, weight) => sum + (weight * direction > 0 ? weight : 0), 0);
  const from = boundOf(formula, row);
  const most = (extreme - from) * direction - 1;
  const editTo = (bound: number): Edit => ({ ...removal(formula, []), rebound: { row, bound } });
  return Number.isSafeInteger(2 * most) && Number.isSafeInteger(extreme)
    ? { from, direction, most, editTo }
    : undefined;
}
