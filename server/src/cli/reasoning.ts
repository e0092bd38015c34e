/** What core, repair, explain, models and backbone share. */
import type { Formula } from '../dimacs/formula';
import { counted } from '../dimacs/text';
import type { Chunks } from '../dimacs/write';
import type { AtomicFile } from '../platform/node/files/write-atomically';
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
    groups: unit === 'group' ? units : undefined,
    headings: unit === 'heading' ? units.map((index) => formula.headings[index]?.text ?? null) : undefined,
  };
}
