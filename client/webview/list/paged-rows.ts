import type { Page, PageRange } from '../../../server/src/protocol/pages';

/** Rows that arrive after they are asked for. */
export interface RowSource<Row> {
  /** Absent until the first page has come. */
  readonly total: number | undefined;
  /** Why the last request gave nothing. */
  readonly error: string | undefined;
  rowAt(index: number): Row | undefined;
  /** Tells which rows are in view, both ends included. */
  want(first: number, last: number): void;
}

export const PAGE_SIZE = 100;
export const KEPT_PAGES = 20;

/** Keeps a few pages of a long result. It has one request under way at most, always for rows now in view. */
export class PagedRows<Row> implements RowSource<Row> {
  total: number | undefined;
  error: string | undefined;
  private readonly pages = new Map<number, { rows: Row[]; revision: unknown }>();
  private wanted = { first: 0, last: 0 };
  private isFetching = false;

  /** Rows of an older `revision` are shown until their successors come, so that a list does not flicker. */
  constructor(
    public fetchPage: (range: PageRange) => Promise<Page<Row>>,
    private readonly onChange: () => void,
    public revision?: unknown,
  ) {}

  rowAt(index: number): Row | undefined {
    return this.pages.get(Math.floor(index / PAGE_SIZE))?.rows[index % PAGE_SIZE];
  }

  want(first: number, last: number): void {
    this.wanted = { first: Math.floor(first / PAGE_SIZE), last: Math.floor(last / PAGE_SIZE) };
    if (!this.isFetching) void this.fetchWanted();
  }

  private async fetchWanted(): Promise<void> {
    this.isFetching = true;
    for (let page = this.missingPage(); page !== undefined; page = this.missingPage()) {
      const revision = this.revision;
      const rows = await this.fetchRows(page);
      this.pages.delete(page);
      this.pages.set(page, { rows, revision });
      this.dropOldPages();
      this.onChange();
    }
    this.isFetching = false;
  }

  private async fetchRows(page: number): Promise<Row[]> {
    try {
      const { total, rows } = await this.fetchPage({ from: page * PAGE_SIZE, count: PAGE_SIZE });
      this.total = total;
      this.error = undefined;
      return rows;
    } catch (error) {
      this.error = (error as Error).message;
      return [];
    }
  }

  private missingPage(): number | undefined {
    for (let page = this.wanted.first; page <= this.wanted.last; page++) {
      const kept = this.pages.get(page);
      if (!kept || kept.revision !== this.revision) return page;
    }
    return undefined;
  }

  private dropOldPages(): void {
    for (const page of this.pages.keys()) {
      const isWanted = page >= this.wanted.first && page <= this.wanted.last;
      if (this.pages.size > KEPT_PAGES && !isWanted) this.pages.delete(page);
    }
  }
}
