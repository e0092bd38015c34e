/** The words that XOR, cardinality, group, query, quantifier and MaxSAT lines add to plain CNF. */
import { ConstraintKind } from '../formula';
import { span, type Range } from '../problem';
import { close, closeUnclosed, extend } from './constraints';
import { readInteger, readNumber, reportUnexpected } from './numbers';
import type { ScanState } from './state';

/** A prefix may touch the number after it, as in `x1 2 0`. */
const MARKER = /^(?:[xX]|\{\d{1,9}\}|[<>]=|[≤≥])(?![a-z])|^[kaeh]$/;
const LARGEST_BOUND = 2 ** 30;

/** Reads a dialect's marker at the start of the word. Returns what is left of the word, and its range. */
export function readMarker(state: ScanState, word: string, range: Range): [string, Range] {
  const marker = MARKER.exec(word)?.[0];
  if (!marker || state.awaitedBound) return [word, range];
  const { line, character } = range.start;
  const markerRange = span(line, character, character + marker.length);
  const isRead = /^[<>≤≥]/.test(marker)
    ? readRelation(state, marker, markerRange)
    : readPrefix(state, marker, markerRange);
  return isRead ? [word.slice(marker.length), { start: markerRange.end, end: range.end }] : [word, range];
}

function openKind(state: ScanState): ConstraintKind {
  return state.store.kinds?.[state.store.count] ?? ConstraintKind.Clause;
}

function readRelation(state: ScanState, marker: string, range: Range): boolean {
  if (state.directive || openKind(state) !== ConstraintKind.Clause) return false;
  extend(state, range);
  state.store.annotate('kinds', /[<≤]/.test(marker) ? ConstraintKind.AtMost : ConstraintKind.AtLeast);
  state.awaitedBound = 'closing';
  state.used.add('cnf+');
  return true;
}

function readPrefix(state: ScanState, marker: string, range: Range): boolean {
  const { store } = state;
  const hasOnlyGroup = !!store.groups?.[store.count] && store.size === store.offsets[store.count];
  const followsGroup = hasOnlyGroup && openKind(state) === ConstraintKind.Clause && /[xk]/i.test(marker);
  if ((state.isOpen || state.directive) && !followsGroup) {
    if (!state.isAtLineStart) return false;
    closeUnclosed(state);
  }
  if (marker === 'a' || marker === 'e') return openDirective(state, marker, range);
  if (marker === 'h' && !becomeWeighted(state)) return false;
  extend(state, range);
  if (marker === 'k') {
    store.annotate('kinds', ConstraintKind.AtLeast);
    state.awaitedBound = 'leading';
    state.used.add('knf');
  } else if (marker.startsWith('{')) {
    store.annotate('groups', Number(marker.slice(1, -1)) + 1);
    state.used.add('gcnf');
  } else if (marker !== 'h') store.annotate('kinds', ConstraintKind.Xor);
  return true;
}

/** Quantifiers stand above all clauses, and a query asks about those above it. */
function openDirective(state: ScanState, marker: string, range: Range): true {
  const dialect = state.headers[0]?.dialect ?? state.dialectByExtension;
  const mayBeQuery = dialect === 'inccnf' || (state.store.count > 0 && state.extension !== 'qdimacs');
  if (marker === 'a' && mayBeQuery && !state.used.has('qdimacs')) {
    const query = { assumptions: [], constraintCount: state.store.count, line: range.start.line };
    state.queries.push(query);
    state.directive = { query, end: range.end };
    state.used.add('inccnf');
  } else {
    state.directive = { end: range.end };
    state.used.add('qdimacs');
  }
  return true;
}

/** The first `h` of a file without a header, or a late `p wcnf`, shows that the clauses so far had weights. */
export function becomeWeighted(state: ScanState): boolean {
  if (state.isWeighted) return true;
  if (state.headers.length > 0) return false;
  const { store } = state;
  store.dropFirstLiterals();
  state.highestVariable = store.literals
    .subarray(0, store.size)
    .reduce((highest, literal) => Math.max(highest, Math.abs(literal)), 0);
  state.log.withdraw('variable-too-large');
  state.log.withdraw('fraction');
  state.breaks.length = 0;
  return (state.isWeighted = true);
}

export function readBound(state: ScanState, word: string, range: Range): void {
  const value = readNumber(word) === 0 ? 0 : readInteger(state, word, range);
  // Every bound beyond these means the same as they do.
  const lowest = openKind(state) === ConstraintKind.AtMost ? -1 : 0;
  state.store.annotate('bounds', Math.min(Math.max(value ?? 0, lowest), LARGEST_BOUND));
  extend(state, range);
  if (state.awaitedBound === 'closing') close(state);
  state.awaitedBound = undefined;
}

export function readWeight(state: ScanState, word: string, range: Range): void {
  extend(state, range);
  if (!/^\d+(\.\d+)?$/.test(word)) reportUnexpected(state, word, range);
}
