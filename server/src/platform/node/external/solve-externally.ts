/** Hands a formula to any program that speaks the format of the SAT competition, or of the MaxSAT Evaluation. */
import { existsSync, statSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { resolve } from 'node:path';
import type { Formula } from '../../../dimacs/formula';
import { writeClauses } from '../../../dimacs/write';
import { writeProblem } from '../../../reasoning/optimising/problem';
import { toPlainCnf, type PlainCnf } from '../../../solver/encoding/plain-cnf';
import { launchOf } from '../programs';
import { checkedModel, readClaim, type Outcome } from './answer';
import { checkCommand, fillPlaceholders, usesPlaceholder, type Placeholder } from './command';
import {
  ExternalSolverError,
  type ExternalAnswer,
  type ExternalRequest,
} from '../../../reasoning/solving/external';
import { readProof } from './read-proof';
import { Transcript } from './transcript';
import { Workspace } from './workspace';

export interface ExternalJob extends ExternalRequest {
  /** The program and its arguments, with {formula}, {proof} and {result}. Without {formula}, it goes to standard input. */
  command: readonly string[];
  /** Where the solver runs, and where a relative path in the command starts. The default is our own folder. */
  folder?: string;
  /** Gets whole lines of both output streams, less the `v` lines. The text is raw. */
  onLog?: (text: string) => void;
}

const FILE_NAMES: Record<Placeholder, string> = { formula: 'formula.cnf', proof: 'proof', result: 'result' };
const MAX_TIMER_MILLISECONDS = 2 ** 31 - 1;
/** Room for one value on a `v` line of its own, and for the rest of an answer. */
const BYTES_A_VALUE = 14;
const SPARE_BYTES = 2 ** 20;

/** Throws an `ExternalSolverError` if the program can't run, crashes, or gives a wrong model. */
export async function solveExternally(formula: Formula, job: ExternalJob): Promise<ExternalAnswer> {
  const [program] = checkCommand(job.command);
  const cnf = toPlainCnf(formula, job.assumptions);
  const stop = new AbortController();
  const abort = (): void => stop.abort();
  const milliseconds = (job.timeLimit ?? Infinity) * 1000;
  const timer = milliseconds <= MAX_TIMER_MILLISECONDS ? setTimeout(abort, milliseconds) : undefined;
  if (job.signal?.aborted) abort();
  job.signal?.addEventListener('abort', abort);
  const workspace = new Workspace();
  try {
    const outcome = await runIn(workspace, cnf, { ...job, signal: stop.signal });
    const { status, literals, ...claim } = readClaim(outcome, (job.problem?.hard ?? cnf).variableCount);
    if (status === 'sat')
      return {
        status,
        cnf,
        // The stop may have cut the model short, and the claims are for all of it.
        ...(!stop.signal.aborted && claim),
        model: checkedModel(program, formula, job.assumptions ?? [], literals),
      };
    if (status === 'unknown') return { status, cnf };
    clearTimeout(timer);
    const path = workspace.pathOf(FILE_NAMES.proof);
    if (sizeOf(path) === undefined) return { status, cnf };
    return { status, cnf, proof: await readProof(path, job.proofMegabytes, stop.signal) };
  } catch (error) {
    if (stop.signal.aborted) return { status: 'unknown', cnf };
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new ExternalSolverError(program, `could not use its temporary files. ${error.message}`);
  } finally {
    clearTimeout(timer);
    job.signal?.removeEventListener('abort', abort);
    await workspace.close();
  }
}

async function runIn(
  workspace: Workspace,
  cnf: PlainCnf,
  job: ExternalJob & { signal: AbortSignal },
): Promise<Outcome> {
  const { command, signal, problem, onLog = () => undefined } = job;
  // Some MaxSAT solvers go by the extension.
  const names = problem ? { ...FILE_NAMES, formula: 'formula.wcnf' } : FILE_NAMES;
  const pathOf = (name: Placeholder): string => workspace.pathOf(names[name]);
  const maxAnswerLength = BYTES_A_VALUE * (problem?.hard ?? cnf).variableCount + SPARE_BYTES;
  const [output, errors] = [new Transcript(maxAnswerLength, onLog), new Transcript(maxAnswerLength, onLog)];
  const cwd = job.folder ? workingFolder(command[0], job.folder) : undefined;
  const launch = launchOf(fillPlaceholders(command, pathOf), cwd);
  if (typeof launch === 'string') throw new ExternalSolverError(command[0], launch);
  workspace.create();
  await writeFile(pathOf('formula'), problem ? writeProblem(problem) : writeClauses(cnf), { signal });
  const order = {
    ...launch,
    cwd,
    input: usesPlaceholder(command, 'formula') ? undefined : pathOf('formula'),
  };
  const listeners = { onOutput: output.write, onErrorOutput: errors.write };
  // A MaxSAT solver that is asked to end prints its best model first.
  signal.throwIfAborted();
  if (problem) signal.addEventListener('abort', () => workspace.windUp());
  const ending = await workspace.run(order, listeners, problem ? new AbortController().signal : signal);
  output.end();
  errors.end();
  const resultSize = sizeOf(pathOf('result')) ?? 0;
  if (output.isOverflowed || resultSize > maxAnswerLength) {
    throw new ExternalSolverError(
      command[0],
      'gave an answer that is longer than any model of this formula.',
    );
  }
  const text = resultSize > 0 ? await readFile(pathOf('result'), 'latin1') : output.answer;
  return {
    program: command[0],
    // How a solver exits when it is interrupted says nothing of its answer.
    ending: signal.aborted ? {} : ending,
    text,
    cost: output.lastCost,
    lastWords: errors.lastWords || output.lastWords,
  };
}

/** No shell has seen a setting, so its `~` is expanded here. */
function workingFolder(program: string, folder: string): string {
  const path = resolve(folder.replace(/^~(?=$|[\\/])/, homedir));
  if (existsSync(path) && statSync(path).isDirectory()) return path;
  throw new ExternalSolverError(program, `cannot run in ${path}: there is no such folder.`);
}

function sizeOf(path: string): number | undefined {
  return statSync(path, { throwIfNoEntry: false })?.size;
}
