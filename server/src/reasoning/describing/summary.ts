/** The whole file in a few lines: its recovered constraints and its other clauses, with like ones said once. */
import { describeVariable } from '../../dimacs/describe';
import { kindOf, literalsOf, type Formula } from '../../dimacs/formula';
import { familyOf } from '../../dimacs/names/families';
import { shapeOf, splitName, type IndexedName } from '../../dimacs/names/indices';
import { counted, withCommas } from '../../dimacs/text';
import type { Task } from '../../solver/task';
import { plainText } from '../explaining/sentences';
import { isPauseDue } from '../../solver/pacing';
import { citation } from '../reasons/telling/sentence';
import { isHardClause, type Described } from './constraints';
import { Phrasing, signOfClause } from './phrasing';

/** Constraints of one form, over names of one pattern. A number is the row of a clause that is part of none. */
type Group = (Described | number)[];

export interface SummaryLine {
  text: string;
  /** How many constraints it stands for. */
  count: number;
  /** Rising. */
  rows: number[];
}

/** With more groups than this, the next and coarser likeness is tried. */
const MOST_GROUPS = 20;
const LIKENESSES = [
  { byNames: true, bySize: true },
  { byNames: true, bySize: false },
  { byNames: false, bySize: true },
  { byNames: false, bySize: false },
];
const MOST_NAMES_COMPARED = 50_000;

export function* summarise(formula: Formula, constraints: readonly Described[]): Task<SummaryLine[]> {
  const isCovered = new Uint8Array(formula.constraintCount);
  for (const { rows } of constraints) for (const row of rows) isCovered[row] = 1;
  const others = [...isCovered.keys()].filter((row) => !isCovered[row]);
  const likeness = new Likeness(formula);
  const groups = (yield* likeness.group(constraints)).concat(yield* likeness.group(others));
  const phrasing = new Phrasing(formula);
  return groups.map((group) => lineOf(phrasing, group)).sort((a, b) => a.rows[0] - b.rows[0]);
}

class Likeness {
  private readonly names = new Map<number, IndexedName & { shape: string }>();

  constructor(private readonly formula: Formula) {}

  *group(items: Readonly<Group>, level = 0): Task<Group[]> {
    const { byNames, bySize } = LIKENESSES[level];
    const groups = new Map<string, Group>();
    for (const [index, item] of items.entries()) {
      const key = this.formOf(item, bySize) + (byNames ? this.patternOf(literalsIn(this.formula, item)) : '');
      if (!groups.get(key)?.push(item)) groups.set(key, [item]);
      if (groups.size > MOST_GROUPS && level + 1 < LIKENESSES.length)
        return yield* this.group(items, level + 1);
      if (isPauseDue(index, 8)) yield;
    }
    return [...groups.values()];
  }

  private formOf(item: Described | number, bySize: boolean): string {
    const { formula } = this;
    if (typeof item !== 'number') {
      const { kind, encoding, bound, literals, when, logic } = item;
      const size = logic ? logic.replace(/\d+/g, '') : `${bound} ${literals.length}`;
      return `${kind} ${encoding} ${when.length} ${bySize ? size : ''}`;
    }
    const literals = literalsOf(formula, item);
    const negatives = literals.reduce((count, literal) => count + Number(literal < 0), 0);
    const counts = [negatives, literals.length - negatives];
    return `${kindOf(formula, item)} ${isHardClause(formula, item)} ${counts.map((count) => Math.min(count, bySize ? count : 2))}`;
  }

  /** The fixed text of the names, and which of their indices vary. */
  private patternOf(literals: Iterable<number>): string {
    const names = Array.from(literals, (literal) => this.nameOf(Math.abs(literal)));
    const shapes = new Set(names.map(({ shape }) => shape));
    if (shapes.size !== 1) return [...shapes].join();
    const [first] = names;
    return (
      first.shape + first.indices.map((index, place) => names.some(({ indices }) => indices[place] !== index))
    );
  }

  private nameOf(variable: number): IndexedName & { shape: string } {
    let name = this.names.get(variable);
    if (name) return name;
    const split = splitName(this.formula.names.byVariable.get(variable) ?? '');
    this.names.set(variable, (name = { ...split, shape: shapeOf(split) }));
    return name;
  }
}

function literalsIn(formula: Formula, item: Described | number): number[] {
  return typeof item === 'number' ? [...literalsOf(formula, item)] : item.literals;
}

function lineOf(phrasing: Phrasing, group: Group): SummaryLine {
  const { formula } = phrasing;
  const [first] = group;
  const rows = [...new Set(group.flatMap((item) => (typeof item === 'number' ? item : item.rows)))].sort(
    (a, b) => a - b,
  );
  const say = (what?: string): string =>
    typeof first === 'number' ? phrasing.line(first, what) : phrasing.meaning(first, what);
  const isSoft = typeof first === 'number' && formula.clauseWeights?.isHard[first] === 0;
  const noun =
    typeof first !== 'number' || kindOf(formula, first) ? 'constraint' : isSoft ? 'soft clause' : 'clause';
  const several = `${counted(group.length, noun)} such as: ${say()}`;
  const meaning =
    group.length === 1 ? `${isSoft ? 'soft: ' : ''}${say()}` : (forEach(phrasing, group, say) ?? several);
  const form = typeof first === 'number' ? '' : `${phrasing.form(first, rows)}: `;
  const place = plainText(citation(formula, rows)).slice(2);
  return {
    text: `${meaning} (${form ? form + place.replace(/^lines? /, '') : place}`,
    count: group.length,
    rows,
  };
}

/** `for each of Ana and Ben: at most 5 of Shift1 … Shift21`, if that is just what the group says. */
function forEach(phrasing: Phrasing, group: Group, say: (what: string) => string): string | undefined {
  const { formula, words } = phrasing;
  const forms = new Set(
    group.map((item) =>
      typeof item === 'number'
        ? signOfClause(formula, item)
        : item.logic || item.when.length > 0
          ? 0
          : `${item.bound}`,
    ),
  );
  const sets = group.map((item) =>
    literalsIn(formula, item).map((each) => (typeof item === 'number' ? Math.abs(each) : each)),
  );
  const all = sets.flat();
  const isPlain =
    all.length <= MOST_NAMES_COMPARED && all.every((literal) => literal > 0 && words.isNamed(literal));
  if (forms.size > 1 || forms.has(0) || !isPlain) return undefined;
  const family = familyOf(sets.map((set) => set.map((variable) => describeVariable(formula, variable))));
  const { length } = sets[0];
  const isEven = sets.every((set) => set.length === length);
  if (!family || (!isEven && forms.has(-1))) return undefined;
  const own = `its ${isEven ? `${withCommas(length)} ` : ''}variables, such as ${phrasing.list(sets[0])}`;
  const members = isEven && family.members?.length === length ? words.list(family.members) : own;
  return `for each of ${words.list(family.labels)}: ${say(members)}`;
}
