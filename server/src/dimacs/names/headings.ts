import type { Heading } from '../formula';
import type { Comment } from '../scanning/state';
import { hasWord, isData } from './forms';

const RULE = /^[-=*#_~/]{2,}\s+|\s[-=*#_~/]{2,}$/g;
const LONGEST_HEADING = 300;

/**
 * One heading for each run of comments above a constraint: the first line of its last paragraph. Comments
 * above `firstLine` describe the file, and not its first clauses.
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
    if (isSameParagraph) continue;
    if (isSameRun) headings.pop();
    headings.push({
      text: text.slice(0, LONGEST_HEADING).replace(RULE, '').trim(),
      line,
      firstConstraint: constraintsAbove,
    });
  }
  return headings;
}
