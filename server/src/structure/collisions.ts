/**
 * Finds counters whose helper variables were also given to something else, and numbers them apart. A helper
 * may rightly be used outside its counter, as where two bounds read the same outputs. So it counts only if a
 * second counter has it as a helper too, or if there is a sign that it is one of the user's own variables.
 */
import { literalsOf, type Formula } from '../dimacs/formula';
import { isPauseDue } from '../solver/pacing';
import type { Task } from '../solver/task';
import { recover } from './recover';
import type { Counter } from './stretches/reader';
import { findCounters } from './stretches/search';

/** In the rows from `start` up to `end`, the variables `lowest` to `highest` get the numbers from `to` on. */
export interface Move {
  start: number;
  end: number;
  lowest: number;
  highest: number;
  to: number;
}

export interface Collisions {
  /** Those that have a helper in common with another. */
  sharing: Counter[];
  /** The helpers that they share, rising, without the user's variables. */
  shared: number[];
  /** Those whose helpers fall on variables of the user's. */
  intruding: Counter[];
  /** Those variables, rising. */
  taken: number[];
  /** In the order of the file. */
  moves: Move[];
}

const [POSITIVE, NEGATIVE] = [1, 2];

/** The outline and the diagnosis both ask. */
const known = new WeakMap<Formula, Collisions | undefined>();

export function* findCollisions(formula: Formula): Task<Collisions | undefined> {
  if (!known.has(formula)) known.set(formula, yield* search(formula));
  return known.get(formula);
}

function* search(formula: Formula): Task<Collisions | undefined> {
  const counters = yield* findCounters(formula);
  if (counters.length === 0) return undefined;
  const uses = yield* Uses.of(formula, counters);
  const suspected = counters.filter((counter) => uses.isShared(counter) || uses.showsIntrusion(counter));
  const accused = suspected.length > 0 ? yield* withoutSound(formula, suspected) : [];
  if (accused.length === 0) return undefined;
  // One call that numbers wrongly is seldom alone, so the others now need less of a sign.
  const shown = accused.filter((counter) => uses.showsIntrusion(counter));
  const lastTaken = shown.reduce((last, counter) => Math.max(last, ...uses.takenBy(counter).slice(-1)), 0);
  const intruding = counters.filter(
    (counter) =>
      uses.takenBy(counter).length > 0 &&
      (counter.lowest <= lastTaken || counter.lowest === highestInput(counter) + 1),
  );
  const taken = new Set(intruding.flatMap((counter) => uses.takenBy(counter)));
  const isShared = (helper: number): boolean => uses.owners[helper] > 1 && !taken.has(helper);
  const sharing = accused.filter((counter) => helpersOf(counter).some(isShared));
  const shared = new Set(sharing.flatMap((counter) => helpersOf(counter).filter(isShared)));
  const moves = movesApart(formula, sharing, intruding);
  return moves.length > 0
    ? { sharing, shared: rising(shared), intruding, taken: rising(taken), moves }
    : undefined;
}

export function renumbered(formula: Formula, moves: readonly Move[]): Formula {
  const literals = formula.literals.slice();
  for (const move of moves)
    for (let at = formula.offsets[move.start]; at < formula.offsets[move.end]; at++)
      literals[at] = moved(literals[at], move);
  const last = moves[moves.length - 1];
  return { ...formula, literals, variableCount: moved(last.highest, last) };
}

export function moved(literal: number, { lowest, highest, to }: Move): number {
  const variable = Math.abs(literal);
  return variable < lowest || variable > highest ? literal : Math.sign(literal) * (variable - lowest + to);
}

/** What the file does with each variable. */
class Uses {
  /** The number of counters that have it as a helper. */
  readonly owners: Int32Array;
  /** Its signs in the clauses where it is no helper. */
  private readonly outside: Uint8Array;
  private readonly isInput: Uint8Array;

  private constructor(private readonly formula: Formula) {
    this.owners = new Int32Array(formula.variableCount + 1);
    this.outside = new Uint8Array(formula.variableCount + 1);
    this.isInput = new Uint8Array(formula.variableCount + 1);
  }

  static *of(formula: Formula, counters: readonly Counter[]): Task<Uses> {
    const uses = new Uses(formula);
    const { literals, offsets } = formula;
    for (const { lowest, highest, constraints } of counters) {
      for (let helper = lowest; helper <= highest; helper++) uses.owners[helper]++;
      for (const literal of constraints[0].literals) uses.isInput[Math.abs(literal)] = 1;
    }
    for (let [row, next] = [0, 0]; row < formula.constraintCount; row++) {
      if (counters[next]?.end === row) next++;
      const lowest = counters[next]?.start <= row ? counters[next].lowest : Infinity;
      for (let at = offsets[row]; at < offsets[row + 1]; at++)
        if (Math.abs(literals[at]) < lowest) uses.outside[Math.abs(literals[at])] |= signOf(literals[at]);
      if (isPauseDue(row)) yield;
    }
    return uses;
  }

  /** Two stretches that other clauses read may be the upward and the downward half of one counter. */
  isShared(counter: Counter): boolean {
    const helpers = helpersOf(counter);
    const isRead = helpers.some((helper) => this.outside[helper] !== 0);
    const isHalf = isRead && helpers.every((helper) => this.owners[helper] === 2);
    return !isHalf && helpers.some((helper) => this.owners[helper] > 1);
  }

  /** The user's variables come first, so the helpers that fall on them are the lowest ones. */
  takenBy(counter: Counter): number[] {
    const isUsed = (helper: number): boolean => this.outside[helper] !== 0;
    const isIdleName = (helper: number): boolean => !isUsed(helper) && this.isNamed(helper);
    const first = firstSureHelper(counter);
    return isUsed(first) || isIdleName(first) ? helpersOf(counter).filter(isUsed) : [];
  }

  showsIntrusion(counter: Counter): boolean {
    const first = firstSureHelper(counter);
    const taken = this.takenBy(counter).filter((helper) => helper >= first);
    // Helpers that are used here and there are those of a counter that goes on past the stretch.
    if (taken.length === 0 || 3 * taken.length < 2 * (taken[taken.length - 1] - first + 1)) return false;
    if (this.isInput[first] && this.isInput[first + 1]) return true;
    const hasOwn = !this.outside[counter.highest];
    // People name the outputs of a counter, or all of its helpers, but not the one that starts the count.
    if (this.isNamed(first) && !this.isNamed(counter.highest) && this.startsTheCount(first, counter))
      return true;
    // Where the counter can only force a helper one way, a clause that does so too learns nothing from it.
    const forced = this.forcedSign(counter);
    const run = taken.filter((helper, index) => helper === taken[0] + index);
    return hasOwn && run.some((helper) => (this.outside[helper] & forced) !== 0);
  }

  private isNamed(variable: number): boolean {
    return this.formula.names.byVariable.has(variable);
  }

  private startsTheCount(helper: number, { start, end, lowest, constraints }: Counter): boolean {
    const clause = this.clausesIn(start, end).find((each) =>
      each.some((literal) => Math.abs(literal) < lowest),
    );
    return (
      constraints[0].literals.length > 3 && Boolean(clause?.includes(helper) || clause?.includes(-helper))
    );
  }

  /** The sign that the inputs force on helpers, or 0 if they force both. */
  private forcedSign({ start, end, lowest }: Counter): number {
    const clauses = this.clausesIn(start, end);
    const inputs = new Set(
      clauses.flatMap((clause) => clause.filter((literal) => Math.abs(literal) < lowest)),
    );
    if ([...inputs].some((literal) => inputs.has(-literal))) return 0;
    for (const clause of clauses) {
      const helpers = clause.filter((literal) => !inputs.has(literal));
      if (helpers.length === 1 && clause.length > 1) return signOf(helpers[0]);
    }
    return 0;
  }

  private clausesIn(start: number, end: number): number[][] {
    return Array.from({ length: end - start }, (_, index) => [...literalsOf(this.formula, start + index)]);
  }
}

/** A stretch may be only a part of a counter. All is well if its helpers belong to one constraint. */
function* withoutSound(formula: Formula, counters: Counter[]): Task<Counter[]> {
  const { constraints } = yield* recover(formula, { within: counters.map(({ start }) => start) });
  const [ofRow, ofHelper] = [formula.constraintCount, formula.variableCount + 1].map(
    (size) => new Int32Array(size),
  );
  for (const [index, { rows, helpers }] of constraints.entries()) {
    for (const row of rows) ofRow[row] = index + 1;
    for (const helper of helpers) ofHelper[helper] = index + 1;
  }
  return counters.filter((counter) => {
    const { rows, helpers } = counter.constraints[0];
    const whole = ofRow[counter.start];
    const isPart = whole > 0 && rows.every((row) => ofRow[row] === whole);
    const inputs = new Set(
      constraints[whole - 1]?.literals.concat(constraints[whole - 1].when).map(Math.abs),
    );
    return (
      !isPart ||
      helpers.every((helper) => ofHelper[helper] !== whole) ||
      helpersOf(counter).some((helper) => inputs.has(helper))
    );
  });
}

/** Of those that share helpers, the first keeps them. */
function movesApart({ variableCount, names }: Formula, sharing: Counter[], intruding: Counter[]): Move[] {
  const mustMove = new Set(intruding);
  const isKept = new Uint8Array(variableCount + 1);
  let next = [...names.byVariable.keys()].reduce((last, named) => Math.max(last, named), variableCount) + 1;
  const moves: Move[] = [];
  for (const counter of [...new Set(sharing.concat(intruding))].sort((a, b) => a.start - b.start)) {
    const { start, end, lowest, highest } = counter;
    if (mustMove.has(counter) || isKept.subarray(lowest, highest + 1).includes(1)) {
      moves.push({ start, end, lowest, highest, to: next });
      next += highest - lowest + 1;
    } else isKept.fill(1, lowest, highest + 1);
  }
  return moves;
}

function firstSureHelper({ lowest, isLowestInDoubt }: Counter): number {
  return isLowestInDoubt ? lowest + 1 : lowest;
}

export function highestInput({ constraints }: Counter): number {
  return constraints[0].literals.reduce((highest, literal) => Math.max(highest, Math.abs(literal)), 0);
}

function helpersOf({ lowest, highest }: Counter): number[] {
  return Array.from({ length: highest - lowest + 1 }, (_, index) => lowest + index);
}

function signOf(literal: number): number {
  return literal > 0 ? POSITIVE : NEGATIVE;
}

function rising(numbers: Iterable<number>): number[] {
  return [...numbers].sort((a, b) => a - b);
}
