/** SATLIB ends its files with a line `%` and a line `0`. */
import { choice, replace, safeFix, wholeLines, type Range } from '../../problem';
import { reportMarker } from './comments';
import { closeUnclosed } from '../constraints';
import type { ScanState } from '../state';

/** Settles a pending `%` by the word after it. Returns whether that word was the trailer's 0. */
export function settlePercent(state: ScanState, word: string, range: Range): boolean {
  const { percent } = state;
  state.percent = undefined;
  if (!percent) return false;
  if (word !== '0') {
    reportMarker(state, percent, '%', false);
    return false;
  }
  closeUnclosed(state);
  state.trailer = { percent, zero: range };
  return true;
}

export function finishTrailer(state: ScanState): void {
  if (state.percent && state.isInPreamble) reportMarker(state, state.percent, '%', false);
  else if (state.percent) state.trailer = { percent: state.percent };
  if (!state.trailer) return;
  const { percent, zero, textAfter } = state.trailer;
  const edits = [replace(wholeLines(percent.start.line, percent.start.line), '')];
  if (zero) edits.push(replace(zero, ''));
  if (textAfter) {
    const message = `The formula ends at the % on line ${percent.start.line + 1}, so this text is ignored.`;
    state.log.report(
      'text-after-trailer',
      textAfter,
      message,
      choice('Remove the ignored text', replace(textAfter, '')),
      choice('Remove the % and its 0, and read on', ...edits),
    );
  } else {
    const message = "SATLIB's trailer: the formula ends here. Many solvers reject it.";
    state.log.report('satlib-trailer', percent, message, safeFix('Remove the trailer', ...edits));
  }
}
