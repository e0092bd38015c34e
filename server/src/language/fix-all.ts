import type { TextEdit } from 'vscode-languageserver-types';
import { parse } from '../dimacs/parse';
import type { Fix, Problem } from '../dimacs/problem';
import { ParsedDocument } from './document';
import { compare } from './source/positions';
import { bundle, byPlace, replaceText } from './source/text-edits';

/** A fix can uncover another problem, or overlap another fix, so they are applied in rounds. */
const MAX_ROUNDS = 100;
/** Of each kind. A problem with its fix takes most of a kilobyte, and a generated file may have one a literal. */
const PROBLEMS_PER_ROUND = 1_000_000;

/** The text with every fix applied that keeps its meaning. */
export function fixAll(text: string, fileName = ''): string {
  return fixInRounds(ParsedDocument.of(fileName, text)).fixed.text;
}

/** The same as edits: small ones where that can be had, which leave the cursor and the folds in place. */
export function fixAllEdits(document: ParsedDocument): TextEdit[] {
  const { fixed, onlyRound } = fixInRounds(document);
  return onlyRound ?? replaceText(document, fixed.text);
}

export function safeFixOf(problem: Problem): Fix | undefined {
  return problem.fixes.find((fix) => fix.safe);
}

function fixInRounds(document: ParsedDocument): { fixed: ParsedDocument; onlyRound?: TextEdit[] } {
  let fixed = document;
  let onlyRound: TextEdit[] | undefined;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const { problems } = parse(fixed.text, { fileName: fixed.uri, problemLimit: PROBLEMS_PER_ROUND });
    const edits = bundle(fixed, withoutOverlaps(problems.flatMap((problem) => safeFixOf(problem) ?? [])));
    const next = fixed.edited(edits);
    if (next.text === fixed.text) break;
    fixed = next;
    onlyRound = round === 0 ? edits : undefined;
  }
  return { fixed, onlyRound };
}

/** The edits in order, less those of each fix that overlaps an earlier one. A fix is taken whole or not at all. */
function withoutOverlaps(fixes: Fix[]): TextEdit[] {
  // Several problems may share one fix.
  const all = [...new Set(fixes)]
    .flatMap((fix) => fix.edits.map((edit) => ({ fix, edit })))
    .sort((one, other) => byPlace(one.edit, other.edit));
  const dropped = new Set<Fix>();
  let last: (typeof all)[number] | undefined;
  for (const item of all) {
    if (dropped.has(item.fix)) continue;
    if (last && last.fix !== item.fix && collide(last.edit, item.edit)) dropped.add(item.fix);
    else last = item;
  }
  return all.filter(({ fix }) => !dropped.has(fix)).map(({ edit }) => edit);
}

/** Two insertions at one place collide too, since neither knows which goes first. */
function collide({ range: earlier }: TextEdit, { range: later }: TextEdit): boolean {
  return compare(later.start, earlier.end) < 0 || compare(later.start, earlier.start) === 0;
}
