import type { Formula } from '../../dimacs/formula';
import { originsOf, writeOrigin } from '../../dimacs/names/origins';
import { counted, listed, withCommas } from '../../dimacs/text';
import {
  entriesOf,
  linesOfEntry,
  NO_ENCODINGS,
  textOfEntry,
  type Entry,
} from '../../reasoning/cores/encoded';
import { headingOf, UNTITLED } from '../../reasoning/cores/partition';
import { printComment } from './output';

const MAX_LINES = 50;
const MAX_HEADINGS = 50;

/**
 * Constraints in names, under their headings. The longest sections are cut first, so that one of thousands
 * of lines hides no other. Returns whether all are shown.
 */
export function printConstraints(
  formula: Formula,
  constraints: readonly number[],
  print = printComment,
  encodings = NO_ENCODINGS,
): boolean {
  const all = sectionsOf(formula, entriesOf(constraints, encodings));
  const sections = all.slice(0, MAX_HEADINGS);
  const share = shareOfLines(sections.map(([, members]) => members.length));
  for (const [heading, members] of sections) {
    if (heading !== UNTITLED) print(`  ${formula.headings[heading].text}`);
    const indent = heading === UNTITLED ? '  ' : '    ';
    for (const entry of members.slice(0, share)) print(indent + lineOf(formula, entry));
    if (members.length > share) print(`${indent}and ${withCommas(members.length - share)} more`);
  }
  if (all.length > sections.length) print(`  and ${counted(all.length - sections.length, 'more heading')}`);
  return all.length === sections.length && sections.every(([, members]) => members.length <= share);
}

/** A terminal makes each `roster.py:41` a link. */
export function printOrigins(formula: Formula, constraints: readonly number[]): void {
  const origins = originsOf(formula, constraints);
  if (origins.length > 0)
    printComment(`Made at ${listed(origins.slice(0, MAX_HEADINGS).map(writeOrigin), origins.length)}`);
}

function sectionsOf(formula: Formula, entries: readonly Entry[]): [heading: number, members: Entry[]][] {
  const sections = new Map<number, Entry[]>();
  for (const entry of entries) {
    const heading = headingOf(formula, entry.rows[0]);
    if (!sections.get(heading)?.push(entry)) sections.set(heading, [entry]);
  }
  return [...sections];
}

/** The most lines that any one section may show. */
function shareOfLines(sizes: number[]): number {
  let share = MAX_LINES;
  while (sizes.reduce((sum, size) => sum + Math.min(size, share), 0) > MAX_LINES) share--;
  return share;
}

function lineOf(formula: Formula, entry: Entry): string {
  const group = formula.groups ? ` {${formula.groups[entry.rows[0]]}}` : '';
  return `${linesOfEntry(formula, entry)}${group}: ${textOfEntry(formula, entry)}`;
}
