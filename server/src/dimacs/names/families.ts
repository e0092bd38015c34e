/** Says like names once: `Shift1 … Shift21` for a run, and `Ana` for all the variables that are about Ana. */
import { isNumberIndex, joinName, sharedPattern, type Pattern } from './indices';

const SHORTEST_RUN = 4;
const LETTERS_AT_END = /[a-zA-Z\u00c0-\u1fff\u3040-\ud7ff]+$/;

/** An item of a list, and how many names it stands for. */
export interface Run {
  text: string;
  size: number;
}

/** Names in which one number counts up become one item. */
export function runsOf(names: readonly string[]): Run[] {
  const runs: Run[] = [];
  for (let first = 0; first < names.length;) {
    const place = risingPlace(names[first], names[first + 1]);
    let size = 1;
    while (place >= 0 && risingPlace(names[first + size - 1], names[first + size]) === place) size++;
    if (size < SHORTEST_RUN) size = 1;
    runs.push({ text: size > 1 ? `${names[first]} … ${names[first + size - 1]}` : names[first], size });
    first += size;
  }
  return runs;
}

function risingPlace(name: string, next: string | undefined): number {
  const [pieces, others] = [name.split(/(\d+)/), next?.split(/(\d+)/) ?? []];
  const differing = [...pieces.keys()].filter((place) => pieces[place] !== others[place]);
  const [place] = differing;
  const isRising =
    differing.length === 1 && place % 2 === 1 && Number(others[place]) === Number(pieces[place]) + 1;
  return isRising && pieces.length === others.length ? place : -1;
}

/** Numbers in names compare by value. Names that differ in their words keep their order. */
export function inNaturalOrder(names: readonly string[]): string[] {
  const stems = new Map<string, number>();
  const keyed = names.map((name) => {
    const stem = name.replace(/\d+/g, '\n');
    if (!stems.has(stem)) stems.set(stem, stems.size);
    return { name, key: [stems.get(stem) ?? 0, ...(name.match(/\d+/g) ?? []).map(Number)] };
  });
  const compare = (a: number[], b: number[]): number =>
    a.reduce((order, each, at) => order || each - b[at], 0);
  return keyed.sort((a, b) => compare(a.key, b.key)).map(({ name }) => name);
}

/** How several sets of names differ, such as those of "each shift needs a person". */
export interface Family {
  /** What the names of each set have in common: `Shift1`, or where that has no word, `works[*][1]`. */
  labels: string[];
  hasWords: boolean;
  /** What tells the names within a set apart, over all sets: `Ana`, `Ben`. Absent if that has no word. */
  members?: string[];
}

/** Undefined unless the names have one pattern, and each set fixes the same indices, to values of its own. */
export function familyOf(sets: readonly (readonly string[])[]): Family | undefined {
  const shared = sharedPattern(sets.flat());
  if (!shared || sets.some((set) => set.length === 0)) return undefined;
  const { pattern, indices } = shared;
  let next = 0;
  const bySet = sets.map((set) => indices.slice(next, (next += set.length)));
  const isFixed = indices[0].map((_, place) =>
    bySet.every((set) => set.every((name) => name[place] === set[0][place])),
  );
  const words = bySet.map(([first]) => wordsAt(pattern, first, isFixed, true));
  const hasWords = !words.includes(undefined);
  const starred = (name: string[]): string =>
    joinName(
      pattern,
      name.map((index, place) => (isFixed[place] ? index : '*')),
    );
  const labels = bySet.map(([first], at) => (hasWords && words[at]) || starred(first));
  if (new Set(labels).size < sets.length) return undefined;
  const members = [...new Set(indices.map((name) => wordsAt(pattern, name, isFixed, false)))];
  const known = members.filter((member) => member !== undefined);
  return { labels, hasWords, members: known.length === members.length ? inNaturalOrder(known) : undefined };
}

/** The stretch of a name around its fixed or its varying indices, if they stand together and each has a word. */
function wordsAt(
  pattern: Pattern,
  indices: string[],
  isFixed: boolean[],
  wanted: boolean,
): string | undefined {
  const [first, last] = [isFixed.indexOf(wanted), isFixed.lastIndexOf(wanted)];
  if (first < 0 || isFixed.slice(first, last).includes(!wanted)) return undefined;
  let text = '';
  for (let place = first; place <= last; place++) {
    const word = isNumberIndex(indices[place]) ? LETTERS_AT_END.exec(pattern[place])?.[0] : '';
    // Cut out of its brackets, `d0,early` would be no name.
    if (word === undefined || (place > first && pattern[place].includes(','))) return undefined;
    text += (place === first ? word : pattern[place]) + indices[place];
  }
  return text;
}

/** `Q_*_*`, for names that differ only in two or more indices. */
export function starredPattern(names: readonly string[]): string | undefined {
  const pattern = sharedPattern(names)?.pattern ?? [];
  const isTelling = pattern.length > 2 && /[^\W_]/.test(pattern.join(''));
  return isTelling ? pattern.join('*') : undefined;
}

/** `domino_*` for names that all start so. */
export function commonStem(names: readonly string[]): string | undefined {
  const stem = /^[^\W\d_]{2,}[_.\-@[(]?/.exec(names[0] ?? '')?.[0];
  return stem && names.length > 1 && names.every((name) => name.startsWith(stem)) ? `${stem}*` : undefined;
}
