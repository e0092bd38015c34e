import { rowCount } from '../../dimacs/formula';
import type { Task } from '../../solver/task';
import { isPauseDue } from '../pacing';
import { slotOf, type Occurrences } from './occurrences';
import { slackOf, type Rules } from './rules';

/** How many more true literals each rule has than it needs, under one model. */
export class Surplus {
  private constructor(
    private readonly rules: Rules,
    private readonly occurrences: Occurrences,
    private readonly spare: Int32Array,
  ) {}

  static *of(rules: Rules, occurrences: Occurrences, model: Int8Array): Task<Surplus> {
    const spare = new Int32Array(rowCount(rules));
    for (let row = 0; row < spare.length; row++) {
      if (!rules.isParity[row]) spare[row] = slackOf(rules, row, model);
      if (isPauseDue(row)) yield;
    }
    return new Surplus(rules, occurrences, spare);
  }

  /** Whether the model stays one when this true literal is flipped. */
  canFlip(literal: number): boolean {
    const { starts, rows } = this.occurrences;
    const slot = slotOf(literal);
    for (let at = starts[slot], copies = 0; at < starts[slot + 1]; at++) {
      copies = rows[at] === rows[at - 1] ? copies + 1 : 1;
      if (this.spare[rows[at]] < copies) return false;
    }
    return !rows.subarray(starts[slot ^ 1], starts[(slot ^ 1) + 1]).some((row) => this.rules.isParity[row]);
  }
}
