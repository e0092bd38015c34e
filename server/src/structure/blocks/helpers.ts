/**
 * Tells an encoder's helper variables from the user's own, and groups the clauses that share helpers into
 * blocks. Names settle it where a file has them. Otherwise there are several guesses, and recovery keeps the
 * one under which most blocks have a meaning.
 */
import { ConstraintKind, kindOf, literalsOf, type Formula } from '../../dimacs/formula';
import { isPauseDue } from '../../solver/pacing';
import { slotOf } from '../../propagation/occurrences';
import type { Task } from '../../solver/task';
import type { Block } from '../constraint';
import { DisjointSets } from '../disjoint-sets';

/** Says whether a variable is a helper. */
export type Guess = (variable: number) => boolean;

const CUTS_TRIED = 3;
/** The user's last few variables may be no inputs of a counter. */
const CUTS_PAST_THE_INPUTS = 4;
const MOST_CLAUSES_FOR_A_LONE_COUNTER = 30_000;

/** A variable without a name, in a file that names others. */
export function byNames({ names, variableCount }: Formula): Guess {
  if (names.byVariable.size === 0) return () => false;
  const isNamed = new Uint8Array(variableCount + 1);
  names.byVariable.forEach((_, variable) => (isNamed[variable] = 1));
  for (const { bits } of names.bitVectors) for (const bit of bits) isNamed[Math.abs(Number(bit))] = 1;
  return (variable) => !isNamed[variable];
}

/** Encoders number their helpers after the user's variables. What users write themselves is long or positive. */
export function* byShape(formula: Formula): Iterable<Guess> {
  for (const cut of cutsBelowBlocks(formula)) yield (variable) => variable > cut;
  yield outsideClauses(formula, (clause) => clause.length > 1 && clause.every((literal) => literal > 0));
  yield outsideClauses(formula, (clause) => clause.length > 3);
  if (formula.constraintCount > MOST_CLAUSES_FOR_A_LONE_COUNTER) return;
  for (const cut of cutsBelowLoneCounter(formula)) yield (variable) => variable > cut;
}

/**
 * Candidates for the last of the user's variables. Between two blocks' helpers, the highest variable that
 * reaches across is far below, among the inputs; within a block it is close by.
 */
function cutsBelowBlocks(formula: Formula): number[] {
  const { variableCount, literals, offsets, constraintCount } = formula;
  const reach = new Int32Array(variableCount + 1);
  for (let row = 0; row < constraintCount; row++) {
    let highest = 0;
    for (let at = offsets[row]; at < offsets[row + 1]; at++)
      highest = Math.max(highest, Math.abs(literals[at]));
    for (let at = offsets[row]; at < offsets[row + 1]; at++)
      reach[Math.abs(literals[at])] = Math.max(reach[Math.abs(literals[at])], highest);
  }
  const gaps = new Map<number, number>();
  const reaching: number[] = [];
  for (let variable = 1; variable < variableCount; variable++) {
    reaching.push(variable);
    while (reaching.length > 0 && reach[reaching[reaching.length - 1]] <= variable) reaching.pop();
    const across = reaching.at(-1);
    if (across !== undefined && across < variable) gaps.set(across, variable - across);
  }
  const widest = [...gaps].sort((a, b) => b[1] - a[1]);
  // Every boundary between blocks has a wide gap, and the highest input of all shows at one of them.
  const wide = widest.filter(([, gap]) => 8 * gap >= widest[0][1]).map(([cut]) => cut);
  return [...new Set([...wide.toSorted((a, b) => b - a).slice(0, 1), ...wide.slice(0, CUTS_TRIED - 1)])];
}

/** A lone counter has no such gap. Its inputs have one sign, and none is the highest variable of a clause. */
function cutsBelowLoneCounter(formula: Formula): number[] {
  const isRuledOut = new Uint8Array(2 * formula.variableCount + 2);
  for (let row = 0; row < formula.constraintCount; row++) {
    const clause = literalsOf(formula, row);
    const highest = clause.reduce((most, literal) => Math.max(most, Math.abs(literal)), 0);
    isRuledOut[slotOf(highest)] = isRuledOut[slotOf(-highest)] = 1;
    for (const literal of clause) isRuledOut[slotOf(-literal)] = 1;
  }
  const cuts = [-1, 1].flatMap((sign) => {
    let last = formula.variableCount;
    while (last > 0 && (isRuledOut[slotOf(sign * last)] || !isRuledOut[slotOf(-sign * last)])) last--;
    return last < 3 ? [] : Array.from({ length: CUTS_PAST_THE_INPUTS }, (_, past) => last + past);
  });
  return [...new Set(cuts)];
}

function outsideClauses(formula: Formula, isOwn: (clause: Int32Array) => boolean): Guess {
  const isUsers = new Uint8Array(formula.variableCount + 1);
  for (let row = 0; row < formula.constraintCount; row++) {
    const clause = literalsOf(formula, row);
    if (isOwn(clause)) for (const literal of clause) isUsers[Math.abs(literal)] = 1;
  }
  return (variable) => isUsers[variable] === 0;
}

/** Whatever the guess, a variable that is assumed or stands in a line other than a clause is the user's. */
export function markHelpers(formula: Formula, guess: Guess, assumptions: readonly number[]): Uint8Array {
  const isHelper = new Uint8Array(formula.variableCount + 1);
  for (let variable = 1; variable <= formula.variableCount; variable++)
    if (guess(variable)) isHelper[variable] = 1;
  for (const literal of assumptions) isHelper[Math.abs(literal)] = 0;
  for (let row = 0; formula.kinds && row < formula.constraintCount; row++)
    if (kindOf(formula, row) !== ConstraintKind.Clause)
      for (const literal of literalsOf(formula, row)) isHelper[Math.abs(literal)] = 0;
  return isHelper;
}

/** In the order of their first clauses. */
export function* findBlocks(formula: Formula, isHelper: Uint8Array): Task<Block[]> {
  const { literals, offsets, constraintCount } = formula;
  const sets = new DisjointSets(isHelper.length);
  const firstHelpers = new Int32Array(constraintCount);
  for (let row = 0; row < constraintCount; row++) {
    for (let at = offsets[row]; at < offsets[row + 1]; at++) {
      const variable = Math.abs(literals[at]);
      if (isHelper[variable]) sets.join((firstHelpers[row] ||= variable), variable);
    }
    if (isPauseDue(row)) yield;
  }
  const blocks: Block[] = [];
  const numbers = new Int32Array(isHelper.length);
  for (let row = 0; row < constraintCount; row++) {
    if (firstHelpers[row] === 0) continue;
    const number = (numbers[sets.find(firstHelpers[row])] ||= blocks.push({ rows: [] }));
    blocks[number - 1].rows.push(row);
    if (isPauseDue(row)) yield;
  }
  return blocks;
}
