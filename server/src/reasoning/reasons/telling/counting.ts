/** Tells a tally: what is needed, what there is room for, and by which constraints. */
import { describeClause, describeVariable } from '../../../dimacs/describe';
import { commonStem, familyOf, type Family } from '../../../dimacs/names/families';
import { counted, withCommas } from '../../../dimacs/text';
import { rowsOf } from '../argument';
import { citation, rowsUnder, sentence, type Sentence } from './sentence';
import type { Entry, Tally } from './tally';
import type { Words } from './words';

const MOST_GROUPS = 3;

export type Side = 'demand' | 'limit';

/** Constraints that one sentence can tell. */
export interface Group {
  entries: Entry[];
  family?: Family;
}

export function tellTally(words: Words, tally: Tally, isHelper: (literal: number) => boolean): Sentence {
  const { need, room, taken, extra } = tally;
  const own = (literals: number[]): string =>
    literals.some(isHelper) ? 'other variables' : words.literals(literals);
  const children = [
    ...tellSide(words, tally, 'demand'),
    ...tellLinks(words, tally, isHelper),
    ...tellSide(words, tally, 'limit'),
  ];
  if (taken.amount > 0n)
    children.push(
      sentence([
        `Of that room, ${figure(taken.amount)} ${taken.amount > 1n ? 'are' : 'is'} taken by ${own(taken.literals)}.`,
      ]),
    );
  if (extra.amount > 0n)
    children.push(sentence([`At most ${figure(extra.amount)} more can come from ${own(extra.literals)}.`]));
  const headline = `Not enough room: ${figure(need)} ${need === 1n ? 'is' : 'are'} needed, and there is room for ${figure(room)}.`;
  return { ...sentence([headline], rowsUnder(children), children), isOpen: true };
}

export function groupsOf(words: Words, { demands, limits, links }: Tally, side: Side): Group[] {
  const isWanted = new Set([...demands, ...links].flatMap(({ literals }) => literals));
  const wantedOf = ({ literals }: Entry): number[] => literals.filter((literal) => isWanted.has(literal));
  const familyAmong = (entries: Entry[]): Family | undefined => {
    const sets = entries.map(wantedOf);
    const isNamed = sets.every((set) => set.every((literal) => literal > 0 && words.isNamed(literal)));
    const names = sets.map((set) => set.map((literal) => describeVariable(words.formula, Math.abs(literal))));
    return isNamed && entries.length > 1 ? familyOf(names) : undefined;
  };
  const lowest = ({ literals }: Entry): number =>
    literals.reduce((least, each) => Math.min(least, Math.abs(each)), Infinity);
  const all = (side === 'demand' ? demands : limits).toSorted((a, b) => lowest(a) - lowest(b));
  // Where all are of one family, even a constraint with a bound of its own is known by its label.
  const whole = familyAmong(all);
  const places = new Map(all.map((entry, place) => [entry, place]));
  const grouped = (entries: Entry[]): Group => {
    const family =
      familyAmong(entries) ??
      (whole && { ...whole, labels: entries.map((entry) => whole.labels[places.get(entry) ?? 0]) });
    return { entries, family };
  };
  const roleOf = (entry: Entry): string => `${entry.rule.kind === 'opened'} ${wantedOf(entry).length > 0}`;
  const splits = [
    (entry: Entry) => `${roleOf(entry)} ${entry.bound}`,
    (entry: Entry) => `${roleOf(entry)} ${entry.bound} of ${entry.literals.length}`,
    roleOf,
  ]
    .map((keyOf) => splitBy(all, keyOf))
    .filter(({ length }, index) => length <= MOST_GROUPS || index === 2)
    .map((parts) => parts.map(grouped));
  const isTellable = ({ entries, family }: Group): boolean => entries.length === 1 || family !== undefined;
  return splits.find((groups) => groups.every(isTellable)) ?? splits[0];
}

function tellLinks(words: Words, { links }: Tally, isHelper: (literal: number) => boolean): Sentence[] {
  if (links.length === 0) return [];
  const rows = rowsOf(links.map(({ rule }) => rule));
  const shown = links.find(({ literals }) => !literals.some(isHelper));
  const example = shown
    ? `${links.length > 1 ? ', such as' : ':'} ${describeClause(words.formula, shown.literals)}`
    : '';
  const claim = `${counted(links.length, 'implication')} pass${links.length > 1 ? '' : 'es'} that on${example}`;
  return [
    sentence(
      [claim, citation(words.formula, rows), '.'],
      rows,
      links.map(({ rule }) => words.stated(rule)),
    ),
  ];
}

function splitBy(entries: Entry[], keyOf: (entry: Entry) => unknown): Entry[][] {
  const parts = new Map<unknown, Entry[]>();
  for (const entry of entries) if (!parts.get(keyOf(entry))?.push(entry)) parts.set(keyOf(entry), [entry]);
  return [...parts.values()];
}

function tellSide(words: Words, tally: Tally, side: Side): Sentence[] {
  const groups = groupsOf(words, tally, side);
  const total = side === 'demand' ? tally.need : tally.room + tally.taken.amount - tally.extra.amount;
  const entries = groups.flatMap((group) => group.entries);
  const plainTotal = entries.reduce((sum, { bound, times }) => sum + bound * BigInt(times), 0n);
  // A budget of boxes counts once for each place in a box, which the sentences before it have said.
  const hasOpened = entries.some(({ rule }) => rule.kind === 'opened');
  const weighted =
    !hasOpened &&
    entries.some(({ times }) => times !== 1) &&
    range(entries.map(({ times }) => BigInt(times)));
  const remarks = [
    weighted && `counted ${weighted} times${entries.length > 1 ? ' each' : ''}`,
    plainTotal !== total && !hasOpened && 'with opposite literals cancelled',
  ].filter(Boolean);
  const conclusion = ` That makes at ${side === 'demand' ? 'least' : 'most'} ${[figure(total), ...remarks].join(', ')}.`;
  return groups.map((group, index) => {
    const told = tellGroup(words, group, side);
    const isConcluding = index === groups.length - 1 && (entries.length > 1 || remarks.length > 0);
    return isConcluding
      ? { ...told, ...sentence([told.phrases, conclusion], told.rows, told.children) }
      : told;
  });
}

function tellGroup(words: Words, { entries, family }: Group, side: Side): Sentence {
  if (entries.length === 1 && !family) return words.stated(entries[0].rule);
  const rows = rowsOf(entries.map(({ rule }) => rule));
  const bound = range(entries.map((entry) => entry.bound));
  const weight = entries.some(({ isWeighted }) => isWeighted) ? 'a weight of ' : '';
  const amount = `${weight}at ${side === 'demand' ? 'least' : 'most'} ${bound}`;
  const wanted = amount === 'at least 1' ? 'one' : amount;
  const each = entries.length > 1 ? 'each of ' : '';
  let text: string;
  if (!family) {
    const noun = side === 'limit' ? 'limits' : wanted === 'one' ? 'clauses' : 'constraints';
    const claim =
      side === 'limit'
        ? `allows ${amount} of them`
        : `needs ${wanted} of its ${kindOfLiterals(words, entries)}`;
    text = `Each of ${withCommas(entries.length)} ${noun} ${claim}`;
  } else if (!family.hasWords) {
    text = `In ${each}${words.list(family.labels)}, ${amount} ${side === 'limit' ? 'of them may' : 'must'} be true`;
  } else {
    const choices = family.members
      ? words.list(family.members, wanted === 'one' ? 'or' : 'and')
      : 'its variables';
    const claim = side === 'limit' ? `takes ${amount} of them` : `needs ${wanted} of ${choices}`;
    text = `${each && 'Each of '}${words.list(family.labels)} ${claim}`;
  }
  const children = entries.map(({ rule }) => words.stated(rule));
  const openers = entries.flatMap(({ rule }) => (rule.kind === 'opened' ? rule.literal : []));
  const opening =
    openers.length > 0
      ? `, and none unless ${each && 'the matching one of '}${words.literals(openers)} is true`
      : '';
  return sentence([text + opening, citation(words.formula, rows), '.'], rows, children);
}

/** `domino_* variables`, `variables` or `literals`. */
function kindOfLiterals(words: Words, entries: Entry[]): string {
  const literals = entries.flatMap((entry) => entry.literals);
  if (literals.some((literal) => literal < 0)) return 'literals';
  const stem = commonStem(literals.map((literal) => describeVariable(words.formula, literal)));
  return stem ? `${stem} variables` : 'variables';
}

function range(values: bigint[]): string {
  const [least, most] = [values.reduce((a, b) => (a < b ? a : b)), values.reduce((a, b) => (a > b ? a : b))];
  return least === most ? figure(least) : `${figure(least)} to ${figure(most)}`;
}

export function figure(value: bigint): string {
  return withCommas(value);
}
