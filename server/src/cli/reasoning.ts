/** What core, repair, explain, models and backbone share. */
import type { Formula } from '../dimacs/formula';
import { counted } from '../dimacs/text';
import type { Chunks } from '../dimacs/write';
import type { AtomicFile } from '../platform/node/files/write-atomically';
import { formulaOfQuery, solveQueries } from '../reasoning/solving/queries';
import { printComment } from './terminal/output';
import { runWithProgress } from './terminal/progress';
import type { Answer } from './solve/answer';
import { readQuestion, SOLVING_FLAGS, type Asked } from './solving';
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
} satisfies Record<string, Flag>;

/** As `readQuestion`, with an incremental file narrowed to one query, whose literals join the assumptions. */
export async function readSubject(invocation: Invocation, note = printComment): Promise<Asked> {
  const chosen = invocation.integer('query', 1);
  const asked = await readQuestion(invocation);
  const { formula, question } = asked;
  const total = formula.queries.length;
  if (chosen !== undefined && chosen > total) {
    throw new Refused(`--query ${chosen}: the file has ${counted(total, '"a" line')}.`);
  }
  if (total === 0) return asked;
  const index = chosen === undefined ? await decidingQuery(asked) : chosen - 1;
  const { assumptions, line } = formula.queries[index];
  if (!invocation.has('json')) note(`This is about query ${index + 1} of ${total}, on line ${line + 1}.`);
  return {
    ...asked,
    formula: formulaOfQuery(formula, index),
    question: { ...question, assumptions: assumptions.concat(question.assumptions) },
  };
}

async function decidingQuery({ formula, question }: Asked): Promise<number> {
  let latest = 0;
  const task = solveQueries(formula, {
    ...question,
    stopsAtModel: true,
    onAnswer: (index) => (latest = index),
  });
  await runWithProgress(task, () => `query ${latest + 1} of ${formula.queries.length}`);
  return latest;
}

/** With --external, that solver's verdict and its checked proof, if it wrote one. */
export async function askExternally(
  subject: Asked,
  invocation: Invocation,
): Promise<Partial<Pick<Answer, 'status' | 'refutation'>>> {
  if (!invocation.has('external')) return {};
  return (await import('./solve/external')).answerExternally(subject, invocation);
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
