/** A run of clauses that grows one at a time, and what its signs and numbers say about a counter in it. */
import { ConstraintKind, kindOf, literalsOf, type Formula } from '../../dimacs/formula';
import { fingerprintOfSet } from '../patterns/residue';

const [POSITIVE, NEGATIVE, BOTH] = [1, 2, 3];
/** Set for a variable that feeds a higher one directly, as an input does and an output does not. */
const FEEDS = 4;
const LONGEST_CLAUSE = 12;
/** An encoder may number many helpers before it writes their clauses. */
const HELPERS_AHEAD = 256;
const HELPERS_AHEAD_A_ROW = 8;
/** An encoder may write a clause twice in a row, where two of its inputs are one constant. */
const NEAR = 1;

export class Stretch {
  start = 0;
  end = 0;
  /** By variable: its signs, and `FEEDS`. */
  private readonly uses: Uint8Array;
  private readonly variables: number[] = [];
  /** By fingerprint. A clause that comes again starts another counter on the same helpers. */
  private readonly rows = new Map<number, number>();
  /** The highest variable of a clause is a helper, so all from `floor` to `top` are. */
  private floor = Infinity;
  private top = 0;
  /** How many of those have each combination of signs. */
  private readonly tallies = [0, 0, 0, 0];

  constructor(private readonly formula: Formula) {
    this.uses = new Uint8Array(formula.variableCount + 1);
  }

  /** "One of these" and "not both" are the user's own clauses, though the second may end a counter. */
  canStartAt(row: number, isTail = false): boolean {
    const { literals, offsets } = this.formula;
    const size = offsets[row + 1] - offsets[row];
    if (size > 3 || !this.canHold(row)) return false;
    let positives = 0;
    for (let at = offsets[row]; at < offsets[row + 1]; at++) if (literals[at] > 0) positives++;
    return size < 3 || (positives < 3 && (isTail || positives > 0));
  }

  restart(start: number): void {
    for (const variable of this.variables) this.uses[variable] = 0;
    this.variables.length = 0;
    this.tallies.fill(0);
    if (this.rows.size > 0) this.rows.clear();
    [this.start, this.end, this.floor, this.top] = [start, start, Infinity, 0];
  }

  /** False if the next row can't belong to the same counter. */
  grow(): boolean {
    const { formula, uses, tallies, end } = this;
    if (!this.canHold(end) || this.repeats(end)) return false;
    const { literals, offsets } = formula;
    const [from, to] = [offsets[end], offsets[end + 1]];
    let [highest, highestNegative] = [0, 0];
    for (let at = from; at < to; at++) {
      highest = Math.max(highest, Math.abs(literals[at]));
      highestNegative = Math.max(highestNegative, -literals[at]);
    }
    // A commander encoding keeps the inputs of a group apart without helpers.
    const isPair = to - from === 2 && literals[from] * literals[from + 1] > 0 && end > this.start;
    const floor = isPair ? this.floor : Math.min(this.floor, highest);
    const top = Math.max(this.top, highest);
    if (top - floor > HELPERS_AHEAD + HELPERS_AHEAD_A_ROW * (end - this.start)) return false;
    for (let variable = floor; variable < Math.min(this.floor, this.top + 1); variable++)
      tallies[uses[variable] & BOTH]++;
    for (let at = from; at < to; at++) {
      const variable = Math.abs(literals[at]);
      if (uses[variable] === 0) this.variables.push(variable);
      if (variable >= floor) tallies[uses[variable] & BOTH]--;
      uses[variable] |= to - from === 1 ? BOTH : literals[at] > 0 ? POSITIVE : NEGATIVE;
      if (variable < highest && variable >= highestNegative) uses[variable] |= FEEDS;
      if (variable >= floor) tallies[uses[variable] & BOTH]++;
    }
    this.rows.set(this.fingerprintOf(end), end);
    [this.floor, this.top, this.end] = [floor, top, end + 1];
    return true;
  }

  /**
   * How likely a counter is to end here. `bound`: with a limit on its outputs, or with nothing that could go
   * on. `sharp`: each helper is both set and read, and the next clause turns to other variables.
   */
  ending(): 'bound' | 'sharp' | 'possible' | undefined {
    const { formula, tallies, floor, end } = this;
    const helperCount = tallies[POSITIVE] + tallies[NEGATIVE] + tallies[BOTH];
    if (this.variables.length - helperCount < 3 || helperCount < this.top - floor + 1) return undefined;
    const last = literalsOf(formula, end - 1);
    if (!this.canHold(end) || this.repeats(end) || (last.length === 1 && last[0] > 0)) return 'bound';
    if (tallies[NEGATIVE] > 0) return undefined;
    const next = literalsOf(formula, end);
    const isLinked = next.some((literal) => last.includes(literal) || last.includes(-literal));
    const isLimit = last.every((literal) => literal < 0 && (this.uses[-literal] & BOTH) === BOTH);
    const isOpen = tallies[POSITIVE] > 0;
    if (isLimit && (last.length === 1 || (isOpen && !isLinked))) return 'bound';
    if (isOpen && last.some((literal) => literal >= floor)) return undefined;
    const returnsToInput = next.some(
      (literal) =>
        Math.abs(literal) < floor && this.uses[Math.abs(literal)] & (literal > 0 ? POSITIVE : NEGATIVE),
    );
    const isApart = !this.canStartAt(end) && next.length > 2 && next.every((literal) => literal > 0);
    return (!isLinked && !(isOpen && returnsToInput)) || isApart ? 'sharp' : 'possible';
  }

  /** The ranges that its helpers may have, the narrowest first. Outputs may lie below `floor`. */
  ranges(knownLowest?: number): { start: number; end: number; lowest: number; highest: number }[] {
    const { uses, floor, start, end, top: highest } = this;
    const downTo = (isHelper: (use: number) => boolean): number => {
      let lowest = floor;
      while (uses[lowest - 1] !== 0 && isHelper(uses[lowest - 1])) lowest--;
      return lowest;
    };
    const pastOutputs = downTo((use) => use === POSITIVE || (use & BOTH) === BOTH);
    const lowests = [floor, pastOutputs, ...(knownLowest ? [] : [downTo(() => true)])];
    return [...new Set(lowests)]
      .filter((lowest) => this.variables.length - (highest - lowest + 1) >= 3 && !this.hidesInput(lowest))
      .map((lowest) => ({ start, end, lowest, highest }));
  }

  /** The user's unit clause about an input, just above a counter, makes the inputs past it look like helpers. */
  private hidesInput(lowest: number): boolean {
    const first = literalsOf(this.formula, this.start);
    if (first.length > 1 || Math.abs(first[0]) !== lowest) return false;
    const [own, next] = [this.uses[lowest], this.uses[lowest + 1]];
    return (
      (first[0] > 0 && (own & FEEDS) !== 0) || next === NEGATIVE || (next > FEEDS && next !== FEEDS + BOTH)
    );
  }

  repeats(row: number): boolean {
    return row - (this.rows.get(this.fingerprintOf(row)) ?? row) > NEAR;
  }

  private fingerprintOf(row: number): number {
    const { literals, offsets } = this.formula;
    return fingerprintOfSet(literals, offsets[row], offsets[row + 1]);
  }

  private canHold(row: number): boolean {
    const { formula } = this;
    if (row >= formula.constraintCount || kindOf(formula, row) !== ConstraintKind.Clause) return false;
    const size = formula.offsets[row + 1] - formula.offsets[row];
    return size > 0 && size <= LONGEST_CLAUSE;
  }
}
