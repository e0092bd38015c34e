import { rowCount } from '../dimacs/formula';
import { slotOf, type Occurrences } from './occurrences';
import { slackOf, type Rules } from './rules';

const UNKNOWN = -1;

/** Tells which literals of a model can be flipped, one at a time, with the result still a model. */
export class Flips {
  /** Worked out for a row when it is first needed. */
  private readonly slacks: Int32Array;

  constructor(
    private readonly rules: Rules,
    private readonly occurrences: Occurrences,
    private readonly model: Int8Array,
  ) {
    this.slacks = new Int32Array(rowCount(rules)).fill(UNKNOWN);
  }

  /** The literal must be true. */
  allows(literal: number): boolean {
    const { rules, slacks } = this;
    const { starts, rows } = this.occurrences;
    const slot = slotOf(literal);
    for (let at = starts[slot], copies = 0; at < starts[slot + 1]; at++) {
      const row = rows[at];
      copies = row === rows[at - 1] ? copies + 1 : 1;
      if (slacks[row] === UNKNOWN) slacks[row] = slackOf(rules, row, this.model);
      if (rules.isParity[row] || slacks[row] < copies) return false;
    }
    return !rows.subarray(starts[slot ^ 1], starts[(slot ^ 1) + 1]).some((row) => rules.isParity[row]);
  }
}
