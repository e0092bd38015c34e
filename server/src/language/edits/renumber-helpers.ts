/** Gives the counters whose helper variables collide numbers of their own, after all others. */
import { TextEdit } from 'vscode-languageserver-types';
import { moved, type Move } from '../../structure/collisions';
import type { ParsedDocument } from '../document';
import { literalsOfConstraint } from '../source/mentions';
import { bundle, byPlace } from '../source/text-edits';
import { setHeader } from './header';

/** `moves` must have been found in this version of the document. */
export function renumberHelpers(document: ParsedDocument, moves: readonly Move[]): TextEdit[] {
  const { header } = document.parsed;
  const last = moves[moves.length - 1];
  const edits = header?.variables
    ? setHeader(document, { ...header, variables: moved(last.highest, last) })
    : [];
  for (const move of moves)
    for (let row = move.start; row < move.end; row++)
      for (const { literal, range } of literalsOfConstraint(document, row))
        if (moved(literal, move) !== literal)
          edits.push(TextEdit.replace(range, String(moved(literal, move))));
  return bundle(document, edits.sort(byPlace));
}
