import { LIMITS } from '../../limits';
import { choice, insert, replace, safeFix, span, type Range } from '../../problem';
import type { ScanState } from '../state';
import { readCountingComment } from './counting';

const OTHER_MARKER = /^(C|#+|\/\/+|%+)/;
/** Lines for other tools, and lines that a repair has taken out. */
const NOT_PROSE = /^(p\s+(weight|cnf|show|optshow)\b|t\s+\w*mc\b|removed:)/;

/** `C` is a comment only as a word of its own, since many a title starts with it. */
export function startsComment(state: ScanState, word: string): boolean {
  if (/^(#|%|\/\/|[cC]$)/.test(word)) return true;
  if (!word.startsWith('c')) return false;
  // In `1 cat 0`, cat is a stray word.
  return state.isAtLineStart || !(state.isOpen || state.directive);
}

/** `line` runs from the marker to the end of the line. */
export function readComment(state: ScanState, line: string, range: Range): void {
  const marker = line.startsWith('c') ? 'c' : (OTHER_MARKER.exec(line)?.[0] ?? '');
  const rest = line.slice(marker.length).trimStart();
  const text = rest.trimEnd();
  const indent = line.length - rest.length;
  const isInline = !state.isAtLineStart || state.isOpen;
  if (marker !== 'c') reportMarker(state, range, marker, indent === marker.length && text !== '');
  if (isInline) reportInline(state, line, range);
  const column = range.start.character + indent;
  if (readCountingComment(state, text, column, range)) return;
  if (isInline || text === '' || NOT_PROSE.test(text)) return;
  state.commentBytes += text.length;
  if (state.comments.length < LIMITS.comments && state.commentBytes <= LIMITS.commentBytes) {
    state.comments.push({ text, line: state.line, column, constraintsAbove: state.store.count });
  } else if (state.log.total('too-many-comments') === 0) {
    state.log.report(
      'too-many-comments',
      range,
      'There are too many comments to keep. From here on they give no names or headings.',
    );
  }
}

export function reportMarker(state: ScanState, { start }: Range, marker: string, needsSpace: boolean): void {
  const range = span(start.line, start.character, start.character + marker.length);
  const message = `Other solvers take only c as the start of a comment, and not ${marker.slice(0, 2)}.`;
  state.log.report(
    'comment-marker',
    range,
    message,
    safeFix('Start the comment with c', replace(range, needsSpace ? 'c ' : 'c')),
  );
}

function reportInline(state: ScanState, line: string, range: Range): void {
  const { store, log } = state;
  if (state.inlineCommentLines.size < LIMITS.comments) state.inlineCommentLines.add(state.line);
  if (log.omits('inline-comment')) return;
  const owner = state.isOpen ? store.count : store.count - 1;
  const isInConstraint = state.isOpen || (owner >= 0 && store.endLines[owner] === state.line);
  const above = { line: isInConstraint ? store.startLines[owner] : state.line, character: 0 };
  const removed =
    isInConstraint && !state.isAtLineStart ? { start: store.rangeOf(owner).end, end: range.end } : range;
  const fix = choice(
    'Move the comment to a line of its own',
    insert(above, line + (state.lineEnd ?? '\n')),
    replace(removed, ''),
  );
  log.report(
    'inline-comment',
    range,
    'Some solvers read comments only on lines of their own, between clauses.',
    fix,
  );
}
