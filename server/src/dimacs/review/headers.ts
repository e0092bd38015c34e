import { choice, insert, replace, safeFix, span, wholeLines } from '../problem';
import type { ScanState, WrittenHeader } from '../scanning/state';
import { writeHeader } from '../write';
import type { HeaderReview } from './header-review';

export function reviewTitles({ titles, headers, log }: ScanState): void {
  const isAboveHeader = headers.at(0)?.constraintsAbove === 0;
  for (const { range, resemblesClause } of titles) {
    const edit = insert(range.start, 'c ');
    if (resemblesClause && !isAboveHeader) {
      const message =
        'This line is neither a clause nor a comment. A clause holds whole numbers and ends in 0.';
      log.report('unexpected-word', range, message, choice('Make it a comment', edit));
    } else {
      log.report(
        'title',
        range,
        'This line is read as a title, but other solvers need a c before it.',
        safeFix('Make it a comment', edit),
      );
    }
  }
}

/** A title such as `2024` has been read as a clause without its 0. Only the header's count speaks against that. */
export function reviewNumberAsTitle(review: HeaderReview): void {
  const { state, formula, header } = review;
  const unclosed = state.log.kept('unclosed-clause').at(0);
  if (header?.constraintsAbove !== 1 || !unclosed || unclosed.range.start.line > header.range.start.line)
    return;
  if (formula.constraintCount === 1 || review.declares(formula.constraintCount)) return;
  state.log.withdraw('unclosed-clause');
  state.log.report(
    'unexpected-word',
    unclosed.range,
    'This line above the header has no closing 0, and the header does not count it. Is it a title or a clause?',
    choice('Make it a comment', insert(unclosed.range.start, 'c ')),
    choice('Close it with 0', insert(unclosed.range.end, ' 0')),
  );
}

/** In `p cnf 3 2 1`, the last number has been read as a literal of the clause on the next line. */
export function reviewNumberAfterHeader({ state: { store, breaks, log }, header }: HeaderReview): void {
  if (!header || header.constraintsAbove > 0 || store.count === 0) return;
  const { start } = store.rangeOf(0);
  const [literals, line, end] = breaks;
  if (start.line !== header.range.end.line || line !== start.line || literals !== 1) return;
  const range = span(line, start.character, end);
  log.report(
    'header-invalid',
    range,
    'The header has a number too many. Is it left over, or is it the first literal of the next clause?',
    choice('Remove it', replace({ start: header.range.end, end: range.end }, '')),
    choice('Move it to a line of its own', insert(start, '\n')),
  );
}

export function reviewRepeatedHeaders(review: HeaderReview): void {
  const { state, formula, header: first } = review;
  if (!first) return;
  const others = state.headers.slice(1);
  const firstLine = first.range.start.line + 1;
  for (const header of others) {
    const removal = replace(header.range, '');
    if (repeats(review, first, header)) {
      const message = `This repeats the header on line ${firstLine}. Other solvers allow only one.`;
      state.log.report(
        'header-repeated',
        header.range,
        message,
        safeFix('Remove the repeated header', removal),
      );
    } else if (!state.log.omits('second-formula')) {
      const variables = state.headers.reduce(
        (most, other) => Math.max(most, other.variables ?? 0),
        formula.variableCount,
      );
      const joined = replace(first.range, writeHeader({ ...review.correct, variables }));
      const hasClausesBetween =
        header.constraintsAbove > first.constraintsAbove || first.constraintsAbove > 0;
      const other = hasClausesBetween
        ? choice('Keep only the first formula', replace(wholeLines(header.range.start.line, state.line), ''))
        : choice('Keep this header only', replace(first.range, ''));
      const message = `This second header ${hasClausesBetween ? 'starts a second formula after' : 'contradicts'} the one on line ${firstLine}. A file holds one formula.`;
      const join = choice(
        'Read the file as one formula',
        joined,
        ...others.map(({ range }) => replace(range, '')),
      );
      state.log.report('second-formula', header.range, message, join, other);
    }
  }
}

/** The same numbers may also head two formulas, and then the clauses are too many for them. */
function repeats(
  { formula, state, xorCount }: HeaderReview,
  first: WrittenHeader,
  header: WrittenHeader,
): boolean {
  if (writeHeader(header) !== writeHeader(first)) return false;
  if (state.trailer?.textAfter) return false;
  const { constraintsAbove } = header;
  const isAtEdge = constraintsAbove === 0 || constraintsAbove === formula.constraintCount;
  return isAtEdge || formula.constraintCount - xorCount <= (first.constraints ?? 0);
}
