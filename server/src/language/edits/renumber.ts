import { TextEdit } from 'vscode-languageserver-types';
import { literalsOf } from '../../dimacs/formula';
import { counted } from '../../dimacs/text';
import { requireOneMeaning, type ParsedDocument } from '../document';
import {
  linesOutsideConstraints,
  literalsOfConstraint,
  mentionsOutsideConstraints,
  type Mention,
} from '../source/mentions';
import { rangeOfConstraint } from '../source/positions';
import { bundle, byPlace } from '../source/text-edits';
import { isTidyClause } from '../source/tokens';
import { setHeader } from './header';
import { requireSameMeaning } from './same-meaning';

type Move = (literal: number) => number;

/** Closes the gaps between variables and keeps their order. One that the file mentions anywhere stays. */
export function renumber(document: ParsedDocument): { edits: TextEdit[]; summary: string } {
  requireOneMeaning(document);
  const { formula, header } = document.parsed;
  const outside = [...linesOutsideConstraints(document, 0, document.lineCount - 1)].flatMap((line) =>
    mentionsOutsideConstraints(document, line),
  );
  const numbers = new Int32Array(formula.variableCount + 1);
  for (const literal of formula.literals) numbers[Math.abs(literal)] = 1;
  for (const { literal } of outside) numbers[Math.abs(literal)] = 1;
  let kept = 0;
  for (let variable = 1; variable < numbers.length; variable++)
    if (numbers[variable]) numbers[variable] = ++kept;
  const dropped = formula.variableCount - kept;
  if (dropped === 0) return { edits: [], summary: 'The variables have no gaps to close.' };
  // A name may be declared ahead of its use, past the last variable.
  const moved: Move = (literal) =>
    Math.sign(literal) * (numbers[Math.abs(literal)] ?? Math.abs(literal) - dropped);
  const headers = header?.variables ? setHeader(document, { ...header, variables: kept }) : [];
  const others = [...headers, ...replacements(outside, moved)].sort(byPlace);
  const edits = bundle(document, merged(inConstraints(document, moved), others));
  requireSameMeaning(document, document.edited(edits), moved);
  const summary = `Renumbered to ${counted(kept, 'variable')}, leaving out ${counted(dropped, 'unused number')}.`;
  return { edits, summary };
}

function* replacements(mentions: Iterable<Mention>, moved: Move): Generator<TextEdit> {
  for (const { literal, range } of mentions) {
    if (moved(literal) !== literal) yield TextEdit.replace(range, String(moved(literal)));
  }
}

/** A tidy clause is written anew, which is far quicker than finding each of its literals. */
function* inConstraints(document: ParsedDocument, moved: Move): Generator<TextEdit> {
  const { formula, source } = document;
  for (let index = 0; index < formula.constraintCount; index++) {
    const range = rangeOfConstraint(formula, index);
    if (formula.dialect !== 'wcnf' && isTidyClause(source.getText(range))) {
      let text = '';
      for (const literal of literalsOf(formula, index)) text += `${moved(literal)} `;
      yield TextEdit.replace(range, `${text}0`);
    } else {
      yield* replacements(literalsOfConstraint(document, index), moved);
    }
  }
}

/** Both are in the order of the file. The first are too many to hold at once. */
function* merged(many: Iterable<TextEdit>, few: TextEdit[]): Generator<TextEdit> {
  let next = 0;
  for (const edit of many) {
    while (next < few.length && byPlace(few[next], edit) < 0) yield few[next++];
    yield edit;
  }
  yield* few.slice(next);
}
