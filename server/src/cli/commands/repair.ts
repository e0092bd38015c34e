import type { Formula } from '../../dimacs/formula';
import { counted } from '../../dimacs/text';
import type { CoreUnit } from '../../protocol/run';
import { repairedAsDimacs } from '../../reasoning/export/core';
import type { Reasoner } from '../../reasoning/reasoner';
import type { Repair, Repairs } from '../../reasoning/repairs/repair';
import { printConstraints, printOrigins } from '../terminal/constraints';
import { EXIT_CODES, printComment, printJson, printStatus, printValues } from '../terminal/output';
import { runWithProgress } from '../terminal/progress';
import {
  KEEP_FLAG,
  keepHeadings,
  readUnit,
  UNIT_FLAG,
  readSubject,
  REASONING_FLAGS,
  saveResult,
  selectionAsJson,
  shownNumbers,
} from '../reasoning';
import { withOutputFile } from '../output-file';
import type { Subcommand } from '../usage/subcommand';

export const command: Subcommand = {
  operands: 'FILE',
  flags: {
    ...UNIT_FLAG,
    ...KEEP_FLAG,
    limit: { value: 'N', help: 'Find up to this many different repairs, smaller ones first (default 1)' },
    output: { value: 'PATH', help: 'Write the formula without the constraints of the first repair' },
    ...REASONING_FLAGS,
  },
  notes:
    'Prints the "s" line and, for each repair, its lines in words as comments and then "v" lines with the numbers, from 1, of the constraints to remove (for GCNF, the groups), closed by 0. Assumptions, group 0 and what is kept are never removed. A comment says so if a limit or Ctrl-C left a partial result. JSON: {status, isComplete, repairs: [{constraints, lines, origins, groups?, headings?, isMinimal, isSmallest, isChecked}]}. Exits with 10 if the file is satisfiable as it is, 20 if not, and 0 if undecided.',
  undecidedJson: () => ({ isComplete: false, repairs: [] }),
  async run(invocation) {
    readUnit(invocation);
    const limit = invocation.integer('limit', 1) ?? 1;
    const subject = await readSubject(invocation);
    const reasoner = subject.aboutSoftClauses();
    keepHeadings(reasoner, invocation);
    const { formula } = reasoner;
    const unit = readUnit(invocation, formula);
    return withOutputFile(invocation, 'output', async (file) => {
      const result = await search(reasoner, limit, unit);
      const { repairs } = result;
      if (invocation.has('json'))
        printJson({ ...result, repairs: repairs.map((repair) => repairAsJson(formula, repair)) });
      else printRepairs(formula, result);
      if (file) saveResult(file, repairs[0] && repairedAsDimacs(subject.whole, repairs[0]), invocation);
      return EXIT_CODES[result.status];
    });
  },
};

function search(reasoner: Reasoner, limit: number, unit?: CoreUnit): Promise<Repairs> {
  let progress = 'solving';
  const onProgress = (found: Repair[]): void => {
    progress = `${counted(found.length, 'repair')}, the smallest of ${counted(found[0].units.length, found[0].unit)}`;
  };
  return runWithProgress(reasoner.repairs({ limit, unit, onProgress }), () => progress);
}

function printRepairs(formula: Formula, { status, repairs, isComplete }: Repairs): void {
  printStatus(status);
  for (const repair of repairs) {
    const size = counted(repair.units.length, repair.unit);
    if (!repair.isMinimal) printComment(`Partial: removing ${size} makes it satisfiable, but fewer may do:`);
    else
      printComment(
        `Removing ${size} makes it satisfiable${repair.isSmallest ? ', and no repair is smaller' : ''}:`,
      );
    printConstraints(formula, repair.constraints);
    printOrigins(formula, repair.constraints);
    printValues(shownNumbers(repair));
  }
  if (status !== 'unsat') return;
  if (!isComplete) printComment('Partial: the search for repairs was stopped.');
  else if (repairs.length === 0)
    printComment(
      "No removal helps: what can't be removed (assumptions, hard clauses, group 0, what is kept) clashes by itself.",
    );
}

function repairAsJson(formula: Formula, repair: Repair): object {
  const { isMinimal, isSmallest, isChecked } = repair;
  return { ...selectionAsJson(formula, repair), isMinimal, isSmallest, isChecked };
}
