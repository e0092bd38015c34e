/** Tells a tally: what is needed, what there is room for, and by which constraints. */
import { describeVariable } from '../../../dimacs/describe';
import { commonStem, familyOf, type Family } from '../../../dimacs/names/families';
import { withCommas } from '../../../dimacs/text';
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
  const children = [...tellSide(words, tally, 'demand'), ...tellSide(words, tally, 'limit')];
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

export function groupsOf(words: Words, { demands, limits }: Tally, side: Side): Group[] {
  const isWanted = new Set(demands.flatMap(({ literals }) => literals));
  const grouped = (entries: Entry[]): Group => {
    const sets = entries.map(({ literals }) => literals.filter((literal) => isWanted.has(literal)));
    const isNamed = sets.every((set) => set.every((literal) => literal > 0 && words.isNamed(literal)));
    const names = sets.map((set) => set.map((literal) => describeVariable(words.formula, Math.abs(literal))));
    return { entries, family: isNamed && entries.length > 1 ? familyOf(names) : undefined };
  };
  const lowest = ({ literals }: Entry): number =>
    literals.reduce((least, each) => Math.min(least, Math.abs(each)), Infinity);
  const all = (side === 'demand' ? demands : limits).toSorted((a, b) => lowest(a) - lowest(b));
  const splits = [
    ({ bound }: Entry) => bound,
    ({ bound, literals }: Entry) => `${bound} of ${literals.length}`,
  ]
    .map((keyOf) => splitBy(all, keyOf))
    .filter(({ length }) => length <= MOST_GROUPS)
    .concat([[all]])
    .map((parts) => parts.map(grouped));
  const isTellable = ({ entries, family }: Group): boolean => entries.length === 1 || family !== undefined;
  return all.length === 0 ? [] : (splits.find((groups) => groups.every(isTellable)) ?? splits[0]);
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
  const weighted =
    entries.some(({ times }) => times !== 1) && range(entries.map(({ times }) => BigInt(times)));
  const remarks = [
    weighted && `counted ${weighted} times${entries.length > 1 ? ' each' : ''}`,
    plainTotal !== total && 'with opposite literals cancelled',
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
  if (entries.length === 1) return words.stated(entries[0].rule);
  const rows = rowsOf(entries.map(({ rule }) => rule));
  const bound = range(entries.map((entry) => entry.bound));
  const weight = entries.some(({ isWeighted }) => isWeighted) ? 'a weight of ' : '';
  const amount = `${weight}at ${side === 'demand' ? 'least' : 'most'} ${bound}`;
  const wanted = amount === 'at least 1' ? 'one' : amount;
  let text: string;
  if (!family) {
    const noun = side === 'limit' ? 'limits' : wanted === 'one' ? 'clauses' : 'constraints';
    const claim =
      side === 'limit'
        ? `allows ${amount} of them`
        : `needs ${wanted} of its ${kindOfLiterals(words, entries)}`;
    text = `Each of ${withCommas(entries.length)} ${noun} ${claim}`;
  } else if (!family.hasWords) {
    text = `In each of ${words.list(family.labels)}, ${amount} ${side === 'limit' ? 'of them may' : 'must'} be true`;
  } else {
    const choices = family.members
      ? words.list(family.members, wanted === 'one' ? 'or' : 'and')
      : 'its variables';
    const claim = side === 'limit' ? `takes ${amount} of them` : `needs ${wanted} of ${choices}`;
    text = `Each of ${words.list(family.labels)} ${claim}`;
  }
  const children = entries.map(({ rule }) => words.stated(rule));
  return sentence([text, citation(words.formula, rows), '.'], rows, children);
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
