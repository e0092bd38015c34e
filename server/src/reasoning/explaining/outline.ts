/** An explanation as running text, with the steps of each case indented under its supposition. */
import { counted, listed, printable, withCommas } from '../../dimacs/text';
import type { Census } from './overview';
import { plainText, type Narrator } from './sentences';
import type { Case, Step } from './steps';

const MAX_LINES_CITED = 8;

export interface Style {
  /** Makes text from the file harmless. */
  escape(text: string): string;
  item(text: string, depth: number): string;
}

export const PLAIN_TEXT: Style = { escape: printable, item: (text, depth) => '  '.repeat(depth) + text };

export const MARKDOWN: Style = {
  // An underscore inside a word has no meaning, and most names have one.
  escape: (text) =>
    printable(text).replace(
      /[\\`*[\]<>&|~$#@!]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|:(?=\/\/)|(?<=www)\./giu,
      '\\$&',
    ),
  item: (text, depth) => `${'  '.repeat(depth)}- ${text}`,
};

export function* outline(
  steps: readonly Step[],
  narrator: Narrator,
  style: Style,
  unfolds: boolean,
): Iterable<string> {
  function* write(own: readonly Step[], depth: number, home?: Case): Iterable<string> {
    const item = (text: string): string => style.item(style.escape(text), depth);
    for (const [index, step] of own.entries()) {
      if (step.kind === 'inference') yield item(plainText(narrator.sentence(step, own[index - 1] ?? home)));
      else if (!unfolds)
        yield item(
          `${narrator.opening(step)} That clashes with ${grounds(step, narrator)}. ${narrator.closing(step)}`,
        );
      else {
        yield item(narrator.opening(step));
        yield* write(step.unfold(), depth + 1, step);
        yield item(narrator.closing(step));
      }
    }
  }
  yield* write(steps, 0);
}

export function* summary(
  { stepCount, constraints, overview }: Census,
  narrator: Narrator,
  style: Style,
): Iterable<string> {
  yield `The argument takes ${counted(stepCount, 'step')} and rests on ${counted(constraints.length, 'constraint')}.`;
  const headings = overview.headings.map(
    ({ text, line, count }) => `${text} (line ${line + 1}, ${withCommas(count)} used)`,
  );
  if (headings.length > 0) yield style.escape(`They stand mostly under ${listed(headings)}.`);
  const variables = overview.variables.map(({ variable }) => variable);
  if (variables.length > 0) yield style.escape(`It turns most on ${narrator.words.variables(variables)}.`);
  yield '';
}

/** What a folded case rests on: `lines 3 and 8, and finding 2`. */
function grounds(folded: Case, narrator: Narrator): string {
  const rules = folded.unfold().flatMap((step) => (step.kind === 'inference' ? step.rule : []));
  const lines = rules.flatMap((rule) =>
    rule.kind === 'constraint' ? narrator.words.lineOf(rule.index) + 1 : [],
  );
  const findings = rules.flatMap((rule) => (rule.kind === 'lemma' ? (rule.lemma.number ?? []) : []));
  return (
    [numbered('line', lines), numbered('finding', findings)].filter(Boolean).join(', and ') ||
    'your assumptions'
  );
}

function numbered(noun: string, numbers: number[]): string {
  const distinct = [...new Set(numbers)].sort((a, b) => a - b);
  if (distinct.length === 0) return '';
  return `${noun}${distinct.length > 1 ? 's' : ''} ${listed(distinct.slice(0, MAX_LINES_CITED), distinct.length)}`;
}
