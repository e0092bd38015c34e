/**
 * A browser lays out no element taller than some millions of pixels. So only a stretch of a long list has its
 * true height, and the rows before and after it are squeezed into padding. The stretch follows the reader.
 */

export const ROW_HEIGHT = 22;
export const STRETCH_ROWS = 2000;
/** Well under Chromium's limit, which shrinks with the zoom and the screen's pixel ratio. */
const TALLEST_PADDING = 4_000_000;

export interface Stretch {
  first: number;
  count: number;
  paddingBefore: number;
  paddingAfter: number;
}

function squeezedHeight(total: number): number {
  return Math.min(ROW_HEIGHT, TALLEST_PADDING / total);
}

/** The stretch that starts as near to row `start` as the list allows. */
export function stretchFrom(start: number, total: number): Stretch {
  const count = Math.min(total, STRETCH_ROWS);
  const first = Math.max(0, Math.min(Math.round(start), total - count));
  return {
    first,
    count,
    paddingBefore: Math.round(first * squeezedHeight(total)),
    paddingAfter: Math.round((total - first - count) * squeezedHeight(total)),
  };
}

export function stretchAroundRow(row: number, total: number): Stretch {
  return stretchFrom(row - STRETCH_ROWS / 2, total);
}

/** The stretch whose middle lies at a scroll position, so that a dragged scroll bar needs no correction. */
export function stretchAroundOffset(offset: number, total: number): Stretch {
  return stretchFrom((offset - (STRETCH_ROWS * ROW_HEIGHT) / 2) / squeezedHeight(total), total);
}
