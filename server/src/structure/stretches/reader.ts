/** Reads one stretch of clauses as a counter, on a guess at which variables are its helpers. */
import { ConstraintKind, kindOf, literalsOf, type Formula } from '../../dimacs/formula';
import type { Occurrences } from '../../propagation/occurrences';
import type { Task } from '../../solver/task';
import { Recogniser } from '../blocks/recognise';
import type { Recovered } from '../constraint';
import { fingerprint, fingerprintOfSet } from '../patterns/residue';

/** A counter in the rows from `start` up to `end`, whose helpers are the variables `lowest` to `highest`. */
export interface Counter {
  start: number;
  end: number;
  lowest: number;
  highest: number;
  /** Whether `lowest` could as well be a variable of the user's that the counter reads. */
  isLowestInDoubt?: boolean;
  /** Two where it has both bounds. */
  constraints: Recovered[];
}

export type Range = Omit<Counter, 'constraints'>;

const COST_OF_A_TRIAL = 100;
const TRIAL_COST_A_ROW = 12;
/** A commander encoding opens with the pairs of its first group, which have no helper. */
const LONGEST_HEAD = 16;
const LONGEST_FRAGMENT = 47;
const FEWEST_TELLING_INPUTS = 5;
const MOST_IDLE_ROWS = 6;

export class StretchReader {
  /** The effort so far, in rows read. */
  spent = 0;
  /** The rows of the latest counter that was seen to start well below the stretch that was read. */
  sighted?: { start: number; end: number };
  private readonly isHelper: Uint8Array;
  private readonly recogniser: Recogniser;
  private tried = { start: 0, end: 0 };

  constructor(
    readonly formula: Formula,
    occurrences: Occurrences,
  ) {
    const { length } = (this.isHelper = new Uint8Array(formula.variableCount + 1));
    const isClause = (row: number): boolean =>
      row >= this.tried.start - LONGEST_HEAD &&
      row < this.tried.end &&
      kindOf(formula, row) === ConstraintKind.Clause;
    const givens = new Int32Array(length);
    this.recogniser = new Recogniser({
      clauses: formula,
      occurrences,
      isHelper: this.isHelper,
      isClause,
      givens,
    });
  }

  *read(range: Range): Task<Counter | undefined> {
    const { start, end, lowest, highest } = range;
    const { literals, offsets } = this.formula;
    const rows: number[] = [];
    for (let row = start; row < end; row++) {
      let at = offsets[row];
      while (at < offsets[row + 1] && Math.abs(literals[at]) < lowest) at++;
      if (at < offsets[row + 1]) rows.push(row);
    }
    this.spent += end - start;
    if (rows[0] !== start || rows.at(-1) !== end - 1) return undefined;
    const isBinary = rows.length === end - start && offsets[end] - offsets[start] === 2 * rows.length;
    if (isBinary && this.hasTwins(range)) return undefined;
    this.spent += COST_OF_A_TRIAL + TRIAL_COST_A_ROW * rows.length;
    this.tried = range;
    this.isHelper.fill(1, lowest, highest + 1);
    const constraints = yield* this.recogniser.recognise({ rows });
    this.isHelper.fill(0, lowest, highest + 1);
    // An output that was taken for an input looks like a switch.
    const isCounter = ({ kind, literals, when, helpers }: Recovered): boolean =>
      kind !== 'xor' && literals.length > 2 && helpers.length > 0 && !when.includes(1 - lowest);
    if (!constraints.every(isCounter) || constraints.every(isOneClause)) return undefined;
    // Whatever stands above a counter passes for an idle part of it, if all its variables are taken for helpers.
    const lowestAtWork = constraints[0].helpers.reduce((least, helper) => Math.min(least, helper));
    const idleCount = rows.findIndex((row) => this.highestIn(row) >= lowestAtWork);
    if (idleCount <= MOST_IDLE_ROWS) return { ...range, constraints };
    if (isTelling({ ...range, constraints })) this.sighted = { start: rows[idleCount], end };
    return undefined;
  }

  highestIn(row: number): number {
    return literalsOf(this.formula, row).reduce(
      (highest, literal) => Math.max(highest, Math.abs(literal)),
      0,
    );
  }

  occursIn({ start, end }: Pick<Counter, 'start' | 'end'>, variable: number): boolean {
    const { literals, offsets } = this.formula;
    return literals.subarray(offsets[start], offsets[end]).some((literal) => Math.abs(literal) === variable);
  }

  /** Two inputs with the same clauses count as one. Samples may miss that, where two counters run together. */
  private hasTwins({ start, end, lowest }: Range): boolean {
    const signatures = new Map<number, number>();
    for (let row = start; row < end; row++) {
      const clause = literalsOf(this.formula, row);
      const sum = fingerprintOfSet(clause);
      for (const literal of clause)
        if (Math.abs(literal) < lowest)
          signatures.set(literal, ((signatures.get(literal) ?? 0) + sum - fingerprint(literal)) % 2 ** 50);
    }
    return new Set(signatures.values()).size < signatures.size;
  }
}

/** An adder within a counter reads as a small counter of its own, over some inputs and a negated output. */
export function isFragment(counter: Counter): boolean {
  return counter.end - counter.start <= LONGEST_FRAGMENT && isMixed(counter);
}

/** A few gates of a circuit often amount to a small bound by chance. */
export function isTelling(counter: Counter): boolean {
  return counter.constraints[0].literals.length >= FEWEST_TELLING_INPUTS && !isMixed(counter);
}

export function isMixed({ constraints: [{ literals }] }: Counter): boolean {
  return literals.some((literal) => literal * literals[0] < 0);
}

/** Gates that amount to a clause count nothing, and rules often share them. */
function isOneClause({ kind, literals, bound }: Recovered): boolean {
  return bound === (kind === 'atLeast' ? 1 : literals.length - 1);
}
