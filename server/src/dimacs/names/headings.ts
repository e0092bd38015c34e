import type { Heading } from '../formula';
import type { Comment } from '../scanning/state';
import { hasWord, isData } from './forms';
import { readOrigin } from './origins';

const RULE = /^[-=*#_~/]{2,}\s+|\s[-=*#_~/]{2,}$/g;
const LONGEST_HEADING = 300;

/**
 * One heading for each run of comments above a constraint: the first line of its last paragraph. Comments
 * above `firstLine` describe the file, and not its first clauses. A line with an origin starts a paragraph,
 * since the line above it may belong to a rule that made no clauses.
 */
export function findHeadings(prose: Comment[], firstLine: number, constraintCount: number): Heading[] {
  const headings: Heading[] = [];
  let previousLine = -1;
  for (const { text, line, constraintsAbove } of prose) {
    if (line < firstLine || constraintsAbove === constraintCount) continue;
    if (isData(text) || !hasWord(text)) continue;
    const isSameRun = headings.at(-1)?.firstConstraint === constraintsAbove;
    const isSameParagraph = isSameRun && line === previousLine + 1;
    previousLine = line;
    const heading = { text: tidied(text), line, firstConstraint: constraintsAbove };
    const origin = isSameParagraph ? readOrigin(heading.text) : undefined;
    if (isSameParagraph && !origin) continue;
    const above = isSameRun ? headings.pop() : undefined;
    const isOriginOfAbove = above && origin?.title === '' && !readOrigin(above.text);
    headings.push(isOriginOfAbove ? { ...above, text: `${above.text} (${origin.text})` } : heading);
  }
  return headings;
}

/** A long heading loses its middle rather than the origin at its end. */
function tidied(text: string): string {
  const cut = (part: string): string => part.slice(0, LONGEST_HEADING).replace(RULE, '').trim();
  const origin = text.length > LONGEST_HEADING ? readOrigin(text) : undefined;
  return origin && origin.start > 0 ? `${cut(origin.title)} (${origin.text})` : cut(text);
}
