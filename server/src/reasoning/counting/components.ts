/** Splits what is left of a formula into parts that share no variable, and so can be counted apart. */
import { rowCount } from '../../dimacs/formula';
import { slotOf } from '../propagation/occurrences';
import type { Propagator } from '../propagation/propagator';
import { shortfallOf } from '../propagation/rules';

export interface Component {
  /** Unassigned and sorted. */
  variables: Int32Array;
  /** The rules that are not settled yet. */
  rows: Int32Array;
  /** The same for any two components that are the same formula. */
  key: string;
  /** The variable to split on next; 0 if none is counted. */
  pivot: number;
}

export class ComponentFinder {
  private readonly variableMarks: Int32Array;
  private readonly rowMarks: Int32Array;
  /** For a marked variable, the number of unsettled rules that it is in. */
  private readonly degrees: Int32Array;
  private mark = 0;

  constructor(
    private readonly propagator: Propagator,
    private readonly isCounted: Uint8Array,
    private readonly ranks: Int32Array,
  ) {
    this.variableMarks = new Int32Array(propagator.values.length);
    this.degrees = new Int32Array(propagator.values.length);
    this.rowMarks = new Int32Array(rowCount(propagator.rules));
  }

  /** Among `variables`: the components, and how many counted ones no rule constrains. */
  split(variables: Int32Array): { components: Component[]; freeCount: number } {
    const components: Component[] = [];
    let freeCount = 0;
    this.mark++;
    for (const variable of variables) {
      if (this.propagator.values[variable] !== 0 || this.variableMarks[variable] === this.mark) continue;
      const { reached, rows } = this.reachFrom(variable);
      if (rows.length === 0) freeCount += this.isCounted[variable];
      else components.push(this.describe(reached, rows));
    }
    return { components, freeCount };
  }

  private reachFrom(start: number): { reached: number[]; rows: number[] } {
    const { rules, values, occurrences } = this.propagator;
    const reached = [start];
    const rows: number[] = [];
    this.variableMarks[start] = this.mark;
    this.degrees[start] = 0;
    for (const variable of reached) {
      const slot = slotOf(variable);
      for (let at = occurrences.starts[slot]; at < occurrences.starts[slot + 2]; at++) {
        const row = occurrences.rows[at];
        if (this.rowMarks[row] === this.mark) continue;
        this.rowMarks[row] = this.mark;
        if (!rules.isParity[row] && shortfallOf(rules, row, values) <= 0) continue;
        rows.push(row);
        this.reachThrough(row, reached);
      }
    }
    return { reached, rows };
  }

  private reachThrough(row: number, reached: number[]): void {
    const { rules, values } = this.propagator;
    for (let at = rules.offsets[row]; at < rules.offsets[row + 1]; at++) {
      const variable = Math.abs(rules.literals[at]);
      if (values[variable] !== 0) continue;
      if (this.variableMarks[variable] !== this.mark) {
        this.variableMarks[variable] = this.mark;
        this.degrees[variable] = 0;
        reached.push(variable);
      }
      this.degrees[variable]++;
    }
  }

  private describe(reached: number[], unsettled: number[]): Component {
    const variables = new Int32Array(reached).sort();
    const rows = new Int32Array(unsettled).sort();
    return { variables, rows, key: this.keyOf(variables, rows), pivot: this.pivotOf(variables) };
  }

  /** A rule with no assigned variable goes without saying, given the variables. */
  private keyOf(variables: Int32Array, rows: Int32Array): string {
    const { rules, values } = this.propagator;
    const touched: number[] = [];
    for (const row of rows) {
      let at = rules.offsets[row];
      while (at < rules.offsets[row + 1] && values[Math.abs(rules.literals[at])] === 0) at++;
      if (at < rules.offsets[row + 1]) touched.push(row, shortfallOf(rules, row, values));
    }
    return `${variables.join()};${touched.join()}`;
  }

  /** The counted variable of the highest rank; of equals, the one in most rules. */
  private pivotOf(variables: Int32Array): number {
    const { ranks, degrees } = this;
    let pivot = 0;
    for (const variable of variables) {
      const advantage = ranks[variable] - ranks[pivot] || degrees[variable] - degrees[pivot];
      if (this.isCounted[variable] && (pivot === 0 || advantage > 0)) pivot = variable;
    }
    return pivot;
  }
}
