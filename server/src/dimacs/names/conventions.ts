/** Tells names from prose by looking at a file's comments as a whole. */
import type { Comment } from '../scanning/state';
import { readCandidate, type Candidate, type Form } from './forms';

type Naming = Candidate<Comment>;

/** So many variables named in one form are no accident, wherever they stand. */
const CONVINCING_COUNT = 20;

/** For each comment, the name that it gives, if any. */
export function findNamings(
  comments: Comment[],
  variableCount: number,
  isCbmc: boolean,
  headerLine?: number,
): (Naming | undefined)[] {
  const candidates = comments.map((comment) => {
    const candidate = readCandidate(comment);
    if (!candidate || candidate.literal === 0) return undefined;
    return candidate.literal > 0 || isCbmc || candidate.form === 'marked' ? candidate : undefined;
  });
  if (
    candidates.every((naming) => !naming || (naming.isEvident && Math.abs(naming.literal) <= variableCount))
  )
    return candidates;
  const conventions = establishedForms(candidates, variableCount);
  if (isCbmc) conventions.add('numberLast');
  if (isAlphabeticalList(candidates.filter((naming) => naming?.form === 'equals') as Naming[], headerLine))
    conventions.add('equals');
  const accepted = candidates.map((naming, index) => {
    if (!naming || Math.abs(naming.literal) > variableCount) return false;
    if (naming.isEvident || naming.literal < 0) return true;
    if (naming.form !== 'numberFirst') return conventions.has(naming.form);
    const neighbours = [candidates[index - 1], candidates[index + 1]].filter(
      (other) => other?.form === naming.form,
    );
    return neighbours.some(
      (other) => continues(naming, other) || (conventions.has(naming.form) && sharesBlock(naming, other)),
    );
  });
  spread(candidates, accepted, variableCount);
  return candidates.map((naming, index) => (accepted[index] ? naming : undefined));
}

/** Gophersat lists its names below the header in alphabetical order, and leaves out the helper variables between them. */
function isAlphabeticalList(namings: Naming[], headerLine?: number): boolean {
  const variables = new Set(namings.map(({ literal }) => literal));
  const follows = (naming: Naming, above: Naming): boolean =>
    naming.name > above.name && naming.comment.line === above.comment.line + 1;
  return (
    namings.length > 2 &&
    namings[0].comment.line - 1 === headerLine &&
    variables.size === namings.length &&
    namings.slice(1).every((naming, at) => follows(naming, namings[at]))
  );
}

function sharesBlock(one: Naming, other: Naming | undefined): boolean {
  return one.comment.constraintsAbove === other?.comment.constraintsAbove;
}

/** Names come in lists that count up or down. Numbered headings count too, but have clauses between them. */
function continues(one: Naming, other: Naming | undefined): boolean {
  return (
    !!other &&
    sharesBlock(one, other) &&
    Math.abs(one.literal - other.literal) === 1 &&
    one.name !== other.name
  );
}

/** The forms that name many variables, or most of them, and each differently: `c seed 3` is alone, and `c row 1` repeats. */
function establishedForms(candidates: (Naming | undefined)[], variableCount: number): Set<Form> {
  const tallies = new Map<
    Form,
    { total: number; linked: number; variables: Set<number>; names: Set<string> }
  >();
  candidates.forEach((naming, index) => {
    if (!naming || naming.literal > variableCount) return;
    const tally = tallies.get(naming.form) ?? { total: 0, linked: 0, variables: new Set(), names: new Set() };
    tallies.set(naming.form, tally);
    tally.total++;
    if (continues(naming, candidates[index - 1])) tally.linked++;
    // A sample decides as well as millions would.
    if (tally.total > 1000) return;
    tally.variables.add(naming.literal);
    tally.names.add(naming.name);
  });
  const established = [...tallies].filter(([, { total, linked, variables, names }]) => {
    const isVaried = 2 * Math.min(variables.size, names.size) > Math.min(total, 1000);
    const coversMost = 2 * variables.size > variableCount;
    return (
      isVaried && (coversMost || variables.size >= CONVINCING_COUNT || (linked >= 2 && 3 * linked >= total))
    );
  });
  return new Set(established.map(([form]) => form));
}

/**
 * A list of names may mix forms, and may run past the header's count while a file is being written. So a
 * comment that continues the list is a name too, if its variable has none.
 */
function spread(candidates: (Naming | undefined)[], accepted: boolean[], variableCount: number): void {
  if (candidates.every((naming, index) => !naming || accepted[index])) return;
  const named = new Set(candidates.filter((_, index) => accepted[index]).map((naming) => naming?.literal));
  const consider = (index: number, neighbour: number): void => {
    const naming = candidates[index];
    if (!naming || named.has(naming.literal)) return;
    const { literal, isEvident, form } = naming;
    const isNext = literal === variableCount + 1 || named.has(literal - 1);
    const isListed = accepted[neighbour] && continues(naming, candidates[neighbour]);
    const mayBeNew = literal <= variableCount || form === 'numberFirst';
    if (!((isListed && mayBeNew) || (isEvident && isNext))) return;
    accepted[index] = true;
    named.add(literal);
  };
  for (let index = 0; index < candidates.length; index++) consider(index, index - 1);
  for (let index = candidates.length - 1; index >= 0; index--) consider(index, index + 1);
}
