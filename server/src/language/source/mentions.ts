/** Where variables stand in the text. The parser keeps no place for each literal, so single lines are read again. */
import { Range, type Position } from 'vscode-languageserver-types';
import { firstWhere } from '../../dimacs/first-where';
import { literalsOf } from '../../dimacs/formula';
import type { ParsedDocument } from '../document';
import { constraintsIn, contains, rangeOfConstraint } from './positions';
import { codeOf, numbersIn } from './tokens';

export interface Mention {
  literal: number;
  range: Range;
  /** Set in a comment that names the variable. */
  nameRange?: Range;
}

/** A group, the mark of an XOR, a bound or a weight, which stands before the literals. */
const PREFIX = /^(?:\{\d+\}\s*)?(?:x|k\s+\S+)?/i;
const WEIGHT = /^\S+/;
const PROJECTION = /^(?:c|#+|\/\/+|%+)\s*(?:ind|p\s+show)(?=\s[\d\s]*$)/i;
const WEIGHTED_LITERAL = /^\s*(?:(?:c|#+|\/\/+|%+)\s*p\s+weight|w)(?=\s)/i;
/** The weight and the star of a term such as `2*1`. */
const FACTOR = /[^\s,;*]+\*/g;
/** Any letter but the a of a query and the a and e of a quantifier. */
const PROSE = /[^\P{L}ae]/u;

export function* literalsOfConstraint(document: ParsedDocument, index: number): Generator<Mention> {
  const { formula } = document;
  const literals = literalsOf(formula, index);
  const { start, end } = rangeOfConstraint(formula, index);
  let next = 0;
  for (let line = start.line; line <= end.line; line++) {
    const from = line === start.line ? start.character : 0;
    const code = codeOf(document.line(line).slice(from, line === end.line ? end.character : undefined));
    const prefix = line === start.line ? (formula.dialect === 'wcnf' ? WEIGHT : PREFIX).exec(code) : null;
    const withoutFactors = code.replace(FACTOR, (factor) => ' '.repeat(factor.length));
    for (const number of numbersIn(withoutFactors, prefix?.[0].length)) {
      if (number.value !== literals[next]) continue;
      yield {
        literal: literals[next++],
        range: Range.create(line, from + number.start, line, from + number.end),
      };
    }
  }
}

/** The literals of a query, a quantifier, a projection set or a weight for a model counter. */
export function listedLiterals(document: ParsedDocument, line: number): Mention[] {
  const text = document.line(line);
  const code = codeOf(text);
  const isList =
    line < (document.parsed.trailerLine ?? Infinity) &&
    !hasConstraint(document, line) &&
    !PROSE.test(code.replace(/^\s*vp\s/, ''));
  const numbers =
    WEIGHTED_LITERAL.test(text) && !hasConstraint(document, line)
      ? [...numbersIn(text)].slice(0, 1)
      : [
          ...(isList ? numbersIn(code) : []),
          ...(PROJECTION.test(text.slice(code.length)) ? numbersIn(text, code.length) : []),
        ];
  return numbers
    .filter(({ value }) => value !== 0)
    .map(({ value, start, end }) => ({ literal: value, range: Range.create(line, start, line, end) }));
}

export function mentionsOutsideConstraints(document: ParsedDocument, line: number): Mention[] {
  const comment = onLine(document.parsed.nameComments, line);
  if (comment) {
    const range = Range.create(line, comment.numberStart, line, comment.numberEnd);
    const nameRange = Range.create(line, comment.nameStart, line, comment.nameEnd);
    return [{ literal: comment.variable, range, nameRange }];
  }
  const vector = onLine(document.formula.names.bitVectors, line);
  if (!vector) return listedLiterals(document, line);
  const bits = [...document.line(line).matchAll(/\S+/g)].slice(-vector.bits.length);
  return bits.flatMap(({ 0: text, index }, bit) => {
    const literal = vector.bits[bit];
    return typeof literal === 'number'
      ? { literal, range: Range.create(line, index, line, index + text.length) }
      : [];
  });
}

/** The lines from `firstLine` to `lastLine` on which no constraint starts or ends. */
export function* linesOutsideConstraints(
  { formula }: ParsedDocument,
  firstLine: number,
  lastLine: number,
): Generator<number> {
  const { startLines, endLines } = formula.positions;
  let index = firstWhere(formula.constraintCount, (at) => endLines[at] >= firstLine);
  for (let line = firstLine; line <= lastLine; line++) {
    while (endLines[index] < line) index++;
    if (startLines[index] !== line && endLines[index] !== line) yield line;
  }
}

/** In a name comment, the name counts as well as the number. */
export function mentionAt(document: ParsedDocument, position: Position): Mention | undefined {
  const { first, end } = constraintsIn(document.formula, { start: position, end: position });
  for (let index = first; index < end; index++) {
    for (const mention of literalsOfConstraint(document, index))
      if (contains(mention.range, position)) return mention;
  }
  return mentionsOutsideConstraints(document, position.line).find(
    ({ range, nameRange }) => contains(range, position) || (nameRange && contains(nameRange, position)),
  );
}

function hasConstraint(document: ParsedDocument, line: number): boolean {
  const { first, end } = constraintsIn(document.formula, document.rangeOfLine(line));
  return first < end;
}

function onLine<Item extends { line: number }>(items: Item[], line: number): Item | undefined {
  const item: Item | undefined = items[firstWhere(items.length, (index) => items[index].line >= line)];
  return item?.line === line ? item : undefined;
}
