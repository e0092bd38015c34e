/** Clauses and variables that add nothing. One pass, with a hash table that finds repeated clauses. */
import { ConstraintKind, kindOf, literalsOf, type Formula } from '../formula';
import { choice, replace, safeFix, span } from '../problem';
import { listed } from '../text';
import type { HeaderReview } from './header-review';
import { removal } from './removal';

const LISTED_VARIABLES = 8;

function scramble(literal: number): number {
  const mixed = Math.imul(literal ^ (literal >>> 15), 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 13), 0x85ebca6b) ^ (mixed >>> 16);
}

export function reviewClauses(review: HeaderReview): void {
  const { formula, state } = review;
  const { literals, offsets } = formula;
  // For each variable: the number of the last constraint that had it, with the sign that it had there.
  const marks = new Int32Array(state.highestVariable + 1);
  const seen = new SeenClauses(formula, marks);
  for (let index = 0; index < formula.constraintCount; index++) {
    let hash = 0;
    let repeated = 0;
    let opposed = 0;
    for (let at = offsets[index]; at < offsets[index + 1]; at++) {
      const literal = literals[at];
      const sign = literal >> 31;
      const variable = (literal ^ sign) - sign;
      const mark = ((index + 1) ^ sign) - sign;
      if (marks[variable] === mark) repeated = literal;
      else if (marks[variable] === -mark) opposed = variable;
      marks[variable] = mark;
      hash = (hash + scramble(literal)) | 0;
    }
    if (formula.kinds && kindOf(formula, index) !== ConstraintKind.Clause) continue;
    if (opposed) reportTautology(review, index, opposed);
    else if (repeated) reportRepeatedLiteral(review, index, repeated);
    else if (formula.dialect !== 'wcnf') {
      const earlier = seen.findOrAdd(index, hash);
      if (earlier >= 0) reportRepeatedClause(review, index, earlier);
    }
  }
  reviewUnused(review, marks);
}

class SeenClauses {
  /** Pairs of a hash and a clause's number. */
  private readonly slots: Int32Array;

  constructor(
    private readonly formula: Formula,
    private readonly marks: Int32Array,
  ) {
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(3 * formula.constraintCount + 4)));
  }

  /** An earlier clause with the literals that are marked, in the same group, or -1. */
  findOrAdd(index: number, literalHash: number): number {
    const { slots } = this;
    const group = this.formula.groups?.[index] ?? 0;
    const hash = group ? literalHash ^ scramble(scramble(group)) : literalHash;
    const mask = slots.length - 2;
    let slot = (hash << 1) & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask)
      if (slots[slot] === hash && this.isSame(slots[slot + 1] - 1, index)) return slots[slot + 1] - 1;
    slots[slot] = hash;
    slots[slot + 1] = index + 1;
    return -1;
  }

  private isSame(earlier: number, index: number): boolean {
    const { offsets, literals, groups } = this.formula;
    if (offsets[earlier + 1] - offsets[earlier] !== offsets[index + 1] - offsets[index]) return false;
    for (let at = offsets[earlier]; at < offsets[earlier + 1]; at++)
      if (this.marks[Math.abs(literals[at])] !== Math.sign(literals[at]) * (index + 1)) return false;
    return groups?.[earlier] === groups?.[index];
  }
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
  const edit = replace(range, `${group}${[...new Set(literalsOf(formula, index))].join(' ')} 0`);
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
