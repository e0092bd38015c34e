/** Which constraints the user keeps fixed: the rules, as opposed to the wishes that cores and repairs are about. */
import { firstWhere } from '../../dimacs/first-where';
import type { Formula } from '../../dimacs/formula';
import { listed, quoted } from '../../dimacs/text';
import { readOrigin, titleOfHeading, writeOrigin } from '../../protocol/origin';
import type { Kept } from '../../protocol/run';

const SUGGESTIONS = 8;

/** Each title once, in the order of the file. */
export function headingTitles({ headings }: Formula): string[] {
  return [...new Set(headings.map(({ text }) => titleOfHeading(text)))];
}

/**
 * The headings that typed texts mean: those with just that text, title or origin, or failing that, all that
 * contain it. Returns their indices, or the message that says why a text means none.
 */
export function headingsMeant(formula: Formula, texts: readonly string[]): number[] | string {
  const { headings } = formula;
  const plain = (text: string): string => text.trim().replace(/\s+/g, ' ').toLowerCase();
  const forms = headings.map(({ text }) => {
    const origin = readOrigin(text);
    return (origin ? [text, origin.title, origin.text, writeOrigin(origin)] : [text]).map(plain);
  });
  const where = (test: (form: string) => boolean): number[] =>
    forms.flatMap((each, at) => (each.some(test) ? at : []));
  const meant = new Set<number>();
  for (const text of texts) {
    const wanted = plain(text);
    const exact = wanted ? where((form) => form === wanted) : [];
    // "roster.py:4" is no part of "roster.py:41".
    const isPart = exact.length === 0 && wanted !== '' && !/\d$/.test(wanted);
    const found = isPart ? where((form) => form.includes(wanted)) : exact;
    if (found.length === 0) return noSuchHeading(formula, text);
    for (const heading of found) meant.add(heading);
  }
  return [...meant].sort((one, other) => one - other);
}

function noSuchHeading(formula: Formula, text: string): string {
  const titles = headingTitles(formula);
  const known = listed(titles.slice(0, SUGGESTIONS).map(quoted), titles.length);
  const advice = known
    ? `The file has ${known}.`
    : 'The file has none: a heading is a comment between clauses.';
  return `There is no heading ${quoted(text)}. ${advice}`;
}

/** 1 for each constraint under these headings. */
export function maskOfHeadings(
  { headings, constraintCount }: Formula,
  indices: Iterable<number>,
): Uint8Array {
  const mask = new Uint8Array(constraintCount);
  for (const at of indices) mask.fill(1, headings[at].firstConstraint, headings[at + 1]?.firstConstraint);
  return mask;
}

/** The same for the editor's choice. A constraint that starts on one of the lines is kept. */
export function maskOfKept(formula: Formula, { titles, lines }: Kept): Uint8Array {
  const { headings, positions, constraintCount } = formula;
  const wanted = new Set(titles);
  const mask = maskOfHeadings(
    formula,
    headings.flatMap(({ text }, at) => (wanted.has(titleOfHeading(text)) ? at : [])),
  );
  const firstFrom = (line: number): number =>
    firstWhere(constraintCount, (at) => positions.startLines[at] >= line);
  for (const [first, last] of lines) mask.fill(1, firstFrom(first), firstFrom(last + 1));
  return mask;
}
