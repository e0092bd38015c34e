/** Finds the arrays behind a file's names: the variables whose names differ only in their indices. */
import type { Formula, Names } from '../../dimacs/formula';
import {
  isNumberIndex,
  joinName,
  shapeOf,
  splitName,
  type IndexedName,
  type Pattern,
} from '../../dimacs/names/indices';
import { variablesNamed } from '../../dimacs/names/lookup';

export interface Axis {
  /** The word that labels the index, as `Slot` does in `Slot3`. It may be empty. */
  label: string;
  /** Numbers rising, and words in the order of their variables. */
  values: string[];
  isTime: boolean;
  /** For each variable of the family, its place in `values`. */
  places: Int32Array;
}

export interface Family {
  pattern: Pattern;
  axes: Axis[];
  variables: Int32Array;
  isHelper: boolean;
}

interface Member extends IndexedName {
  variable: number;
}

/** A browser can't scroll through more rows than this, and each name takes about a kilobyte to sort out. */
export const MAX_GRID_NAMES = 1_000_000;
const MIN_MEMBERS = 3;
const HELPER_NAME = /^(?:_|k!|(?:helper|aux|auxiliary|tmp|tseitin)(?![a-z]))/i;
const BEFORE_TIME = /(?:@|(?:^|[^a-z])(?:time|step|cycle|frame|tick)_?|[_@]t)$/i;

const found = new WeakMap<Names, Family[]>();

/** The largest first, and helpers last. A file without names has none. */
export function findFamilies(formula: Formula): Family[] {
  const known = found.get(formula.names);
  if (known || formula.names.byVariable.size > MAX_GRID_NAMES) return known ?? [];
  const groups = joinLikeLists(groupedBy(membersOf(formula), shapeOf).flatMap(denseParts));
  const families = groups
    .filter((members) => members.length >= MIN_MEMBERS)
    .map((members) => familyOf(members, isHelper(members[0])))
    .filter((family) => isFilled(family) || 20 * family.variables.length >= formula.names.byVariable.size)
    .sort((one, other) => +one.isHelper - +other.isHelper || other.variables.length - one.variables.length);
  found.set(formula.names, families);
  return families;
}

/** A few scattered numbers are part numbers rather than indices, as in `WM8750` and `WM8994`. */
function isFilled({ axes, variables }: Family): boolean {
  const spanOf = ({ values }: Axis): number => Number(values.at(-1)) - Number(values[0]) + 1 || values.length;
  return 2 * variables.length >= axes.reduce((cells, axis) => cells * spanOf(axis), 1);
}

/** The variables without a name, by number. In a file that names the others, they are the encoder's helpers. */
export function unnamedFamily({ names, variableCount }: Formula): Family | undefined {
  if (variableCount - names.byVariable.size > MAX_GRID_NAMES) return undefined;
  const unnamed: number[] = [];
  for (let variable = 1; variable <= variableCount; variable++)
    if (!names.byVariable.has(variable)) unnamed.push(variable);
  if (unnamed.length === 0) return undefined;
  const variables = Int32Array.from(unnamed);
  const axis = {
    label: '',
    values: unnamed.map(String),
    isTime: false,
    places: variables.map((_, at) => at),
  };
  return { pattern: ['', ''], axes: [axis], variables, isHelper: true };
}

export function isHelperName(name: string): boolean {
  return HELPER_NAME.test(name);
}

function isHelper({ pattern, indices }: Member): boolean {
  return isHelperName(joinName(pattern, indices));
}

/** A name that two variables share can't stand for one cell, so it is left out. */
function membersOf({ names, variableCount }: Formula): Member[] {
  const members: Member[] = [];
  for (const [variable, name] of names.byVariable) {
    if (variable > variableCount || variablesNamed(names, name).length > 1) continue;
    const { pattern, indices } = asSignal(name) ?? splitName(name);
    if (indices.length > 0) members.push({ variable, pattern, indices });
  }
  return members.sort((one, other) => one.variable - other.variable);
}

/** `busy@7`, `grant_a@7` and `count[2]@7` belong in one waveform, however their signals are spelt. */
function asSignal(name: string): IndexedName | undefined {
  const match = /^(\D+\d*\D*)@(\d+)$/.exec(name.length < 200 ? name : '');
  return match ? { pattern: ['', '@', ''], indices: [match[1], match[2]] } : undefined;
}

function groupedBy(members: Member[], keyOf: (member: Member) => string): Member[][] {
  const groups = new Map<string, Member[]>();
  for (const member of members) {
    const key = `${isHelper(member)} ${keyOf(member)}`;
    if (!groups.get(key)?.push(member)) groups.set(key, [member]);
  }
  return [...groups.values()];
}

/**
 * Words are indices only where most of their combinations occur, as with `Ana_Mon`. Elsewhere they tell arrays
 * apart, as in `x_1_2` and `y_7_9`, or are just the words of a name, as in `USB_SERIAL_DEBUG`.
 */
function denseParts(group: Member[]): Member[][] {
  if (group.length < MIN_MEMBERS) return [];
  const members = withoutConstants(group);
  const sizes = members[0].indices.map((_, at) => new Set(members.map(({ indices }) => indices[at])).size);
  const isWord = members[0].indices.map((index) => !isNumberIndex(index));
  const firstWord = isWord.indexOf(true);
  if (firstWord < 0) return [members];
  if (sizes.length === 1) return [];
  const density = sizes.reduce((share, size) => share / size, members.length);
  const mayNameArray = firstWord === 0 && sizes.length > 2;
  const needed = mayNameArray || !isWord.includes(false) ? 0.8 : 0.5;
  if (density >= needed) return [members];
  return groupedBy(members, ({ indices }) => indices[firstWord]).flatMap(denseParts);
}

/** An index that never varies becomes fixed text. */
function withoutConstants(members: Member[]): Member[] {
  const [first] = members;
  const varies = first.indices.map((index, at) => members.some(({ indices }) => indices[at] !== index));
  if (!varies.includes(false)) return members;
  const marked = first.indices.map((index, at) => (varies[at] ? '\n' : index));
  const pattern = joinName(first.pattern, marked).split('\n');
  return members.map(({ variable, indices }) => ({
    variable,
    pattern,
    indices: indices.filter((_, at) => varies[at]),
  }));
}

/** Lists over the same numbers, such as `req[0]` … `req[7]` and `ack[0]` … `ack[7]`, are the rows of one grid. */
function joinLikeLists(groups: Member[][]): Member[][] {
  const alike = new Map<unknown, Member[][]>();
  for (const members of groups) {
    const { pattern } = members[0];
    const numbers = (): string =>
      String(members.map(({ indices }) => Number(indices[0])).sort((a, b) => a - b));
    const isList = pattern.length === 2 && /^\D/.test(pattern[0]);
    const link = /[[({_@=]?$/.exec(pattern[0])?.[0];
    const key = isList ? [isHelper(members[0]), link, pattern[1], numbers()].join('\n') : members;
    if (!alike.get(key)?.push(members)) alike.set(key, [members]);
  }
  return [...alike.values()].map((lists) => (lists.length === 1 ? lists[0] : lists.flat().map(asRowOfList)));
}

function asRowOfList({ variable, pattern: [before, after], indices }: Member): Member {
  const name = before.replace(/[[({_@=]$/, '');
  return { variable, pattern: ['', before.slice(name.length), after], indices: [name, indices[0]] };
}

function familyOf(members: Member[], isHelper: boolean): Family {
  const { pattern, indices } = members[0];
  const axes = indices.map((first, at): Axis => {
    const values = [...new Set(members.map((member) => member.indices[at]))];
    const isNumber = isNumberIndex(first);
    if (isNumber) values.sort((one, other) => Number(one) - Number(other));
    const placeOf = new Map(values.map((value, place) => [value, place]));
    return {
      label: /[a-z\u00c0-\u1fff]*$/i.exec(pattern[at].slice(-40))?.[0] ?? '',
      values,
      isTime: isNumber && BEFORE_TIME.test(pattern[at]),
      places: Int32Array.from(members, (member) => placeOf.get(member.indices[at]) ?? 0),
    };
  });
  return { pattern, axes, variables: Int32Array.from(members, ({ variable }) => variable), isHelper };
}

/** The name of the family's variable at this place, with `*` for the index `open`. */
export function nameOf({ pattern, axes }: Family, member: number, open?: number): string {
  return joinName(
    pattern,
    axes.map(({ values, places }, at) => (at === open ? '*' : values[places[member]])),
  );
}

/** `Ana_Mon … Dev_Sun`. */
export function titleOf(family: Family): string {
  if (family.pattern.join('') === '' && family.axes.length === 1) return 'Variables without a name';
  const order = (one: number, other: number): number =>
    family.axes.reduce((sign, { places }) => sign || places[one] - places[other], 0);
  let [first, last] = [0, 0];
  for (let member = 1; member < family.variables.length; member++) {
    if (order(member, first) < 0) first = member;
    if (order(member, last) > 0) last = member;
  }
  return `${nameOf(family, first)} … ${nameOf(family, last)}`;
}

/** `Slot`, or `index 2 (Mon … Sun)` for one that has no label. */
export function axisName({ axes }: Family, at: number): string {
  const { label, values } = axes[at];
  const isTelling = label && axes.filter((axis) => axis.label === label).length === 1;
  return isTelling ? label : `index ${at + 1} (${values[0]} … ${values.at(-1)})`;
}
