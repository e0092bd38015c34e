import { useMemo, useReducer } from 'preact/hooks';
import type { Page, PageRange } from '../../../server/src/protocol/pages';
import { PagedRows } from './paged-rows';

export function useRedraw(): () => void {
  return useReducer<number, undefined>((count) => count + 1, 0)[1] as () => void;
}

/** Rows that are fetched again whenever `revision` changes. */
export function usePagedRows<Row>(
  fetchPage: (range: PageRange) => Promise<Page<Row>>,
  revision: number | string,
): PagedRows<Row> {
  const redraw = useRedraw();
  const rows = useMemo(() => new PagedRows(fetchPage, redraw), []);
  rows.fetchPage = fetchPage;
  rows.revision = revision;
  return rows;
}
