/** `explain` on a MaxSAT problem whose hard clauses have a model. */
import { parseAssumptions } from '../dimacs/assumptions';
import type { Formula } from '../dimacs/formula';
import { accountFor } from '../reasoning/optimising/account';
import type { Insistence } from '../reasoning/optimising/insisting';
import { softClausesOf } from '../reasoning/optimising/soft-clauses';
import { accountAsData, accountAsText, formsOfJson } from '../reasoning/optimising/telling';
import type { Reasoner } from '../reasoning/reasoner';
import { findOptimum } from './solve/optimise';
import { EXIT_CODES, OPTIMUM_EXIT_CODE, printJson, printLine } from './terminal/output';
import { runWithProgress } from './terminal/progress';
import { Refused, type Invocation } from './usage/subcommand';

/** Returns the exit code, or nothing if there is no model, which is explained as for CNF. */
export async function explainCost(reasoner: Reasoner, invocation: Invocation): Promise<number | undefined> {
  const { whole } = reasoner;
  const insistence = readInsistence(invocation.text('why'), whole);
  const best = await findOptimum(reasoner, false);
  if (best.status !== 'sat') return undefined;
  if (invocation.has('certificate'))
    throw new Refused(
      '--certificate is for hard clauses that clash, and these have a model. "clausal solve --check" checks the optimum.',
    );
  const unfolds = invocation.has('unfold');
  const account = await runWithProgress(
    accountFor(reasoner, best, { insistence, unfolds }),
    () => 'explaining',
  );
  const lines = accountAsText(whole, account, unfolds);
  const { isComplete } = account;
  if (invocation.has('json'))
    printJson({
      status: 'sat',
      isComplete,
      steps: [],
      text: lines.join('\n'),
      ...accountAsData(account, formsOfJson(whole)),
    });
  // In Markdown, an indented block stays text whatever the names in it.
  else for (const line of lines) printLine(invocation.has('markdown') && line ? `    ${line}` : line);
  if (account.insisting?.price.status === 'unsat') return EXIT_CODES.unsat;
  return best.isOptimal ? OPTIMUM_EXIT_CODE : EXIT_CODES.sat;
}

function readInsistence(text: string | undefined, formula: Formula): Insistence | undefined {
  if (text === undefined) return undefined;
  const read = parseAssumptions(text, formula);
  if (read.error === undefined && read.literals.length === 1) return { literal: read.literals[0] };
  const line = /^line[ :]?(\d+)$/i.exec(text)?.[1];
  if (line === undefined)
    throw new Refused(
      `--why takes one literal, such as Rain or -7, or a soft clause, such as line:12. ${read.error ?? ''}`.trim(),
    );
  const constraint = softClausesOf(formula).find(
    (each) => formula.positions.startLines[each] + 1 === Number(line),
  );
  if (constraint === undefined) throw new Refused(`--why: no soft clause starts on line ${line}.`);
  return { constraint };
}
