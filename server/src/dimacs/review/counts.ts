/** Faults of the header that leave the formula's meaning clear. */
import { replace, safeFix, span, type Fix } from '../problem';
import type { WrittenHeader } from '../scanning/state';
import { counted, withCommas } from '../text';
import { writeHeader } from '../write';
import type { HeaderReview } from './header-review';

export function reviewCounts(review: HeaderReview): void {
  const { state, header, correct } = review;
  const text = writeHeader(correct);
  if (!header) {
    if (correct.dialect === 'wcnf') return;
    const line = state.firstContentLine ?? 0;
    const range =
      state.store.startLines[0] === line && state.store.count > 0 ? state.store.rangeOf(0) : span(line, 0, 1);
    return state.log.report(
      'header-missing',
      range,
      `There is no header. Other solvers need the line "${text}" first.`,
      safeFix(`Add "${text}"`, ...review.edits()),
    );
  }
  if (header.constraintsAbove > 0) {
    const fix = safeFix('Move the header to the top', review.insertion(text), replace(header.range, ''));
    state.log.report(
      'header-late',
      header.range,
      'The header comes after clauses. Other solvers need it first.',
      fix,
    );
  }
  const fix = safeFix(`Change the header to "${text}"`, ...review.edits());
  reviewFormat(review, header, fix);
  reviewClauseCount(review, header, fix);
  reviewVariableCount(review, header, fix);
}

function reviewFormat({ state: { log }, correct }: HeaderReview, header: WrittenHeader, fix: Fix): void {
  const { range, dialect, constraints, extra } = header;
  const text = writeHeader(correct);
  if ((dialect !== correct.dialect || header.format !== correct.format) && correct.dialect !== 'qdimacs') {
    log.report(
      'header-format',
      range,
      `The file has lines of the ${correct.format ?? correct.dialect} format, so other solvers need "${text}".`,
      fix,
    );
  } else if (
    dialect !== 'inccnf' &&
    (constraints === undefined || (dialect === 'gcnf' && extra === undefined))
  ) {
    log.report('header-incomplete', range, `The header lacks a count. Other solvers need "${text}".`, fix);
  } else if (correct.format && Number(extra ?? 0) !== Number(correct.extra ?? 0)) {
    const message = `The header declares ${counted(Number(extra), 'projected variable')}, but the file lists ${correct.extra}.`;
    log.report('projection-count', range, message, fix);
  } else if (dialect === 'gcnf' && Number(extra) < Number(correct.extra)) {
    log.report(
      'group-count',
      range,
      `The header declares groups up to ${extra}, but the file uses group ${correct.extra}.`,
      fix,
    );
  }
}

function reviewClauseCount(review: HeaderReview, { constraints, range }: WrittenHeader, fix: Fix): void {
  const { state, formula } = review;
  if (constraints === undefined || review.declares(formula.constraintCount)) return;
  const difference = `The header declares ${counted(constraints, 'clause')}, but the file has ${withCommas(formula.constraintCount)}.`;
  const cause = state.unclosed.has(formula.constraintCount - 1)
    ? ' It ends inside a clause, so it looks cut off.'
    : ' It may be cut off.';
  state.log.report(
    'clause-count',
    range,
    difference + (constraints > formula.constraintCount ? cause : ''),
    fix,
  );
}

function reviewVariableCount({ state }: HeaderReview, { variables, range }: WrittenHeader, fix: Fix): void {
  const { highestVariable, firstUndeclared } = state;
  if (variables === undefined || highestVariable <= variables) return;
  const first = firstUndeclared?.variable ?? highestVariable;
  const others = first < highestVariable ? `, and others up to ${highestVariable}` : '';
  const message = `The header declares ${counted(variables, 'variable')}, but the file uses variable ${first}${others}.`;
  state.log.report('variable-count', firstUndeclared?.range ?? range, message, fix);
}
