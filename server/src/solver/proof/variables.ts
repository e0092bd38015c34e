import type { ClauseList } from '../../dimacs/formula';

/**
 * Turns DIMACS literals into the checkers' (twice the variable, plus 1 if negative). The variables that a
 * proof brings in are renumbered without gaps, so one huge number costs no memory.
 */
export class ProofVariables {
  private readonly inputVariables: number;
  private readonly numbers = new Map<number, number>();
  private readonly originals: number[] = [];

  constructor({ literals, offsets }: ClauseList) {
    let highest = 0;
    for (let at = offsets[0], end = offsets[offsets.length - 1]; at < end; at++) {
      highest = Math.max(highest, Math.abs(literals[at]));
    }
    this.inputVariables = highest;
  }

  get highest(): number {
    return this.inputVariables + this.originals.length;
  }

  encode(literal: number): number {
    const variable = Math.abs(literal);
    return 2 * (variable <= this.inputVariables ? variable : this.renumber(variable)) + (literal < 0 ? 1 : 0);
  }

  readonly decode = (literal: number): number => {
    const number = literal >> 1;
    const variable =
      number <= this.inputVariables ? number : this.originals[number - this.inputVariables - 1];
    return literal & 1 ? -variable : variable;
  };

  private renumber(variable: number): number {
    let number = this.numbers.get(variable);
    if (number === undefined) {
      number = this.inputVariables + this.originals.push(variable);
      this.numbers.set(variable, number);
    }
    return number;
  }
}
