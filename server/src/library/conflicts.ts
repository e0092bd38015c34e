/** Why a formula has no model: cores, repairs and explanations. */
import { writeCertificate } from '../certificate/format';
import { describeConstraint } from '../dimacs/describe';
import { originsOf } from '../dimacs/names/origins';
import { toText } from '../dimacs/write';
import { plainText } from '../reasoning/explaining/sentences';
import { changedAsDimacs } from '../reasoning/export/core';
import { CHANGED_CONSTRAINTS, type Change as FoundChange } from '../reasoning/repairs/changes';
import type { CoreUnit, Status } from '../protocol/run';
import { headingsMeant, maskOfHeadings } from '../reasoning/cores/keep';
import type { Reasoner } from '../reasoning/reasoner';
import type { JsonStep } from '../reasoning/explaining/json';
import type { ReasonTree } from '../reasoning/reasons/telling/reason';
import { PLAIN_TEXT } from '../reasoning/explaining/outline';
import { findSuspects, reportOf, type SuspectReport } from '../reasoning/suspects/shared-helpers';
import { leadOf } from '../reasoning/suspects/telling';
import { checkInteger } from './solver/arguments';
import { shown } from '../solver/shown';
import type { Task } from '../solver/task';
import { blocking, yielding } from './forms';
import { explainCost, type CostExplanation } from './optimum';
import { literalsIn, open, type Opened, type QuestionOptions } from './question';
import { numbersOf, type Source, type Subject } from './source';

/** Some of a formula's constraints. */
export interface Selection {
  /** Their places in the file or list, from 1, or their ids in a solver. */
  constraints: number[];
  /** The line of each, from 1. Where there is no file, it is the constraint's number. */
  lines: number[];
  /** Each as logic, in the file's names. */
  texts: string[];
  /** The places in the generator that they came from, each once, by the origins in their headings. */
  origins: { file: string; line: number }[];
  /** For GCNF, the groups that they make up. */
  groups?: number[];
  /** None can be left out. False if a limit ended the work first. */
  isMinimal: boolean;
  /** A proof has passed the checker: that a core has no model, or that a repair is minimal. */
  isChecked: boolean;
}

export interface Core extends Selection {
  /** Those that take part in the clash. */
  assumptions: number[];
}

export interface Repair extends Selection {
  isSmallest: boolean;
}

/** A bound to move, or a whole constraint to drop, after which there is a model. */
export interface Change extends Pick<Selection, 'constraints' | 'lines' | 'origins'> {
  kind: 'raise' | 'lower' | 'drop';
  /** The bound as it is, and as it would be. Absent for 'drop'. */
  from?: number;
  to?: number;
  /** The constraint as it stands, in a sentence. */
  text: string;
  /** The whole formula with this change. */
  toDimacs(): string;
}

export interface KeepOptions extends QuestionOptions {
  /** Headings whose constraints are taken as given: each by its text, a part of that, or its origin. */
  keep?: string | readonly string[];
}

export interface CoreOptions extends KeepOptions {
  /** What is kept or dropped whole. Default: groups for GCNF, else constraints. */
  by?: CoreUnit;
}

export interface ListOptions extends QuestionOptions {
  /** The most results to find. */
  limit?: number;
}

export interface ExplainOptions extends KeepOptions {
  /** Explains instead why this literal, or this name, is true in every model. 'sat' then says that it is not. */
  why?: number | string;
  /** False leaves out the clause-by-clause steps, which can take a long search where the reason is short. */
  steps?: boolean;
  /** True also returns what was checked, for `verify`. */
  certificate?: boolean;
}

/** For MaxSAT it is about the cost, unless the hard clauses clash. */
export interface Explanation extends Partial<CostExplanation> {
  status: Status;
  /** The short reason, after the suspect that causes it. Empty if there is nothing to explain, or if a limit ended the work first. */
  text: string;
  /** The same as a tree, in which each sentence opens into what it stands for. */
  reason?: ReasonTree;
  /** Likely mistakes of the encoder. */
  suspects: SuspectReport[];
  /** Each step's clause follows from its `from` by unit propagation. */
  steps: JsonStep[];
  /** False if there is no verdict, or if the steps were left out. */
  isComplete: boolean;
  certificate?: string;
}

export function limitOf({ limit }: ListOptions, fallback: number): number {
  return limit === Infinity ? limit : limit === undefined ? fallback : checkInteger(limit, 'limit', 1);
}

function selectionOf(
  subject: Subject,
  found: { unit: CoreUnit; units: number[]; constraints: number[]; isMinimal: boolean; isChecked: boolean },
): Selection {
  const { formula, numberOf, hasGroups } = subject;
  const rowsByNumber = new Map<number, number[]>();
  for (const row of found.constraints)
    rowsByNumber.set(numberOf(row), [...(rowsByNumber.get(numberOf(row)) ?? []), row]);
  const rowLists = [...rowsByNumber.values()];
  return {
    constraints: numbersOf(subject, found.constraints),
    lines: rowLists.map(([row]) => formula.positions.startLines[row] + 1),
    texts: rowLists.map((rows) => rows.map((row) => describeConstraint(formula, row)).join(', and ')),
    origins: originsOf(formula, found.constraints).map(({ file, line }) => ({ file, line })),
    ...(hasGroups && found.unit === 'group' && { groups: found.units }),
    isMinimal: found.isMinimal,
    isChecked: found.isChecked,
  };
}

function unitOf({ hasGroups, formula }: Subject, by: unknown): CoreUnit | undefined {
  if (by === undefined || (by === 'constraint' && formula.groups && !hasGroups)) return undefined;
  if (by === 'constraint' || by === 'heading' || (by === 'group' && hasGroups)) return by;
  throw new RangeError(`The option by must be constraint, heading or, for GCNF, group, not ${shown(by)}.`);
}

function keepHeadings(reasoner: Reasoner, { keep = [] }: KeepOptions): void {
  const texts: unknown[] = [keep].flat();
  if (!texts.every((text) => typeof text === 'string'))
    throw new TypeError(`The option keep must be a heading or a list of them, not ${shown(keep)}.`);
  if (texts.length === 0) return;
  const headings = headingsMeant(reasoner.formula, texts);
  if (typeof headings === 'string') throw new RangeError(headings);
  reasoner.keep(maskOfHeadings(reasoner.formula, headings));
}

function about(opened: Opened, reasoner: Opened['reasoner']): Opened {
  return { ...opened, reasoner, formula: reasoner.formula };
}

function* cores(
  source: Source,
  options: CoreOptions & ListOptions = {},
): Task<{ status: Status; cores: Core[]; isComplete: boolean }> {
  const opened = yield* open(source, options, ['by', 'keep', 'limit']);
  const subject = about(opened, yield* opened.reasoner.aboutCores());
  keepHeadings(subject.reasoner, options);
  const result = yield* subject.reasoner.cores({
    unit: unitOf(subject, options.by),
    limit: limitOf(options, 1),
  });
  return {
    ...result,
    cores: result.cores.map((core) => ({ ...selectionOf(subject, core), assumptions: core.assumptions })),
  };
}

function* repairs(
  source: Source,
  options: CoreOptions & ListOptions = {},
): Task<{ status: Status; repairs: Repair[]; isComplete: boolean }> {
  const opened = yield* open(source, options, ['by', 'keep', 'limit']);
  const subject = about(opened, opened.reasoner.aboutSoftClauses());
  keepHeadings(subject.reasoner, options);
  const result = yield* subject.reasoner.repairer.repairs({
    unit: unitOf(subject, options.by),
    limit: limitOf(options, 1),
  });
  return {
    ...result,
    repairs: result.repairs.map((repair) => ({
      ...selectionOf(subject, repair),
      isSmallest: repair.isSmallest,
    })),
  };
}

function* changes(
  source: Source,
  options: KeepOptions & ListOptions = {},
): Task<{ status: Status; changes: Change[] }> {
  const opened = yield* open(source, options, ['keep', 'limit']);
  const { reasoner } = opened;
  keepHeadings(reasoner, options);
  const found = yield* reasoner.repairer.changes({ limit: limitOf(options, CHANGED_CONSTRAINTS) });
  return { status: reasoner.known.status, changes: found.map((change) => changeOf(opened, change)) };
}

function changeOf(opened: Subject, change: FoundChange): Change {
  const { kind, bound, subject } = change;
  const found = { units: [], constraints: [...subject.rows], isMinimal: true, isChecked: true };
  const { constraints, lines, origins } = selectionOf(opened, { ...found, unit: 'constraint' });
  const formula = opened.hasGroups ? opened.formula : { ...opened.formula, groups: undefined };
  const toDimacs = (): string => toText(changedAsDimacs(formula, change));
  return { kind, ...bound, text: plainText(subject.phrases), constraints, lines, origins, toDimacs };
}

function* explanation(source: Source, options: ExplainOptions = {}): Task<Explanation> {
  const opened = yield* open(source, options, ['keep', 'why', 'steps', 'certificate']);
  const { formula, reasoner, numberOf } = opened;
  keepHeadings(reasoner, options);
  const { why } = options;
  const forced = why === undefined ? [] : literalsIn(formula, typeof why === 'string' ? why : [why]);
  if (why !== undefined && forced.length !== 1)
    throw new RangeError(`The option why must be one literal, not ${shown(why)}.`);
  const ofCost = reasoner.whole.clauseWeights && (yield* explainCost(opened, forced[0]));
  if (ofCost) return { status: 'sat', suspects: [], steps: [], isComplete: true, ...ofCost };
  const explainer = reasoner.explainer(forced[0]);
  const suspects = why === undefined ? yield* findSuspects(reasoner) : [];
  const result = yield* explainer.reason();
  const { status, reason } = result;
  const certificate = options.certificate ? yield* explainer.certificate(result) : undefined;
  const wantsSteps = status === 'unsat' && options.steps !== false;
  const found = wantsSteps ? (yield* explainer.stepsBeside(result)).explanation : undefined;
  const steps = Array.from(found?.jsonSteps() ?? [], (step) => ({
    ...step,
    from: step.from.map((cited) =>
      'constraint' in cited ? { constraint: numberOf(cited.constraint - 1) } : cited,
    ),
  }));
  return {
    status,
    text: reason ? [...leadOf(suspects, PLAIN_TEXT), ...reason.text()].join('\n') : '',
    ...(reason && { reason: reason.tree(numberOf) }),
    suspects: suspects.map((suspect) => reportOf(formula, suspect, numberOf)),
    steps,
    isComplete: status === 'sat' || found !== undefined,
    ...(certificate && { certificate: [...writeCertificate(certificate)].join('') }),
  };
}

/** Minimal sets of constraints and assumptions that can't all hold: one, or up to `limit`. */
export const findCores = blocking(cores);
export const findCoresAsync = yielding(cores);
/** Minimal sets of constraints whose removal gives a model: one, or up to `limit`, smaller ones first. */
export const findRepairs = blocking(repairs);
export const findRepairsAsync = yielding(repairs);
/** Bounds to move and whole constraints to drop, encoded or written: for three constraints, or up to `limit`. */
export const findChanges = blocking(changes);
export const findChangesAsync = yielding(changes);
/** Why there is no model: a short, checked reason in the file's own constraints, and the steps clause by clause. */
export const explain = blocking(explanation);
export const explainAsync = yielding(explanation);
