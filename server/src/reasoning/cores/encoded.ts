/** Gathers the clauses of a core or a repair into the constraints that they encode, which is how their author knows them. */
import { describeConstraint } from '../../dimacs/describe';
import { ConstraintKind, kindOf, literalsOf, type Formula } from '../../dimacs/formula';
import { inNaturalOrder, runsOf } from '../../dimacs/names/families';
import { counted } from '../../dimacs/text';
import type { Task } from '../../solver/task';
import type { Recovered } from '../../structure/constraint';
import { assertionsOf, LARGEST_GATE_BLOCK } from '../../structure/gates';
import { recover, type Structure } from '../../structure/recover';
import { rulesOf, type Rule } from '../reasons/argument';
import { Words } from '../reasons/telling/words';
import type { Decider, Limited } from '../solving/verdict';

/** One constraint that takes several clauses. */
export interface Encoded {
  /** All its clauses, rising. */
  rows: number[];
  /** `at most 2 of A, B and C`, or for gates `A → B ∧ C`. */
  text: string;
  /** What its clauses say: one bound or XOR, several where they share a counter, and none for gates. */
  parts: Recovered[];
  /** For gates that other constraints may use too: the one clause that is this constraint's alone. */
  root?: number;
}

/** By row. A row that is a constraint by itself is absent. */
export type Encodings = ReadonlyMap<number, Encoded>;

/** A line of a listing: one row, or those of the listed rows that belong to one encoded constraint. */
export interface Entry {
  rows: number[];
  encoded?: Encoded;
}

export const NO_ENCODINGS: Encodings = new Map();

const MOST_ROWS_TO_RECOVER = 100_000;
const SHORTEST_RUN = 8;
const LONGEST_LIST = 12;

/** Takes the constraints from the reasoner's argument if it cites all these rows, and otherwise recovers them. */
export function* findEncodings(
  reasoner: Decider,
  rows: readonly number[],
  { budget }: Limited = {},
): Task<Encodings> {
  const { formula, assumptions } = reasoner;
  const found = yield* reasoner.argument({ budget });
  const cited = new Set(found?.rows);
  if (found && rows.every((row) => cited.has(row)))
    return encodingsIn(formula, rows, found.structure, rulesOf(found.argument).flatMap(recoveredIn));
  if (rows.length > MOST_ROWS_TO_RECOVER) return NO_ENCODINGS;
  const structure =
    found?.structure ?? (yield* recover(formula, { within: rows, assumptions, helpers: 'unnamed' }));
  return encodingsIn(formula, rows, structure, []);
}

/** In the order of each entry's first row. A lone clause of a pairwise or direct encoding speaks for itself. */
export function entriesOf(rows: readonly number[], encodings: Encodings): Entry[] {
  const entries = new Map<Encoded | number, Entry>();
  for (const row of rows) {
    const encoded = encodings.get(row);
    if (!entries.get(encoded ?? row)?.rows.push(row)) entries.set(encoded ?? row, { rows: [row], encoded });
  }
  const isPlain = ({ rows: { length }, encoded }: Entry): boolean =>
    length === 1 && encoded?.parts[0]?.helpers.length === 0;
  return Array.from(entries.values(), (entry) => (isPlain(entry) ? { rows: entry.rows } : entry));
}

/** Where the whole constraint stands: `line 7`, `lines 8–28`, or if its lines are scattered `12 lines from 8`. */
export function linesOfEntry({ positions: { startLines } }: Formula, entry: Entry): string {
  const { rows } = entry.encoded ?? entry;
  const [first, last] = [rows[0], rows[rows.length - 1]];
  const [from, to] = [startLines[first] + 1, startLines[last] + 1];
  if (from === to) return `line ${from}`;
  if (last - first < rows.length) return `lines ${from}–${to}`;
  return `${counted(new Set(rows.map((row) => startLines[row])).size, 'line')} from ${from}`;
}

export function textOfEntry(formula: Formula, { rows, encoded }: Entry): string {
  return encoded?.text ?? asRun(formula, rows[0]) ?? describeConstraint(formula, rows[0]);
}

/** `Exam7@Slot0 ∨ … ∨ Exam7@Slot19`, for a long clause whose names count up. */
function asRun(formula: Formula, row: number): string | undefined {
  const literals = literalsOf(formula, row);
  if (literals.length < SHORTEST_RUN || kindOf(formula, row) !== ConstraintKind.Clause) return undefined;
  const names = Array.from(literals, (literal) => formula.names.byVariable.get(literal) ?? '');
  const runs = runsOf(inNaturalOrder(names));
  return runs.length === 1 ? runs[0].text.replace(' … ', ' ∨ … ∨ ') : undefined;
}

function recoveredIn(rule: Rule): Recovered[] {
  if (rule.kind === 'opened') return recoveredIn(rule.limit);
  return rule.kind === 'recovered' ? [rule.constraint] : [];
}

function encodingsIn(
  formula: Formula,
  rows: readonly number[],
  { constraints, otherBlocks, isHelper }: Structure,
  cited: Recovered[],
): Encodings {
  const wanted = new Set(rows);
  const isWanted = (part: { rows: number[] }): boolean => part.rows.some((row) => wanted.has(row));
  const words = new Words(formula, LONGEST_LIST);
  const encodings = new Map<number, Encoded>();
  const enter = (encoded: Encoded): void => {
    for (const row of encoded.rows) if (!encodings.has(row)) encodings.set(row, encoded);
  };
  // An argument finds some constraints of its own, such as the cliques of a pairwise encoding.
  for (const parts of byCounter([...new Set([...constraints.filter(isWanted), ...cited])])) {
    const all = [...new Set(parts.flatMap((part) => part.rows))].sort((a, b) => a - b);
    if (all.length > 1) enter({ rows: all, parts, text: textOf(words, parts) });
  }
  for (const block of otherBlocks) {
    if (block.rows.length > LARGEST_GATE_BLOCK || !isWanted(block)) continue;
    for (const { rows: own, root, text } of assertionsOf(formula, block.rows, isHelper)) {
      const isShared = own.length < block.rows.length;
      if (wanted.has(root)) enter({ rows: own, parts: [], text, root: isShared ? root : undefined });
    }
  }
  return encodings;
}

/** The two halves of "exactly k" share their clauses, and so do the bounds on one counter. */
function byCounter(constraints: readonly Recovered[]): Recovered[][] {
  const groups = new Set<Recovered[]>();
  const ofHelper = new Map<number, Recovered[]>();
  for (const constraint of constraints) {
    const shared = constraint.helpers.find((helper) => ofHelper.has(helper));
    const group = ofHelper.get(shared ?? 0) ?? [];
    group.push(constraint);
    groups.add(group);
    for (const helper of constraint.helpers) ofHelper.set(helper, group);
  }
  return [...groups];
}

function textOf(words: Words, parts: readonly Recovered[]): string {
  const texts = [...new Set(parts.map((part) => words.bound(part)))];
  const exact = new Set(texts.map((text) => text.replace(/^at (most|least)/, 'exactly')));
  return texts.length === 2 && exact.size === 1 ? [...exact][0] : texts.join(', and ');
}
