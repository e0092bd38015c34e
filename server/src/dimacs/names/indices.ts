/**
 * Generators name their variables after array cells: `works[3][5]`, `Exam4@Slot0`, `Ana_Mon`. This splits such
 * a name into the fixed text and the indices, and finds what several names have in common.
 */

/** The text around the indices, so one piece more than there are indices: `['Exam', '@Slot', '']`. */
export type Pattern = readonly string[];

export interface IndexedName {
  pattern: Pattern;
  indices: string[];
}

/** Ranges stand in for `\p{L}`, which takes a small file's whole parse to compile. */
const WORD = '[a-zA-Z\\u00c0-\\u1fff\\u3040-\\ud7ff]+';
/** A minus is a sign only where it can't be a hyphen. */
const TOKEN = new RegExp(`(?:(?<=[[(=,@ ])-)?\\d+|${WORD}`, 'g');

export function isNumberIndex(index: string): boolean {
  return /^-?\d/.test(index);
}

/**
 * Every number is an index. So is a word, unless it labels a number (`Slot0`), names an array (`works[`) or is
 * the whole name. One name can't tell whether `busy` in `busy@7` ever varies: `sharedPattern` can.
 */
export function splitName(name: string): IndexedName {
  const pattern: string[] = [];
  const indices: string[] = [];
  let end = 0;
  for (const { 0: token, index: start } of name.matchAll(TOKEN)) {
    const next = name.charAt(start + token.length);
    if (!isNumberIndex(token) && (token === name || /[\d[({]/.test(next))) continue;
    pattern.push(name.slice(end, start));
    indices.push(token);
    end = start + token.length;
  }
  pattern.push(name.slice(end));
  return { pattern, indices };
}

/** Equal for two names exactly when they have the same fixed text, and numbers and words in the same places. */
export function shapeOf({ pattern, indices }: IndexedName): string {
  return joinName(
    pattern,
    indices.map((index) => (isNumberIndex(index) ? '\n' : '\r')),
  );
}

/** The name with these indices, or with any other text in their places: `works[3][*]`. */
export function joinName(pattern: Pattern, indices: readonly string[]): string {
  return pattern.reduce((name, text, place) => name + indices[place - 1] + text);
}

/**
 * The pattern of names that differ only in their indices, and each name's indices. An index that is the same in
 * all of them becomes fixed text: `Exam4@Slot0` and `Exam4@Slot1` give `['Exam4@Slot', '']`, `[['0'], ['1']]`.
 */
export function sharedPattern(
  names: readonly string[],
): { pattern: Pattern; indices: string[][] } | undefined {
  if (names.length === 0) return undefined;
  const split = names.map(splitName);
  const [first] = split;
  const shape = shapeOf(first);
  if (split.some((name) => shapeOf(name) !== shape)) return undefined;
  const varies = first.indices.map((index, place) => split.some(({ indices }) => indices[place] !== index));
  const pattern = [first.pattern[0]];
  first.indices.forEach((index, place) => {
    if (varies[place]) pattern.push(first.pattern[place + 1]);
    else pattern[pattern.length - 1] += index + first.pattern[place + 1];
  });
  return { pattern, indices: split.map(({ indices }) => indices.filter((_, place) => varies[place])) };
}
