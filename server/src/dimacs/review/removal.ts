import { replace, type TextEdit } from '../problem';
import type { ScanState } from '../scanning/state';

/** Removes a constraint. Its line goes too where it is certain that nothing else stands there. */
export function removal({ store, inlineCommentLines }: ScanState, index: number): TextEdit {
  const range = store.rangeOf(index);
  const next = index + 1 < store.count ? store.rangeOf(index + 1).start : undefined;
  const reachesNext = next && next.line <= range.end.line + 1 && !inlineCommentLines.has(range.end.line);
  return replace({ start: range.start, end: reachesNext ? next : range.end }, '');
}
