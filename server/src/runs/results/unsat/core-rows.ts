import type { Formula } from '../../../dimacs/formula';
import type { CoreRow, Page, PageRange } from '../../../protocol/pages';
import type { Core } from '../../../reasoning/cores/core';
import { headingOf, UNTITLED } from '../../../reasoning/cores/partition';
import { constraintRow, pageOf } from '../rows';

/** A core's or a repair's constraints under their comment headings, or under their GCNF groups. */
export class CoreRows {
  /** A constraint's index, or its complement for the heading above it. */
  private readonly rows: number[] = [];
  private readonly groups?: Int32Array;

  constructor(
    private readonly formula: Formula,
    readonly core: Pick<Core, 'unit' | 'constraints'>,
  ) {
    const groups = (this.groups = core.unit === 'group' ? formula.groups : undefined);
    const ordered = groups
      ? core.constraints.toSorted((one, other) => groups[one] - groups[other])
      : core.constraints;
    let section = UNTITLED;
    for (const constraint of ordered) {
      const own = groups ? groups[constraint] : headingOf(formula, constraint);
      if (own !== section) this.rows.push(~constraint);
      this.rows.push(constraint);
      section = own;
    }
  }

  get count(): number {
    return this.rows.length;
  }

  page(range: PageRange): Page<CoreRow> {
    return pageOf(this.count, range, (at) =>
      this.rows[at] < 0 ? this.headingAbove(~this.rows[at]) : constraintRow(this.formula, this.rows[at]),
    );
  }

  private headingAbove(constraint: number): CoreRow {
    const { formula, groups } = this;
    if (groups)
      return {
        kind: 'heading',
        line: formula.positions.startLines[constraint],
        text: `Group ${groups[constraint]}`,
      };
    const { line, text } = formula.headings[headingOf(formula, constraint)];
    return { kind: 'heading', line, text };
  }
}
