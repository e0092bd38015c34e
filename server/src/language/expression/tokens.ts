export type Operator = 'not' | 'and' | 'or' | 'xor' | 'implies' | 'iff';

export interface Token {
  kind: Operator | 'true' | 'false' | 'word' | 'quoted' | 'number' | '(' | ')' | ',' | 'end';
  /** Without its quotes, if it has any. */
  text: string;
  offset: number;
}

export class ExpressionError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

const SPELLINGS: [Token['kind'], string][] = [
  ['not', 'not ! ~ ¬ - −'],
  ['and', 'and & && ∧ /\\'],
  ['or', 'or | || ∨ \\/'],
  ['xor', 'xor ^ ⊕ !='],
  ['implies', 'implies -> => --> ==> → ⇒'],
  ['iff', 'iff <-> <=> == ↔ ⇔'],
  ['true', 'true ⊤'],
  ['false', 'false ⊥'],
  ['(', '('],
  [')', ')'],
  [',', ','],
];
const KINDS = new Map(
  SPELLINGS.flatMap(([kind, all]) => all.split(' ').map((text) => [text, kind] as const)),
);

const SPACE = /\s*/y;
const QUOTED = /["“]((?:[^"”\\]|\\.)*)["”]/y;
/** Generators write names such as `queen[3][4]`, `s_{1,2}` and `keep-warm`. */
const WORD = /[\p{L}\p{N}_$](?:[\p{L}\p{N}\p{M}_$.:@#']|-(?=[\p{L}\p{N}])|\[[^[\]]*\]|\{[^{}]*\})*/uy;
const SYMBOL = /<->|<=>|--?>|==?>|==|!=|&&|\|\||\/\\|\\\/|[^]/uy;

export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (let offset = 0; ;) {
    offset += match(SPACE, text, offset)?.[0].length ?? 0;
    const found = match(QUOTED, text, offset) ?? match(WORD, text, offset) ?? match(SYMBOL, text, offset);
    if (!found) return [...tokens, { kind: 'end', text: '', offset }];
    tokens.push(toToken(found, offset));
    offset += found[0].length;
  }
}

function match(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

function toToken([text, quoted]: RegExpExecArray, offset: number): Token {
  if (quoted !== undefined) return { kind: 'quoted', text: quoted.replace(/\\(["\\])/g, '$1'), offset };
  const kind = KINDS.get(text.toLowerCase());
  if (kind) return { kind, text, offset };
  if (/^\d+$/.test(text)) return { kind: 'number', text, offset };
  if (match(WORD, text, 0)) return { kind: 'word', text, offset };
  if (/["“]/.test(text)) throw new ExpressionError('This quote is not closed.', offset);
  throw new ExpressionError(
    `"${text}" is not an operator. Use ! & | ^ -> <->, or put the name in quotes.`,
    offset,
  );
}
