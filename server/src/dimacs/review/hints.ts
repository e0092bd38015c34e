/** Clauses and variables that add nothing. */
import { ConstraintKind, literalsOf } from '../formula';
import { choice, replace, safeFix, span } from '../problem';
import { listed } from '../text';
import type { HeaderReview } from './header-review';
import { removal } from './removal';
import { findRepeatedClauses, scramble, SKIPPED } from './repeated-clauses';

const LISTED_VARIABLES = 8;

export function reviewClauses(review: HeaderReview): void {
  const { formula, state } = review;
  const marks = new Int32Array(state.highestVariable + 1);
  const hashes = hashClauses(review, marks);
  reviewUnused(review, marks);
  // In MaxSAT a repeated clause adds its weight.
  if (formula.dialect === 'wcnf') return;
  findRepeatedClauses(formula, hashes, marks, (index, earlier) =>
    reportRepeatedClause(review, index, earlier),
  );
}

/** Reports the clauses that hold a variable twice, and hashes the others. Each variable in use gets a mark. */
function hashClauses(review: HeaderReview, marks: Int32Array): Int32Array {
  const { literals, offsets, kinds, groups, constraintCount } = review.formula;
  const hashes = new Int32Array(constraintCount).fill(SKIPPED);
  for (let index = 0, at = 0; index < constraintCount; index++) {
    let hash = groups ? scramble(scramble(groups[index])) : 0;
    let repeated = 0;
    let opposed = 0;
    for (const end = offsets[index + 1]; at < end; at++) {
      const literal = literals[at];
      const sign = literal >> 31;
      const variable = (literal ^ sign) - sign;
      // The number of the last constraint that had the variable, with the sign that it had there.
      const mark = ((index + 1) ^ sign) - sign;
      if (marks[variable] === mark) repeated = literal;
      else if (marks[variable] + mark === 0) opposed = variable;
      marks[variable] = mark;
      hash = (hash + scramble(literal)) | 0;
    }
    if (kinds && kinds[index] !== ConstraintKind.Clause) continue;
    if (opposed) reportTautology(review, index, opposed);
    else if (repeated) reportRepeatedLiteral(review, index, repeated);
    else hashes[index] = hash === SKIPPED ? 1 : hash;
  }
  return hashes;
}

function reportTautology(review: HeaderReview, index: number, variable: number): void {
  const { state } = review;
  if (state.log.omits('tautology')) return;
  const fix = choice('Remove the clause', removal(state, index), ...review.editsForRemoval());
  state.log.report(
    'tautology',
    state.store.rangeOf(index),
    `This clause has both ${variable} and -${variable}, so it is always true.`,
    fix,
  );
}

function reportRepeatedClause(review: HeaderReview, index: number, earlier: number): void {
  const { state } = review;
  if (state.log.omits('repeated-clause')) return;
  const fix = choice('Remove the clause', removal(state, index), ...review.editsForRemoval());
  const message = `This clause repeats the one on line ${state.store.startLines[earlier] + 1}.`;
  state.log.report('repeated-clause', state.store.rangeOf(index), message, fix);
}

function reportRepeatedLiteral({ state, formula }: HeaderReview, index: number, literal: number): void {
  if (state.log.omits('repeated-literal')) return;
  const range = state.store.rangeOf(index);
  const group = formula.groups ? `{${formula.groups[index]}} ` : '';
  const edit = replace(
    range,
    `${group}${[...new Set(literalsOf(formula, index))].join(' ')}${state.unclosed.has(index) ? '' : ' 0'}`,
  );
  // Writing the clause anew would lose a weight, and may lose a comment between its lines.
  const fix = (range.start.line === range.end.line ? safeFix : choice)('Remove the repeats', edit);
  state.log.report(
    'repeated-literal',
    range,
    `This clause has ${literal} more than once.`,
    ...(formula.dialect === 'wcnf' ? [] : [fix]),
  );
}

function reviewUnused(review: HeaderReview, marks: Int32Array): void {
  const { formula, state, header } = review;
  for (const { assumptions } of formula.queries)
    for (const literal of assumptions) marks[Math.abs(literal)] = 1;
  const first: number[] = [];
  let count = 0;
  for (let variable = 1; variable <= formula.variableCount; variable++) {
    if (variable < marks.length && marks[variable] !== 0) continue;
    if (++count <= LISTED_VARIABLES) first.push(variable);
  }
  if (count === 0) return;
  const subject = count === 1 ? `Variable ${first[0]} is` : `Variables ${listed(first, count)} are`;
  const variables = state.highestVariable;
  const fixes =
    variables < formula.variableCount
      ? [choice(`Declare only ${variables} variables`, ...review.edits({ variables }))]
      : [];
  const range = header?.range ?? span(state.firstContentLine ?? 0, 0, 1);
  state.log.report(
    'unused-variables',
    range,
    `${subject} in no clause. An unused variable doubles the number of models.`,
    ...fixes,
  );
}
