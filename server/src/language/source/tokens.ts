import { readNumber } from '../../dimacs/scanning/numbers';

export interface NumberToken {
  value: number;
  start: number;
  end: number;
}

const COMMENT = /(?<![^\s,;])(?:c|C(?!\S)|[#%]|\/\/)/;
const PLAIN_NUMBER = /^-?\d+$/;
const WORD = /[^\s,;\p{Cc}\u200b]+/gu;

/** A line without its comment. */
export function codeOf(line: string): string {
  const start = line.search(COMMENT);
  return start < 0 ? line : line.slice(0, start);
}

/** Whether the text is only plain numbers with single spaces, and one closing 0. */
export function isTidyClause(text: string): boolean {
  return text.endsWith(' 0') && !/[^-\d ]|^[ 0]| {2}| 0(?!$)/.test(text);
}

export function* numbersIn(code: string, from = 0): Generator<NumberToken> {
  for (const { 0: word, index } of code.slice(from).matchAll(WORD)) {
    const value = PLAIN_NUMBER.test(word) ? Number(word) : readNumber(word);
    if (value !== undefined) yield { value, start: from + index, end: from + index + word.length };
  }
}
