/** Zero-based, in UTF-16 units, as in LSP. */
export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface TextEdit {
  range: Range;
  newText: string;
}

export interface Fix {
  title: string;
  /** Whether "fix all" may apply it unasked: it keeps every constraint and model, and picks no reading. */
  safe: boolean;
  /** They never overlap each other, but may overlap those of another fix. */
  edits: TextEdit[];
}

export type Severity = 'error' | 'warning' | 'hint';

/** An error leaves a file without one clear meaning. A warning marks what other solvers choke on. */
export const SEVERITIES = {
  'second-formula': 'error',
  'header-invalid': 'error',
  'missing-zero': 'error',
  'uncounted-empty-clause': 'error',
  'negative-zero': 'error',
  fraction: 'error',
  'unexpected-word': 'error',
  'missing-bound': 'error',
  'missing-group': 'error',
  'pasted-list': 'error',
  'variable-too-large': 'error',
  'weight-too-large': 'error',
  'zero-top-weight': 'error',
  'stray-zero': 'error',
  'limit-exceeded': 'error',
  'header-missing': 'warning',
  'header-late': 'warning',
  'header-repeated': 'warning',
  'header-spelling': 'warning',
  'header-incomplete': 'warning',
  'header-format': 'warning',
  'clause-count': 'warning',
  'variable-count': 'warning',
  'group-count': 'warning',
  'unclosed-clause': 'warning',
  'run-on-clause': 'warning',
  'empty-clause': 'warning',
  title: 'warning',
  'comment-marker': 'warning',
  'too-many-comments': 'warning',
  'text-after-trailer': 'warning',
  'byte-order-mark': 'warning',
  'utf-16': 'warning',
  'lone-carriage-return': 'warning',
  'end-of-file-mark': 'warning',
  'unusual-space': 'warning',
  separator: 'warning',
  'unicode-minus': 'warning',
  'plus-sign': 'warning',
  'decimal-number': 'warning',
  'negative-weight': 'warning',
  'decimal-weight': 'warning',
  'shared-line': 'warning',
  'damaged-counting-line': 'warning',
  'unclosed-line': 'warning',
  'projection-count': 'warning',
  'lone-large-weight': 'warning',
  'lone-weight': 'hint',
  'low-top-weight': 'hint',
  'satlib-trailer': 'hint',
  'header-padded': 'hint',
  'inline-comment': 'hint',
  tautology: 'hint',
  'repeated-literal': 'hint',
  'repeated-clause': 'hint',
  'unused-variables': 'hint',
} as const satisfies Record<string, Severity>;

export type ProblemCode = keyof typeof SEVERITIES;

export interface Problem {
  code: ProblemCode;
  severity: Severity;
  message: string;
  range: Range;
  /** One for each reading of an ambiguous file. */
  fixes: Fix[];
  /** On the last problem reported of its kind: how many more there are. The message says so too. */
  omitted?: number;
}

export function span(line: number, start: number, end: number): Range {
  return { start: { line, character: start }, end: { line, character: end } };
}

/** From the start of line `first` to the start of the line after `last`. */
export function wholeLines(first: number, last: number): Range {
  return { start: { line: first, character: 0 }, end: { line: last + 1, character: 0 } };
}

export function replace(range: Range, newText: string): TextEdit {
  return { range, newText };
}

export function insert(position: Position, newText: string): TextEdit {
  return { range: { start: position, end: position }, newText };
}

export function safeFix(title: string, ...edits: TextEdit[]): Fix {
  return { title, safe: true, edits };
}

/** A fix that only the user can choose. */
export function choice(title: string, ...edits: TextEdit[]): Fix {
  return { title, safe: false, edits };
}
