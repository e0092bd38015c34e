/** What stands between words: line ends, and the separators that plain DIMACS does not have. */
import { replace, safeFix, span, type ProblemCode } from '../problem';
import { decodePiece } from '../text';
import { isLineEnd, NEWLINE, RETURN, startOfWord } from './bytes';
import { noteBreak } from './constraints';
import { reportByteOrderMark } from './input/decoder';
import type { ScanState } from './state';

export function readLineEnd(state: ScanState, bytes: Uint8Array, at: number): number {
  const isPair = bytes[at] === RETURN && bytes[at + 1] === NEWLINE;
  if (bytes[at] === RETURN && !isPair) reportLoneReturn(state, at - state.lineStart);
  if (state.isOpen) noteBreak(state);
  state.line++;
  return (state.lineStart = at + (isPair ? 2 : 1));
}

/** One problem stands for all such lines, and its fix mends them all. */
function reportLoneReturn({ log, line }: ScanState, column: number): void {
  const code = 'lone-carriage-return';
  if (log.total(code) === 0) {
    const message =
      'Lines end in a lone carriage return. Other solvers see one long line, and may answer wrongly.';
    log.report(code, span(line, column, column), message, safeFix('End the lines with line feeds'));
  }
  const { edits } = log.kept(code)[0].fixes[0];
  if (edits.length < log.editLimit)
    edits.push(replace({ start: { line, character: column }, end: { line: line + 1, character: 0 } }, '\n'));
}

/** Reads a run of separators, with the blanks in and after it. */
export function readSeparators(state: ScanState, bytes: Uint8Array, start: number): number {
  const end = startOfWord(bytes, start);
  const text = decodePiece(bytes.subarray(start, end));
  const range = state.locate(start, end, text);
  if (text === '\ufeff' && range.start.line === 0 && range.start.character === 0) {
    reportByteOrderMark(state, 1);
    return end;
  }
  const [code, what] = kindOfSeparator(text);
  if (state.log.omits(code)) return end;
  const isAtEdge = range.start.character === 0 || isLineEnd(bytes[end]) || bytes[start - 1] === 0x20;
  const fix = safeFix(
    isAtEdge ? 'Remove it' : 'Replace it with a space',
    replace(range, isAtEdge ? '' : ' '),
  );
  state.log.report(code, range, `Other solvers reject ${what}.`, fix);
  return end;
}

function kindOfSeparator(text: string): [ProblemCode, string] {
  if (text.startsWith(',')) return ['separator', 'a comma between literals'];
  if (text.startsWith(';')) return ['separator', 'a semicolon between literals'];
  if (text.startsWith('\x1a')) return ['end-of-file-mark', 'the end-of-file mark Ctrl-Z'];
  const codePoint = text.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return ['unusual-space', `this character, U+${codePoint}, which is not a plain space`];
}
