import { choice, replace, type Fix, type Problem } from '../../dimacs/problem';
import type { ParsedDocument } from '../document';

/** The fix for a variable past the limit. It needs every occurrence, so there is none if some went unreported. */
export function smallerNumber({ parsed, formula, source }: ParsedDocument, problem: Problem): Fix[] {
  if (problem.code !== 'variable-too-large') return [];
  const all = parsed.problems.filter(({ code }) => code === problem.code);
  const words = all.map(({ range }) => /^(-?)(\d+)$/.exec(source.getText(range)));
  if (all.some(({ omitted }) => omitted) || words.includes(null)) return [];
  const free =
    parsed.nameComments.reduce(
      (highest, { variable }) => Math.max(highest, variable),
      formula.variableCount,
    ) + 1;
  const digits = words[all.indexOf(problem)]?.[2];
  const edits = words.flatMap((word, index) =>
    word && word[2] === digits ? replace(all[index].range, word[1] + free) : [],
  );
  return [choice(`Make it variable ${free} everywhere`, ...edits)];
}
