import { describeLiteral } from '../../dimacs/describe';
import type { Formula } from '../../dimacs/formula';
import { counted, listed, quoted } from '../../dimacs/text';
import { writeAtomically } from '../../jobs/files/write-atomically';
import type { CoreUnit, Status } from '../../protocol/run';
import type { Core, CoreSettings } from '../../reasoning/cores/core';
import { coreAsDimacs } from '../../reasoning/export/core';
import { CoreFinder } from '../../reasoning/cores/further-cores';
import { EXIT_CODES, printComment, printJson, printStatus, printValues } from '../terminal/output';
import { runWithProgress } from '../terminal/progress';
import {
  askExternally,
  EXTERNAL_FLAG,
  printConstraints,
  readSubject,
  REASONING_FLAGS,
  selectionAsJson,
  shownNumbers,
} from '../reasoning';
import { Refused, type Subcommand } from '../usage/subcommand';

const UNITS: CoreUnit[] = ['constraint', 'group', 'heading'];
const MAX_SHOWN_ASSUMPTIONS = 50;

interface Cores {
  status: Status;
  cores: Core[];
  isComplete: boolean;
}

export const command: Subcommand = {
  operands: 'FILE',
  flags: {
    by: {
      value: 'UNIT',
      help: 'What is kept or dropped whole: constraint, group (the default for GCNF) or heading',
    },
    limit: { value: 'N', help: 'Find up to this many different cores (default 1)' },
    output: { value: 'PATH', help: 'Write the first core as a DIMACS file, with its names and headings' },
    ...EXTERNAL_FLAG,
    ...REASONING_FLAGS,
  },
  notes:
    'Prints the "s" line and, for each core, its lines in words as comments and then "v" lines with the numbers of its constraints from 1 (for GCNF, its groups), closed by 0. A comment says so if a limit or Ctrl-C left a core that may not be minimal. JSON: {status, isComplete, cores: [{constraints, lines, groups?, headings?, assumptions, isMinimal, isChecked}]}. Exits with 10 if satisfiable, 20 if not, and 0 if undecided.',
  async run(invocation) {
    const by = invocation.text('by');
    const unit = UNITS.find((each) => each === by);
    if (by !== undefined && !unit) throw new Refused(`--by takes ${UNITS.join(', ')}, not ${quoted(by)}.`);
    const limit = invocation.integer('limit', 1) ?? 1;
    const subject = await readSubject(invocation);
    const { formula } = subject;
    if (unit === 'group' && !formula.groups)
      throw new Refused('--by group: the file is not GCNF, so it has no groups.');
    const isJson = invocation.has('json');
    const { status: verdict = 'unsat', refutation } = await askExternally(subject, invocation);
    const { status, cores, isComplete } =
      verdict === 'unsat'
        ? await findCores(
            formula,
            { ...subject.question, unit, refutation },
            limit,
            isJson ? undefined : printCore,
          )
        : { status: verdict, cores: [], isComplete: verdict === 'sat' };
    if (isJson) printJson({ status, isComplete, cores: cores.map((core) => coreAsJson(formula, core)) });
    else if (status !== 'unsat') printStatus(status);
    else if (cores.length < limit)
      printComment(isComplete ? 'There is no other core.' : 'Partial: there may be other cores.');
    const path = invocation.text('output');
    if (path !== undefined && cores.length > 0) await writeAtomically(path, coreAsDimacs(formula, cores[0]));
    return EXIT_CODES[status];
  },
};

async function findCores(
  formula: Formula,
  settings: CoreSettings,
  limit: number,
  onCore?: typeof printCore,
): Promise<Cores> {
  const finder = new CoreFinder(formula, settings);
  const cores: Core[] = [];
  while (cores.length < limit) {
    let progress = 'solving';
    const task = finder.next(
      settings.budget,
      (early) => (progress = `shrinking a core of ${counted(early.units.length, early.unit)}`),
    );
    const { status, core } = await runWithProgress(task, () => progress);
    if (!core) return { status: cores.length > 0 ? 'unsat' : status, cores, isComplete: status === 'sat' };
    onCore?.(formula, core, cores.length === 0);
    cores.push(core);
    if (!core.isMinimal) return { status, cores, isComplete: false };
  }
  return { status: 'unsat', cores, isComplete: true };
}

function printCore(formula: Formula, core: Core, isFirst: boolean): void {
  if (isFirst) printStatus('unsat');
  const size = `${counted(core.units.length, core.unit)}, ${core.isChecked ? 'checked by proof' : 'not checked'}`;
  printComment(
    core.isMinimal ? `A minimal core of ${size}:` : `Partial: a core of ${size}, that may not be minimal:`,
  );
  printConstraints(formula, core.constraints);
  const assumed = core.assumptions
    .slice(0, MAX_SHOWN_ASSUMPTIONS)
    .map((literal) => describeLiteral(formula, literal));
  if (assumed.length > 0)
    printComment(
      `  with the assumption${assumed.length > 1 ? 's' : ''} ${listed(assumed, core.assumptions.length)}`,
    );
  printValues(shownNumbers(core));
}

function coreAsJson(formula: Formula, core: Core): object {
  const { assumptions, isMinimal, isChecked } = core;
  return { ...selectionAsJson(formula, core), assumptions, isMinimal, isChecked };
}
