import type { Formula } from '../../dimacs/formula';
import { withCommas } from '../../dimacs/text';
import type { Status } from '../../protocol/run';
import { describeThreads, type ThreadState } from '../../protocol/search';
import type { Statistics } from '../../solver/kernel/statistics';
import { namedValues } from '../../reasoning/export/model';
import { printComment, printJson, printLine, printStatus, printValues, write } from '../terminal/output';
import type { Invocation } from '../usage/subcommand';

export interface Answer {
  status: Status;
  /** Whether the model or the proof has passed its check. */
  checked: boolean;
  model?: Int32Array;
  /** For the model of a MaxSAT problem. `givenUp` has the numbers of its false soft clauses. */
  optimum?: { cost: number | string; lowerBound: number | string; isOptimal: boolean; givenUp: Int32Array };
  queries?: QueryAnswer[];
  statistics?: Statistics;
  /** The time of the attempt to refute by structure, beside the search. */
  structureSeconds?: number;
  threads?: readonly ThreadState[];
  /** A comment for the reader, such as why a proof was not checked. */
  remark?: string;
  /** Something asked for that could not be done. The answer stands, but the command fails. */
  shortfall?: string;
}

export interface QueryAnswer {
  /** From 1. */
  line: number;
  status: Status;
  model?: Int32Array;
  failedAssumptions?: number[];
}

export function printAnswer(answer: Answer, invocation: Invocation): void {
  const { status, checked, model, optimum, queries, statistics, threads, remark } = answer;
  if (invocation.has('json'))
    return printJson({ status, checked, ...optimum, model, queries, statistics, threads, remark });
  if (statistics && invocation.has('statistics')) {
    for (const [name, value] of Object.entries({
      ...statistics,
      structureSeconds: answer.structureSeconds ?? 0,
    }))
      printComment(`${name}: ${Number.isInteger(value) ? withCommas(value) : value.toFixed(3)}`);
  }
  if (threads) printThreads(threads, invocation);
  if (remark) printComment(remark);
  if (optimum?.isOptimal) printLine('s OPTIMUM FOUND');
  else printStatus(status);
  if (model && optimum) printBits(model);
  else if (model) printValues(model);
}

/** The MaxSAT Evaluation's form: a 0 or a 1 for each variable. */
function printBits(model: Int32Array): void {
  write(model.length > 0 ? 'v ' : 'v');
  write([Uint8Array.from(model, (literal) => (literal > 0 ? 0x31 : 0x30))]);
  write('\n');
}

function printThreads(threads: readonly ThreadState[], invocation: Invocation): void {
  for (const [index, { strategy, activity, cause, conflicts, sharedClauses }] of threads.entries()) {
    const thread = `Thread ${index + 1} (${strategy})`;
    if (activity === 'lost') printComment(`${thread} ended unexpectedly: ${cause}`);
    else if (activity === 'no-memory') printComment(`${thread} had no room under the memory limit.`);
    else if (invocation.has('statistics'))
      printComment(
        `${thread}: ${withCommas(conflicts)} conflicts, ${withCommas(sharedClauses)} clauses shared`,
      );
  }
  if (threads.some(({ activity }) => activity === 'answered'))
    printComment(`Answered ${describeThreads(threads)}.`);
}

export function printNamedValues(formula: Formula, model: Int32Array): void {
  for (const line of namedValues(formula, model)) printComment(line);
}
