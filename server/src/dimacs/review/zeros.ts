/** Zeros that are missing or left over, which only the header's count can prove. */
import { ConstraintKind, kindOf, type Formula } from '../formula';
import { choice, insert, replace, span, type Fix, type Position, type TextEdit } from '../problem';
import type { ScanState } from '../scanning/state';
import { counted, withCommas } from '../text';
import type { HeaderReview } from './header-review';
import { removal } from './removal';

/** A generator that wraps its clauses fills its lines beyond this column. */
const WRAPPING_COLUMN = 60;

export function reviewZeros(review: HeaderReview): void {
  const { log } = review.state;
  const negativeZeros = log.kept('negative-zero');
  if (negativeZeros.length > 0) {
    const fix = zeroAsVariable(review);
    for (const { fixes } of negativeZeros) fixes.push(fix);
  }
  if (log.hasError) return;
  reviewMissingZeros(review);
  if (review.formula.dialect !== 'wcnf') reviewEmptyClauses(review);
}

/** The ends of the lines after which a constraint goes on with more literals. */
function openLineEnds({ breaks }: ScanState, { offsets }: Formula): number[] {
  const open: number[] = [];
  let row = 0;
  for (let at = 0; at < breaks.length; at += 3) {
    while (offsets[row] < breaks[at]) row++;
    if (offsets[row] !== breaks[at]) open.push(at);
  }
  return open;
}

function endOfBreak({ breaks }: ScanState, at: number): Position {
  return { line: breaks[at + 1], character: breaks[at + 2] };
}

function reviewMissingZeros(review: HeaderReview): void {
  const { state, formula, header } = review;
  const count = formula.constraintCount;
  if (review.declares(count)) return;
  const open = openLineEnds(state, formula);
  if (header?.constraints === undefined || !review.declares(count + open.length))
    return reportRunOns(review, open);
  const edits = open.slice(0, state.log.editLimit).map((at) => insert(endOfBreak(state, at), ' 0'));
  const title =
    open.length === 1 ? 'Close the line with 0' : `Close all ${withCommas(open.length)} lines with 0`;
  const fixes = [
    { ...choice(title), edits },
    choice('Let the clause run on, and correct the header', ...review.edits()),
  ];
  const counts = `The header declares ${counted(header.constraints, 'clause')}, but the file has ${withCommas(count)}.`;
  for (const at of open) {
    if (state.log.omits('missing-zero')) continue;
    const { line, character } = endOfBreak(state, at);
    const message = `${counts} Line ${line + 1} has no closing 0, so it runs into the next clause.`;
    state.log.report('missing-zero', span(line, 0, character), message, ...fixes);
  }
}

/** With no count to go by, a short open line among closed ones is read as written, but is likely a slip. */
function reportRunOns({ state, formula }: HeaderReview, open: number[]): void {
  if (2 * open.length > formula.constraintCount) return;
  for (const at of open) {
    const end = endOfBreak(state, at);
    if (end.character > WRAPPING_COLUMN || state.log.omits('run-on-clause')) continue;
    state.log.report(
      'run-on-clause',
      span(end.line, 0, end.character),
      'This line has no closing 0, so it makes one clause with the next.',
      choice('Close the line with 0', insert(end, ' 0')),
    );
  }
}

function reviewEmptyClauses(review: HeaderReview): void {
  const { state, formula, header } = review;
  const { offsets, constraintCount } = formula;
  const isCounted =
    formula.dialect === 'inccnf' ||
    review.declares(constraintCount) ||
    constraintCount < (header?.constraints ?? 0);
  const code = isCounted ? 'empty-clause' : 'uncounted-empty-clause';
  let renumbering: Fix[] | undefined;
  for (let index = 0; index < constraintCount; index++) {
    if (offsets[index] < offsets[index + 1] || kindOf(formula, index) !== ConstraintKind.Clause) continue;
    if (state.log.omits(code)) continue;
    const range = state.store.rangeOf(index);
    if (isCounted) {
      const fix = choice('Remove the empty clause', removal(state, index), ...review.editsForRemoval());
      state.log.report(code, range, 'This is the empty clause, which makes the formula unsatisfiable.', fix);
      continue;
    }
    renumbering ??= innerZeros(state).length > 0 ? [zeroAsVariable(review)] : [];
    const message = `This 0 is an empty clause that ${header ? 'the header does not count' : 'no header counts'}. Is it left over, or are the variables numbered from 0?`;
    const keep = choice('Keep the empty clause, and count it in the header', ...review.edits());
    state.log.report(
      code,
      range,
      message,
      choice('Remove the 0', removal(state, index)),
      ...renumbering,
      keep,
    );
  }
}

/** The constraints whose 0 is followed by another constraint on the same line. */
function innerZeros({ store }: ScanState): number[] {
  const inner: number[] = [];
  for (let index = 0; index + 1 < store.count; index++)
    if (store.endLines[index] === store.startLines[index + 1]) inner.push(index);
  return inner;
}

/** Gives variable 0 the next free number, which keeps every other number and name as it is. */
function zeroAsVariable(review: HeaderReview): Fix {
  const { state, formula } = review;
  const variable = state.highestVariable + 1;
  const inner = innerZeros(state);
  const edits: TextEdit[] = inner.slice(0, state.log.editLimit).map((index) => {
    const { line, character } = state.store.rangeOf(index).end;
    return replace(span(line, character - 1, character), String(variable));
  });
  for (const { range } of state.log.kept('negative-zero')) edits.push(replace(range, `-${variable}`));
  const variables = Math.max(variable, formula.variableCount);
  const header = review.header
    ? review.edits({ variables, constraints: formula.constraintCount - inner.length })
    : [];
  return {
    ...choice(`Read 0 inside a line as a variable, and renumber it ${variable}`),
    edits: [...header, ...edits],
  };
}

export function reviewGroups({ store, log }: ScanState, formula: Formula): void {
  if (!formula.groups) return;
  for (let index = 0; index < store.count; index++) {
    if (store.groups?.[index] || log.omits('missing-group')) continue;
    const range = store.rangeOf(index);
    const groups = new Set([0, index > 0 ? formula.groups[index - 1] : 0]);
    const fixes = [...groups].map((group) =>
      choice(`Put it in group ${group}`, insert(range.start, `{${group}} `)),
    );
    log.report(
      'missing-group',
      range,
      'In a file with groups, each clause starts with its group, such as {1}.',
      ...fixes,
    );
  }
}
