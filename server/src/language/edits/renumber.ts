import { TextEdit } from 'vscode-languageserver-types';
import { counted } from '../../dimacs/text';
import { requireOneMeaning, type ParsedDocument } from '../document';
import {
  linesOutsideConstraints,
  literalsOfConstraint,
  mentionsOutsideConstraints,
  type Mention,
} from '../source/mentions';
import { compare } from '../source/positions';
import { bundle, replaceText } from '../source/text-edits';
import { setHeader } from './header';
import { requireSameMeaning } from './same-meaning';

/** Closes the gaps between variables and keeps their order. One that the file mentions anywhere stays. */
export function renumber(document: ParsedDocument): { edits: TextEdit[]; summary: string } {
  requireOneMeaning(document);
  const { formula } = document;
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
  const moved = (literal: number): number =>
    Math.sign(literal) * (numbers[Math.abs(literal)] ?? Math.abs(literal) - dropped);
  const rewritten = document.edited(bundle(document, replacements(inOrder(document, outside), moved)));
  const { header } = document.parsed;
  const result = header?.variables
    ? rewritten.edited(setHeader(rewritten, { ...header, variables: kept }))
    : rewritten;
  requireSameMeaning(document, result, moved);
  const summary = `Renumbered to ${counted(kept, 'variable')}, leaving out ${counted(dropped, 'unused number')}.`;
  return { edits: replaceText(document, result.text), summary };
}

function* replacements(mentions: Iterable<Mention>, moved: (literal: number) => number): Generator<TextEdit> {
  for (const { literal, range } of mentions) {
    if (moved(literal) !== literal) yield TextEdit.replace(range, String(moved(literal)));
  }
}

/** The literals of the constraints are too many to hold as objects, so the other mentions are merged in. */
function* inOrder(document: ParsedDocument, outside: Mention[]): Generator<Mention> {
  let next = 0;
  for (let index = 0; index < document.formula.constraintCount; index++) {
    for (const mention of literalsOfConstraint(document, index)) {
      while (next < outside.length && compare(outside[next].range.start, mention.range.start) < 0)
        yield outside[next++];
      yield mention;
    }
  }
  yield* outside.slice(next);
}
