/** The scanner's loop: the fast path as far as it goes, and then one step of the careful one. */
import type { Range } from '../problem';
import { decodePiece } from '../text';
import {
  endOfLine,
  endOfWord,
  invisibleLength,
  isBlank,
  isLineEnd,
  lineEndOf,
  separatorLength,
} from './bytes';
import { readComment, startsComment } from './lines/comments';
import { addNumber, closeUnclosed, extend } from './constraints';
import { noteIfNoLiteral, readWeight } from './clause-weights';
import { readBound, readMarker } from './dialects';
import { readProjectionLine, readWeightLine } from './lines/counting';
import { readLineEnd, readSeparators } from './gaps';
import { readHeader } from './lines/header';
import { haltAtLongLine } from './input/line-buffer';
import { readInteger, readNumber } from './numbers';
import { finishList, readListLine, startsList } from './lines/pasted-list';
import { scanPlain, scanPlainWeight } from './plain';
import { addTitle, isTitle } from './lines/preamble';
import type { ScanState } from './state';
import { finishTrailer, settlePercent } from './lines/trailer';
import { isWeightedConstraint, readTerm } from './weighted-constraints';

/** Enough of a line to tell what kind it is. */
const GLANCE_BYTES = 400;

type LineReader = (state: ScanState, line: string, range: Range) => void;

/** The bytes end in a line end or, within a very long line, between two words. */
export function scan(state: ScanState, bytes: Uint8Array): void {
  let at = 0;
  state.lineEnd ??= lineEndOf(bytes);
  while (at < bytes.length && !state.isHalted) {
    if (state.isPlain) at = scanPlain(state, bytes, at);
    if (at === bytes.length) break;
    const next = state.isWeighted && state.isPlain && !state.isOpen ? scanPlainWeight(state, bytes, at) : at;
    at = next > at ? next : step(state, bytes, at);
  }
  state.lineStart -= bytes.length;
}

export function finishScan(state: ScanState): void {
  finishList(state);
  if (!state.isHalted) closeUnclosed(state);
  finishTrailer(state);
}

function step(state: ScanState, bytes: Uint8Array, at: number): number {
  if (isBlank(bytes[at])) return at + 1;
  if (isLineEnd(bytes[at])) return readLineEnd(state, bytes, at);
  if (state.list) return readRestOfLine(state, bytes, at, readListLine);
  if (separatorLength(bytes, at) || invisibleLength(bytes, at)) return readSeparators(state, bytes, at);
  if (bytes[at] === 0x63 && isBlank(bytes[at + 1])) return readRestOfLine(state, bytes, at, readComment);
  const end = endOfWord(bytes, at);
  const word = decodePiece(bytes.subarray(at, end));
  const reader = (state.isInPreamble ? preambleReader : lineReader)(state, bytes, at, word);
  if (reader) return readRestOfLine(state, bytes, at, reader);
  if (/^p$/i.test(word) && state.isAtLineStart) {
    if (state.percent) settlePercent(state, word, state.percent);
    return readHeader(state, bytes, at);
  }
  if (state.trailer) return readRestOfLine(state, bytes, at, ignoreAfterTrailer);
  if (word === '-') return readLoneMinus(state, bytes, at);
  readWord(state, word, state.locate(at, end, word));
  return end;
}

/** It takes the blanks after it along, so that a fix can close the gap to its number. */
function readLoneMinus(state: ScanState, bytes: Uint8Array, at: number): number {
  let end = at + 1;
  while (isBlank(bytes[end])) end++;
  const word = decodePiece(bytes.subarray(at, end));
  readWord(state, word, state.locate(at, end, word));
  return end;
}

function preambleReader(
  state: ScanState,
  bytes: Uint8Array,
  at: number,
  word: string,
): LineReader | undefined {
  const line = glanceAt(bytes, at);
  if (isTitle(state, line)) return addTitle;
  // A lone % above the formula can't be its end.
  if (word === '%') return readComment;
  return startsList(line) ? readListLine : lineReader(state, bytes, at, word);
}

function glanceAt(bytes: Uint8Array, at: number): string {
  const glance = bytes.subarray(at, at + GLANCE_BYTES);
  return decodePiece(glance.subarray(0, endOfLine(glance, 0)));
}

/** The reader for a word that takes the rest of its line with it. */
function lineReader(state: ScanState, bytes: Uint8Array, at: number, word: string): LineReader | undefined {
  if (word === '%' && state.isAtLineStart && !state.trailer) return readPercentLine;
  if (startsComment(state, word)) return readComment;
  if (state.trailer) return undefined;
  if (/^([[(]|\{\{)/.test(word)) return readListLine;
  if (!state.isAtLineStart || (word !== 'vp' && (word !== 'w' || isWeightedConstraint(glanceAt(bytes, at)))))
    return undefined;
  return readCountingLine;
}

function readCountingLine(state: ScanState, line: string, range: Range): void {
  settlePercent(state, line, range);
  closeUnclosed(state);
  (line.startsWith('w') ? readWeightLine : readProjectionLine)(state, line, range);
}

function readRestOfLine(state: ScanState, bytes: Uint8Array, start: number, reader: LineReader): number {
  const end = endOfLine(bytes, start);
  if (end === bytes.length) haltAtLongLine(state);
  else {
    const line = decodePiece(bytes.subarray(start, end));
    reader(state, line, state.locate(start, end, line));
  }
  return end;
}

function readPercentLine(state: ScanState, line: string, range: Range): void {
  if (!/^%[\s,;]*$/.test(line)) return readComment(state, line, range);
  settlePercent(state, line, range);
  state.percent = range;
}

function ignoreAfterTrailer({ trailer }: ScanState, _line: string, range: Range): void {
  if (trailer) trailer.textAfter = { start: (trailer.textAfter ?? range).start, end: range.end };
}

function readWord(state: ScanState, wholeWord: string, wholeRange: Range): void {
  if (settlePercent(state, wholeWord, wholeRange)) return;
  if (
    wholeWord === 'd' &&
    state.headers.length === 0 &&
    state.store.size - state.store.offsets[state.store.count] <= 1
  )
    return state.haltAsForeign('proof');
  const [word, range] = readMarker(state, wholeWord, wholeRange);
  if (word === '') return;
  // A weighted constraint that has lost its bound must not swallow the lines below it.
  if (state.awaited === 'term' && state.isAtLineStart && !word.includes('*')) closeUnclosed(state);
  if (state.awaited) return (state.awaited === 'term' ? readTerm : readBound)(state, word, range);
  if (state.isWeighted && !state.isOpen && !state.directive) return readWeight(state, word, range);
  const mayBeWeight = state.headers.length === 0 && !state.isWeighted;
  if (mayBeWeight) noteIfNoLiteral(state, word, range);
  const value = readInteger(state, word, range);
  if (value !== undefined) addNumber(state, value, word, range);
  else if (state.isOpen) extend(state, range);
  // A fraction that may prove to be a weight needs a literal to hold its place.
  else if (mayBeWeight && !state.directive && readNumber(word)) addNumber(state, 1, word, range);
}
