import type { Formula } from '../../dimacs/formula';
import { counted } from '../../dimacs/text';
import type { CoreUnit } from '../../protocol/run';
import { defaultUnit } from '../../reasoning/cores/partition';
import { plainText } from '../../reasoning/explaining/sentences';
import { CHANGED_CONSTRAINTS, describeChange, type Change } from '../../reasoning/repairs/changes';
import { changedAsDimacs, repairedAsDimacs } from '../../reasoning/export/core';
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
import { Refused, type Subcommand } from '../usage/subcommand';

export const command: Subcommand = {
  operands: 'FILE',
  flags: {
    ...UNIT_FLAG,
    ...KEEP_FLAG,
    limit: { value: 'N', help: 'Find up to this many different repairs, smaller ones first (default 1)' },
    output: { value: 'PATH', help: 'Write the formula without the constraints of the first repair' },
    change: { value: 'N', help: 'Have --output write the formula with this numbered change instead' },
    ...REASONING_FLAGS,
  },
  notes:
    'Prints the "s" line, as comments any numbered changes (a bound to move, or a whole constraint to drop) and, for each repair, its lines in words as comments and then "v" lines with the numbers, from 1, of the constraints to remove (for GCNF, the groups), closed by 0. Assumptions, group 0 and what is kept are never removed. A comment says so if a limit or Ctrl-C left a partial result. JSON: {status, isComplete, repairs: [{constraints, lines, origins, groups?, headings?, isMinimal, isSmallest, isChecked}], changes: [{kind, from?, to?, text, constraints, lines, origins}]}. Exits with 10 if the file is satisfiable as it is, 20 if not, and 0 if undecided.',
  undecidedJson: () => ({ isComplete: false, repairs: [], changes: [] }),
  async run(invocation) {
    readUnit(invocation);
    const limit = invocation.integer('limit', 1) ?? 1;
    const chosen = invocation.integer('change', 1);
    if (chosen && !invocation.has('output'))
      throw new Refused('--change needs --output PATH, to write the changed formula to.');
    const subject = await readSubject(invocation);
    const reasoner = subject.aboutSoftClauses();
    keepHeadings(reasoner, invocation);
    const { formula } = reasoner;
    const unit = readUnit(invocation, formula);
    return withOutputFile(invocation, 'output', async (file) => {
      const isByDefault = (unit ?? defaultUnit(formula)) === defaultUnit(formula);
      const wanted = { limit: Math.max(CHANGED_CONSTRAINTS, limit, chosen ?? 0) };
      const changes = isByDefault
        ? await runWithProgress(subject.repairer.changes(wanted), () => 'solving')
        : [];
      if (chosen && chosen > changes.length && subject.known.status === 'unsat')
        throw new Refused(
          `--change ${chosen}: ${changes.length === 0 ? 'no single change was found to help' : `the last change is number ${changes.length}`}.`,
        );
      const result = await search(reasoner, limit, unit);
      const { repairs } = result;
      if (invocation.has('json'))
        printJson({
          ...result,
          repairs: repairs.map((repair) => repairAsJson(formula, repair)),
          changes: changes.map((change) => changeAsJson(formula, change)),
        });
      else printRepairs(formula, result, changes);
      const change = chosen && changes[chosen - 1];
      if (file)
        saveResult(
          file,
          change
            ? changedAsDimacs(formula, change)
            : repairs[0] && repairedAsDimacs(subject.whole, repairs[0]),
          invocation,
        );
      return EXIT_CODES[result.status];
    });
  },
};

function search(reasoner: Reasoner, limit: number, unit?: CoreUnit): Promise<Repairs> {
  let progress = 'solving';
  const onProgress = (found: Repair[]): void => {
    progress = `${counted(found.length, 'repair')}, the smallest of ${counted(found[0].units.length, found[0].unit)}`;
  };
  return runWithProgress(reasoner.repairer.repairs({ limit, unit, onProgress }), () => progress);
}

function printRepairs(formula: Formula, { status, repairs, isComplete }: Repairs, changes: Change[]): void {
  printStatus(status);
  printChanges(changes);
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

function printChanges(changes: Change[]): void {
  if (changes.length === 0) return;
  printComment(`${changes.length > 1 ? 'Any one of these changes' : 'This change'} makes it satisfiable:`);
  for (const [index, change] of changes.entries()) {
    if (change.subject !== changes[index - 1]?.subject)
      printComment(`  ${plainText(change.subject.phrases)}`);
    printComment(`    Change ${index + 1}: ${describeChange(change)}`);
  }
}

function changeAsJson(formula: Formula, { kind, bound, subject }: Change): object {
  const selection = { unit: 'constraint', units: [], constraints: [...subject.rows] };
  return { kind, ...bound, text: plainText(subject.phrases), ...selectionAsJson(formula, selection) };
}

function repairAsJson(formula: Formula, repair: Repair): object {
  const { isMinimal, isSmallest, isChecked } = repair;
  return { ...selectionAsJson(formula, repair), isMinimal, isSmallest, isChecked };
}
