export interface NumberToken {
  value: number;
  start: number;
  end: number;
}

const COMMENT = /(?<![^\s,;\d])c|[#%]|\/\//;
const NUMBER = /([-\u2010-\u2015\u2212]|\+)?(\d+(?:\.\d*)?(?:e[-+]?\d+)?)/gi;

/** A line without its comment. */
export function codeOf(line: string): string {
  const start = line.search(COMMENT);
  return start < 0 ? line : line.slice(0, start);
}

export function* numbersIn(code: string, from = 0): Generator<NumberToken> {
  for (const { 0: text, 1: sign = '+', 2: digits, index } of code.slice(from).matchAll(NUMBER)) {
    yield {
      value: sign === '+' ? Number(digits) : -digits,
      start: from + index,
      end: from + index + text.length,
    };
  }
}
