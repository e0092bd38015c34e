import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { kindOf, literalsOf } from '../../server/src/dimacs/formula';
import { Parser } from '../../server/src/dimacs/parse';

export const CASES = join(__dirname, '..', 'fixtures', 'cases');

export const caseRows = readFileSync(join(CASES, 'cases.tsv'), 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((row) => {
    const [file, solve, models, severity, lines] = row.split('\t');
    return { file, path: join(CASES, file), solve, models, severity, lines };
  });

export function clausesOf(formula) {
  return Array.from({ length: formula.constraintCount }, (_, index) => [...literalsOf(formula, index)]);
}

export function constraintsOf(formula) {
  return clausesOf(formula).map((literals, index) => ({
    kind: kindOf(formula, index),
    literals,
    bound: formula.bounds?.[index] ?? 0,
    group: formula.groups?.[index],
  }));
}

/** Each problem as `code@line`. */
export function codesOf({ problems }) {
  return problems.map(({ code, range }) => `${code}@${range.start.line + 1}`);
}

export function applyFix(text, { edits }) {
  return TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits);
}

export function textAt(text, range) {
  return TextDocument.create('', '', 0, text).getText(range);
}

export function parseInChunks(input, sizes, options?) {
  const parser = new Parser(options);
  for (let at = 0, turn = 0; at < input.length; turn++)
    parser.write(input.slice(at, (at += sizes[turn % sizes.length])));
  return parser.end();
}
