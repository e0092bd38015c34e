/** What core, repair, explain, models and backbone share. */
import type { Formula } from '../dimacs/formula';
import { originsOf } from '../dimacs/names/origins';
import { counted, listed, quoted } from '../dimacs/text';
import type { Chunks } from '../dimacs/write';
import type { AtomicFile } from '../platform/node/files/write-atomically';
import { titleOfHeading } from '../protocol/origin';
import type { CoreUnit } from '../protocol/run';
import { headingsMeant, maskOfHeadings } from '../reasoning/cores/keep';
import type { Reasoner } from '../reasoning/reasoner';
import { printComment } from './terminal/output';
import { runWithProgress } from './terminal/progress';
import { EXTERNAL_FOLDER_FLAG, readReasoner, SOLVING_FLAGS } from './solving';
import { Refused, type Flag, type Invocation } from './usage/subcommand';

export const REASONING_FLAGS = {
  query: {
    value: 'N',
    help: 'Which query of an incremental file to ask about (default: the first satisfiable one, or else the last)',
  },
  ...SOLVING_FLAGS,
} satisfies Record<string, Flag>;

export const EXTERNAL_FLAG = {
  external: {
    value: 'COMMAND',
    help: 'Start from the proof of another solver, such as "cadical {formula} {proof}"',
  },
  ...EXTERNAL_FOLDER_FLAG,
} satisfies Record<string, Flag>;

export const UNIT_FLAG = {
  by: {
    value: 'UNIT',
    help: 'What is kept or dropped whole: constraint, group (the default for GCNF) or heading',
  },
} satisfies Record<string, Flag>;

export const KEEP_FLAG = {
  keep: {
    value: 'HEADING',
    help: 'Take the constraints under this heading as given: its text, a part of that, or its origin. May be repeated',
  },
} satisfies Record<string, Flag>;

const UNITS: CoreUnit[] = ['constraint', 'group', 'heading'];
const MAX_SHOWN_HEADINGS = 8;

/** For --by. Without a formula it checks only the word, which need not wait for a long file. */
export function readUnit(invocation: Invocation, formula?: Formula): CoreUnit | undefined {
  const by = invocation.text('by');
  const unit = UNITS.find((each) => each === by);
  if (by !== undefined && !unit) throw new Refused(`--by takes ${UNITS.join(', ')}, not ${quoted(by)}.`);
  if (unit === 'group' && formula && !formula.groups)
    throw new Refused('--by group: the file is not GCNF, so it has no groups.');
  return unit;
}

/** For --keep. It says which headings it took, since a part of a text may fit more than was meant. */
export function keepHeadings(reasoner: Reasoner, invocation: Invocation, note = printComment): void {
  if (!invocation.has('keep')) return;
  const { formula } = reasoner;
  const headings = headingsMeant(formula, invocation.texts('keep'));
  if (typeof headings === 'string') throw new Refused(`--keep: ${headings}`);
  reasoner.keep(maskOfHeadings(formula, headings));
  const titles = [...new Set(headings.map((at) => `"${titleOfHeading(formula.headings[at].text)}"`))];
  if (!invocation.has('json'))
    note(`Taken as given: ${listed(titles.slice(0, MAX_SHOWN_HEADINGS), titles.length)}.`);
}

/** As `readReasoner`, with an incremental file narrowed to one query. */
export async function readSubject(invocation: Invocation, note = printComment): Promise<Reasoner> {
  const chosen = invocation.integer('query', 1);
  const whole = await readReasoner(invocation);
  const { queries } = whole.formula;
  if (chosen !== undefined && chosen > queries.length) {
    throw new Refused(`--query ${chosen}: the file has ${counted(queries.length, '"a" line')}.`);
  }
  let answered = 0;
  const reasoner =
    chosen === undefined
      ? await runWithProgress(
          whole.decidingQuery({ onAnswer: () => answered++ }),
          () => `query ${answered + 1} of ${queries.length}`,
        )
      : whole.aboutQuery(chosen - 1);
  const { query } = reasoner;
  if (query !== undefined && !invocation.has('json'))
    note(`This is about query ${query + 1} of ${queries.length}, on line ${queries[query].line + 1}.`);
  return reasoner;
}

/** As `readSubject`, for the questions about all models. */
export async function readHardSubject(invocation: Invocation): Promise<Reasoner> {
  const reasoner = await readSubject(invocation);
  if (reasoner.whole.clauseWeights && !invocation.has('json'))
    printComment('This is about the hard clauses. The soft clauses play no part.');
  return reasoner;
}

/** For --output. With no content the path stays as it was, and the reader is told so. */
export function saveResult(file: AtomicFile, content: Chunks | undefined, invocation: Invocation): void {
  if (content) {
    for (const chunk of content) file.write(chunk);
    file.commit();
  } else if (!invocation.has('json')) printComment('There is nothing to write.');
}

interface Selection {
  unit: string;
  units: number[];
  constraints: number[];
}

/** What the `v` lines of a core or a repair hold. */
export function shownNumbers({ unit, units, constraints }: Selection): Int32Array {
  return unit === 'group' ? Int32Array.from(units) : Int32Array.from(constraints, (index) => index + 1);
}

/** A core or a repair for JSON, counting from 1. */
export function selectionAsJson(formula: Formula, selection: Selection): object {
  const { unit, units, constraints } = selection;
  return {
    constraints: Int32Array.from(constraints, (index) => index + 1),
    lines: Int32Array.from(constraints, (index) => formula.positions.startLines[index] + 1),
    origins: originsOf(formula, constraints).map(({ file, line }) => ({ file, line })),
    groups: unit === 'group' ? units : undefined,
    headings: unit === 'heading' ? units.map((index) => formula.headings[index]?.text ?? null) : undefined,
  };
}
