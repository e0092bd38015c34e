/** A reason is a tree of sentences. Each opens into what it stands for, down to the lines of the file. */
import type { Formula } from '../../../dimacs/formula';
import { readOrigin } from '../../../dimacs/names/origins';
import { listed, withCommas } from '../../../dimacs/text';
import type { Phrase } from '../../../protocol/pages';
import { headingOf, UNTITLED } from '../../cores/partition';
import { join, plainText } from '../../explaining/sentences';
import type { Rule } from '../argument';

const MOST_RANGES = 4;
const MOST_SOURCES = 2;
const LONGEST_TITLE = 60;

export interface Sentence {
  phrases: Phrase[];
  /** The indices, rising, of the constraints that it rests on. */
  rows: readonly number[];
  children: Sentence[];
  /** Whether the short form shows its children. */
  isOpen?: boolean;
  /** Set if it states one constraint. */
  rule?: Rule;
}

export type Piece = string | Phrase[];

export function sentence(pieces: Piece[], rows: readonly number[] = [], children: Sentence[] = []): Sentence {
  const phrases = join(...pieces);
  // A name keeps its case, so only our own words are capitalised.
  if (/^(lines?|variables?|you) /.test(phrases[0].text))
    phrases[0].text = phrases[0].text[0].toUpperCase() + phrases[0].text.slice(1);
  return { phrases, rows, children };
}

export function rowsUnder(sentences: readonly Pick<Sentence, 'rows'>[]): number[] {
  return [...new Set(sentences.flatMap(({ rows }) => rows))].sort((a, b) => a - b);
}

/** Of the short form. */
export function wordCount(sentences: readonly Sentence[]): number {
  return sentences.reduce(
    (count, { phrases, children, isOpen }) =>
      count + plainText(phrases).split(/\s+/).length + (isOpen ? wordCount(children) : 0),
    0,
  );
}

/** `line 7`, `lines 86–106`, `lines 3, 9 and 12–14`, or `lines 3, 9 and 40 more`. Each number is a link. */
export function citeLines({ positions: { startLines } }: Formula, rows: readonly number[]): Phrase[] {
  const ranges: { first: number; last: number; size: number }[] = [];
  for (const [index, row] of rows.entries()) {
    const range = ranges.at(-1);
    const isNext = range && (row === rows[index - 1] + 1 || startLines[row] === range.last);
    if (!isNext) ranges.push({ first: startLines[row], last: startLines[row], size: 1 });
    else if (startLines[row] > range.last)
      Object.assign(range, { last: startLines[row], size: range.size + 1 });
  }
  const shown = ranges.length > MOST_RANGES ? ranges.slice(0, MOST_RANGES / 2) : ranges;
  const links = shown.flatMap(({ first, last, size }): Phrase[] => {
    const [from, to] = [first, last].map((line) => ({ text: String(line + 1), line }));
    return size === 1 ? [from] : size === 2 ? [from, to] : [{ text: `${from.text}–${to.text}`, line: first }];
  });
  const rest = ranges.slice(shown.length).reduce((count, { size }) => count + size, 0);
  if (rest > 0) links.push({ text: `${withCommas(rest)} more` });
  links[0].text = `${isOneLine(ranges) ? 'line' : 'lines'} ${links[0].text}`;
  return links.flatMap((link, at) =>
    at === 0 ? link : [{ text: at < links.length - 1 ? ', ' : ' and ' }, link],
  );
}

function isOneLine(ranges: readonly { size: number }[]): boolean {
  return ranges.length === 1 && ranges[0].size === 1;
}

/** ` (lines 86–106, roster.py:41)`, or with the heading that they stand under. Nothing for no rows. */
export function citation(formula: Formula, rows: readonly number[]): Phrase[] {
  if (rows.length === 0) return [];
  const sources = sourcesOf(formula, rows);
  return join(' (', citeLines(formula, rows), sources.length > 0 ? ', ' : '', sources, ')');
}

/** The lines as the subject of a verb: `line 7 says`, `lines 3–5 (roster.py:41) say`. */
export function linesThat(formula: Formula, rows: readonly number[], verb: string): Phrase[] {
  const [lines, sources] = [citeLines(formula, rows), sourcesOf(formula, rows)];
  const ending = lines[0].text.startsWith('lines') ? '' : 's';
  return join(lines, sources.length > 0 ? join(' (', sources, ')') : '', ` ${verb}${ending}`);
}

/** The places in the generator that all these rows came from or, failing that, their one heading. */
function sourcesOf(formula: Formula, rows: readonly number[]): Phrase[] {
  const indices = new Set(rows.map((row) => headingOf(formula, row)));
  if (indices.has(UNTITLED)) return [];
  const sources = new Map<string, Phrase>();
  for (const index of indices) {
    const { text, line } = formula.headings[index];
    const origin = readOrigin(text);
    const title = `“${text.length > LONGEST_TITLE ? `${text.slice(0, LONGEST_TITLE).trimEnd()}…` : text}”`;
    const source = origin ? { text: origin.text, line, isOrigin: true } : { text: title, line };
    if (!sources.has(source.text)) sources.set(source.text, source);
    if (sources.size > (origin ? MOST_SOURCES : 1)) return [];
  }
  return [...sources.values()].flatMap((source, at) => (at === 0 ? source : [{ text: ' and ' }, source]));
}

/** `A, B or C`. */
export function listedWith(conjunction: 'and' | 'or', items: string[], total = items.length): string {
  if (conjunction === 'and' || total > items.length || items.length < 2) return listed(items, total);
  return `${items.slice(0, -1).join(', ')} or ${items.at(-1)}`;
}
