import type { ExplanationRow, Page, PageRange } from '../../../server/src/protocol/pages';
import { PagedRows, type RowSource } from '../list/paged-rows';

export interface Step extends ExplanationRow {
  depth: number;
  isOpen: boolean;
  toggle(): void;
}

export type FetchSteps = (range: PageRange & { parent?: number }) => Promise<Page<ExplanationRow>>;

/** The steps of an explanation, or of one case in it, as a flat list in which open cases show their steps. */
export class StepTree implements RowSource<Step> {
  private readonly steps: PagedRows<ExplanationRow>;
  /** By the index of the case among this level's steps. A closed one is kept as `undefined`. */
  private readonly cases = new Map<number, StepTree | undefined>();

  constructor(
    private readonly source: { fetch: FetchSteps; onChange(): void; startsOpen: boolean },
    private readonly size: number,
    parent?: number,
    private readonly depth = 0,
  ) {
    this.steps = new PagedRows((range) => source.fetch({ ...range, parent }), source.onChange);
  }

  get total(): number {
    return this.openCases().reduce((sum, [, inner]) => sum + inner.total, this.size);
  }

  get error(): string | undefined {
    return this.steps.error;
  }

  rowAt(position: number): Step | undefined {
    const { index, inner, offset } = this.locate(position);
    if (inner && offset > 0) return inner.rowAt(offset - 1);
    const row = this.steps.rowAt(index);
    return (
      row && { ...row, depth: this.depth, isOpen: inner !== undefined, toggle: () => this.toggle(index, row) }
    );
  }

  want(first: number, last: number): void {
    const from = this.locate(first);
    const to = this.locate(last);
    this.steps.want(from.index, to.index);
    for (let index = from.index; index <= to.index; index++) {
      const row = this.steps.rowAt(index);
      const startsOpen = row?.childCount && (this.source.startsOpen || row.startsOpen);
      if (startsOpen && !this.cases.has(index)) this.toggle(index, row);
      const inner = this.cases.get(index);
      if (!inner) continue;
      const end = index === to.index ? to.offset : inner.total;
      if (end > 0) inner.want(index === from.index ? Math.max(0, from.offset - 1) : 0, end - 1);
    }
  }

  private toggle(index: number, { id, childCount }: ExplanationRow): void {
    if (childCount === 0) return;
    const isOpen = this.cases.get(index) !== undefined;
    this.cases.set(index, isOpen ? undefined : new StepTree(this.source, childCount, id, this.depth + 1));
    this.source.onChange();
  }

  private openCases(): [number, StepTree][] {
    const open = [...this.cases].filter((entry): entry is [number, StepTree] => entry[1] !== undefined);
    return open.sort(([one], [other]) => one - other);
  }

  /** The step of this level that holds a flat position, and how far below the step's own row the position is. */
  private locate(position: number): { index: number; inner?: StepTree; offset: number } {
    let index = position;
    for (const [caseIndex, inner] of this.openCases()) {
      if (index < caseIndex) break;
      const rows = inner.total;
      if (index <= caseIndex + rows) return { index: caseIndex, inner, offset: index - caseIndex };
      index -= rows;
    }
    return { index, offset: 0 };
  }
}
