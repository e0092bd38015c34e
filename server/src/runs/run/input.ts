/** Turns what the editor sent into what a reasoner takes: the formula, assumptions, an assignment, the settings. */
import { solveExternally } from '#platform/external';
import { coreCount, startThread } from '#platform/threads';
import { parseAssignment } from '../../dimacs/assignment';
import { parseAssumptions, resolveLiteral, splitWords } from '../../dimacs/assumptions';
import type { Formula } from '../../dimacs/formula';
import { whyHalfWritten } from '../../dimacs/review/half-written';
import { listed, printable } from '../../dimacs/text';
import { readBytes, readFormula } from '../../platform/files';
import type { FormulaSummary, Kept } from '../../protocol/run';
import type { Goal, SolveSettings } from '../../protocol/solving';
import { headingTitles } from '../../reasoning/cores/keep';
import { MAX_THREADS } from '../../reasoning/question';
import type { ExternalSolver } from '../../reasoning/solving/external';
import type { ReasonerSetup } from '../../reasoning/solving/verdict';
import { OPTIONS, type OptionName, type OptionValues } from '../../solver/options/table';
import { DEFAULT_PROOF_MEGABYTES } from '../../solver/proof/store';
import { waitFor, type Task } from '../../solver/task';
import { failureOfRefusal, refusal, RefusedError } from './failures';
import type { Job } from './scheduler';
import type { RunSetup } from './setup';

/** Each thread adds its steps to the proof, which is checked on one core. */
const MAX_AUTOMATIC_THREADS = 4;
const SHOWN_LOSSES = 5;
const LOG_CHARACTERS_A_SECOND = 200_000;
const LEFT_OUT = '(Lines are left out here: the solver prints more than can be shown.)\n';

export function* readSource({ source, settings, onChange }: RunSetup, job: Job): Task<Formula> {
  if ('formula' in source) return source.formula;
  job.activity = 'Reading';
  const onProgress = (bytes: number, total?: number): void => {
    if (total) job.activity = `Reading (${Math.floor((100 * bytes) / total)}%)`;
  };
  const memoryLimit = settings.memoryMegabytes && settings.memoryMegabytes * 2 ** 20;
  const parsed = yield* waitFor(
    readFormula(source.file, { hints: false, memoryLimit, signal: job.signal, onProgress }),
  );
  job.signal.throwIfAborted();
  const doubt = onChange && whyHalfWritten(parsed, onChange.isSettled);
  if (doubt) throw refusal(doubt);
  if (parsed.refusal) throw new RefusedError(failureOfRefusal(parsed.refusal));
  return parsed.formula;
}

export function summaryOf(formula: Formula): FormulaSummary {
  const { variableCount, constraintCount, names, headings, groups, projection } = formula;
  return {
    variableCount,
    constraintCount,
    hasNames: names.byVariable.size > 0,
    hasHeadings: headings.length > 0,
    hasGroups: groups !== undefined,
    bitVectorCount: names.bitVectors.length,
    projectionSize: projection?.length,
  };
}

export function readAssumptions(text: string, formula: Formula): number[] {
  const assumptions = parseAssumptions(text, formula);
  if (assumptions.error !== undefined) throw refusal(assumptions.error);
  return assumptions.literals;
}

/**
 * The pins and the kept headings of a goal. After a change on disk, those that the file no longer has are dropped,
 * and `losses` says so. Some programs write their names last, so that waits until the file has settled.
 */
export function readChoices(
  { assumptions = '', kept }: Extract<Goal, { kind: 'solve' }>,
  formula: Formula,
  onChange: RunSetup['onChange'],
): { pins: number[]; kept?: Kept; losses: string[] } {
  const present = new Set(kept && headingTitles(formula));
  const titles = kept?.titles.filter((title) => present.has(title)) ?? [];
  const carried = { titles, lines: onChange ? [] : (kept?.lines ?? []) };
  const losses = onChange && kept?.lines.length ? ['The selected lines are no longer kept fixed.'] : [];
  if (!onChange?.isSettled) return { pins: readAssumptions(assumptions, formula), kept: carried, losses };
  const words = splitWords(assumptions, formula);
  const literals = words.map((word) => resolveLiteral(word, formula));
  const lost = words.filter((_, at) => typeof literals[at] === 'string');
  if (lost.length > 0)
    losses.push(
      `Unpinned, since the file has no such variable now: ${listed(lost.slice(0, SHOWN_LOSSES), lost.length)}.`,
    );
  return { pins: literals.filter((literal) => typeof literal === 'number'), kept: carried, losses };
}

export function* readAssignment(
  { text = '', file }: Extract<Goal, { kind: 'check' }>,
  formula: Formula,
  { signal }: Job,
): Task<number[]> {
  const assignment = parseAssignment(file ? yield* waitFor(readBytes(file, { signal })) : text, formula);
  if (assignment.error !== undefined) throw refusal(assignment.error);
  if (assignment.literals.length === 0)
    throw refusal('This answer has a verdict but no values, so there is nothing to check.');
  return assignment.literals;
}

export function reasonerSetupOf(settings: SolveSettings, log: (text: string) => void): ReasonerSetup {
  const { memoryMegabytes, external: command, externalFolder: folder } = settings;
  const proofMegabytes = Math.min(DEFAULT_PROOF_MEGABYTES, memoryMegabytes ?? Infinity);
  const external: ExternalSolver | undefined = command && {
    program: command[0],
    solve: (formula, request) =>
      solveExternally(formula, { ...request, command, folder, onLog: metered(log) }),
  };
  return {
    memoryMegabytes,
    proofMegabytes,
    external,
    threads: { count: threadCount(settings), start: startThread },
  };
}

/** `auto` leaves a core to the editor. Whoever has set a solver option wants a search that repeats. */
export function threadCount({ threads = 1, solver = {} }: SolveSettings, cores = coreCount()): number {
  if (threads === 'auto')
    return Object.keys(solver).length > 0 ? 1 : Math.max(1, Math.min(cores - 1, MAX_AUTOMATIC_THREADS));
  if (Number.isInteger(threads) && threads >= 1 && threads <= MAX_THREADS) return threads;
  throw refusal(`The setting dimacs.threads must be a whole number from 1 to ${MAX_THREADS}, or "auto".`);
}

/** Leaves out the options that are at their defaults, since each kind of reasoning has defaults of its own. */
export function changedOptions(options: OptionValues): Partial<OptionValues> {
  const entries = Object.entries(options);
  return Object.fromEntries(entries.filter(([name, value]) => value !== OPTIONS[name as OptionName].default));
}

/** Makes another program's output fit to show, and keeps a flood of it from stalling the editor. */
function metered(write: (text: string) => void): (text: string) => void {
  let secondEnd = 0;
  let written = 0;
  return (text) => {
    if (performance.now() > secondEnd) {
      secondEnd = performance.now() + 1000;
      written = 0;
    }
    if (written > LOG_CHARACTERS_A_SECOND) return;
    written += text.length;
    write(text.split(/\r?\n/).map(printable).join('\n'));
    if (written > LOG_CHARACTERS_A_SECOND) write(LEFT_OUT);
  };
}
