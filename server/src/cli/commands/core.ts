import { describeLiteral } from '../../dimacs/describe';
import type { Formula } from '../../dimacs/formula';
import { counted, listed } from '../../dimacs/text';
import type { CoreUnit } from '../../protocol/run';
import type { Core } from '../../reasoning/cores/core';
import { entriesOf, findEncodings, NO_ENCODINGS, type Encodings } from '../../reasoning/cores/encoded';
import { coreAsDimacs } from '../../reasoning/export/core';
import type { Cores } from '../../reasoning/cores/further-cores';
import type { Reasoner } from '../../reasoning/reasoner';
import { printConstraints, printOrigins } from '../terminal/constraints';
import { EXIT_CODES, printComment, printJson, printStatus, printValues } from '../terminal/output';
import { runWithProgress } from '../terminal/progress';
import {
  EXTERNAL_FLAG,
  KEEP_FLAG,
  keepHeadings,
  readSubject,
  readUnit,
  REASONING_FLAGS,
  saveResult,
  selectionAsJson,
  shownNumbers,
  UNIT_FLAG,
} from '../reasoning';
import { THREADS_FLAG } from '../solving';
import { withOutputFile } from '../output-file';
import type { Invocation, Subcommand } from '../usage/subcommand';

const MAX_SHOWN_ASSUMPTIONS = 50;

export const command: Subcommand = {
  operands: 'FILE',
  flags: {
    ...UNIT_FLAG,
    ...KEEP_FLAG,
    limit: { value: 'N', help: 'Find up to this many different cores (default 1)' },
    clauses: { help: 'List each clause, and not the constraints that the clauses encode' },
    output: { value: 'PATH', help: 'Write the first core as a DIMACS file, with its names and headings' },
    ...EXTERNAL_FLAG,
    ...REASONING_FLAGS,
    ...THREADS_FLAG,
  },
  notes:
    'Prints the "s" line and, for each core, its lines in words as comments and then "v" lines with the numbers of its constraints from 1 (for GCNF, its groups), closed by 0. A comment says so if a limit or Ctrl-C left a core that may not be minimal. JSON: {status, isComplete, cores: [{constraints, lines, origins: [{file, line}], groups?, headings?, assumptions, isMinimal, isChecked}]}. Exits with 10 if satisfiable, 20 if not, and 0 if undecided.',
  undecidedJson: () => ({ isComplete: false, cores: [] }),
  async run(invocation) {
    readUnit(invocation);
    const limit = invocation.integer('limit', 1) ?? 1;
    const reasoner = await runWithProgress((await readSubject(invocation)).aboutCores(), () => 'solving');
    keepHeadings(reasoner, invocation);
    const { formula } = reasoner;
    const unit = readUnit(invocation, formula);
    return withOutputFile(invocation, 'output', async (file) => {
      const { status, cores, isComplete } = await findCores(reasoner, invocation, { unit, limit });
      if (invocation.has('json'))
        printJson({ status, isComplete, cores: cores.map((core) => coreAsJson(formula, core)) });
      else if (cores.length === 0) printStatus(status);
      else if (cores.length < limit)
        printComment(isComplete ? 'There is no other core.' : 'Partial: there may be other cores.');
      if (file) saveResult(file, cores[0] && coreAsDimacs(formula, cores[0]), invocation);
      return EXIT_CODES[status];
    });
  },
};

/** Prints each core as it is found, unless JSON is asked for. */
function findCores(
  reasoner: Reasoner,
  invocation: Invocation,
  wanted: { unit?: CoreUnit; limit: number },
): Promise<Cores> {
  const { formula } = reasoner;
  let progress = 'solving';
  const task = reasoner.cores({
    ...wanted,
    onProgress: ({ units, unit }) => (progress = `shrinking a core of ${counted(units.length, unit)}`),
    *onCore(core, index) {
      progress = 'looking for another core';
      if (invocation.has('json')) return;
      const encodings = invocation.has('clauses')
        ? NO_ENCODINGS
        : yield* findEncodings(reasoner, core.constraints);
      printCore(formula, core, encodings, index === 0);
    },
  });
  return runWithProgress(task, () => progress);
}

function printCore(formula: Formula, core: Core, encodings: Encodings, isFirst: boolean): void {
  if (isFirst) printStatus('unsat');
  const listedCount = entriesOf(core.constraints, encodings).length;
  const count =
    core.unit === 'constraint' && listedCount < core.units.length
      ? `${counted(listedCount, 'constraint')} in ${counted(core.units.length, 'clause')}`
      : counted(core.units.length, core.unit);
  const size = `${count}, ${core.isChecked ? 'checked by proof' : 'not checked'}`;
  printComment(
    core.isMinimal ? `A minimal core of ${size}:` : `Partial: a core of ${size}, that may not be minimal:`,
  );
  if (!printConstraints(formula, core.constraints, printComment, encodings))
    printComment('--output PATH writes all of them.');
  const assumed = core.assumptions
    .slice(0, MAX_SHOWN_ASSUMPTIONS)
    .map((literal) => describeLiteral(formula, literal));
  if (assumed.length > 0)
    printComment(
      `  with the assumption${assumed.length > 1 ? 's' : ''} ${listed(assumed, core.assumptions.length)}`,
    );
  else if (formula.given && core.units.length === 0) printComment('  What is kept has no model by itself.');
  printOrigins(formula, core.constraints);
  printValues(shownNumbers(core));
}

function coreAsJson(formula: Formula, core: Core): object {
  const { assumptions, isMinimal, isChecked } = core;
  return { ...selectionAsJson(formula, core), assumptions, isMinimal, isChecked };
}
