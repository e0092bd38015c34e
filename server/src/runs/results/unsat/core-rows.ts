import type { Formula } from '../../../dimacs/formula';
import type { CoreRow, Page, PageRange } from '../../../protocol/pages';
import type { Core } from '../../../reasoning/cores/core';
import {
  entriesOf,
  linesOfEntry,
  NO_ENCODINGS,
  textOfEntry,
  type Entry,
} from '../../../reasoning/cores/encoded';
import { headingOf, UNTITLED } from '../../../reasoning/cores/partition';
import { constraintRow, markedLines, pageOf } from '../rows';

/** A core's or a repair's constraints under their comment headings, or under their GCNF groups. */
export class CoreRows {
  /** A constraint's index, or its complement for the heading above it. */
  private readonly rows: number[] = [];
  /** By the first row of each encoded constraint, which stands for the others. */
  private readonly encoded = new Map<number, Entry>();
  /** How many constraints it lists. */
  readonly size: number;
  private readonly groups?: Int32Array;

  constructor(
    private readonly formula: Formula,
    readonly core: Pick<Core, 'unit' | 'constraints'>,
    encodings = NO_ENCODINGS,
  ) {
    const groups = (this.groups = core.unit === 'group' ? formula.groups : undefined);
    const ordered = groups
      ? core.constraints.toSorted((one, other) => groups[one] - groups[other])
      : core.constraints;
    const entries = encodings.size > 0 ? entriesOf(ordered, encodings) : undefined;
    for (const entry of entries ?? []) if (entry.encoded) this.encoded.set(entry.rows[0], entry);
    const listed = entries?.map(({ rows }) => rows[0]) ?? ordered;
    this.size = listed.length;
    let section = UNTITLED;
    for (const constraint of listed) {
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
      this.rows[at] < 0 ? this.headingAbove(~this.rows[at]) : this.rowOf(this.rows[at]),
    );
  }

  private rowOf(constraint: number): CoreRow {
    const { formula } = this;
    const entry = this.encoded.get(constraint);
    if (!entry?.encoded)
      return { ...constraintRow(formula, constraint), text: textOfEntry(formula, { rows: [constraint] }) };
    const { rows, text } = entry.encoded;
    const encoded = { place: linesOfEntry(formula, entry), lines: markedLines(formula, rows) };
    return { ...constraintRow(formula, rows[0]), text, encoded };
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
