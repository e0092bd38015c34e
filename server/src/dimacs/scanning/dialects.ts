/** The words that XOR, cardinality, weighted, group, query, quantifier and MaxSAT lines add to plain CNF. */
import { ConstraintKind, isWeightedKind } from '../formula';
import { span, type Range } from '../problem';
import { becomeWeighted, HARD } from './clause-weights';
import { close, closeUnclosed, extend } from './constraints';
import { readInteger, readNumber } from './numbers';
import type { ScanState } from './state';
import { readWhole } from './weighted-constraints';

/** A prefix may touch the number after it, as in `x1 2 0`. */
const MARKER = /^(?:[xX]|\{\d{1,9}\}|[<>]=|[≤≥])(?![a-z])|^[kaehw]$/;
const LARGEST_BOUND = 2 ** 30;

/** Reads a dialect's marker at the start of the word. Returns what is left of the word, and its range. */
export function readMarker(state: ScanState, word: string, range: Range): [string, Range] {
  const marker = MARKER.exec(word)?.[0];
  if (!marker || (state.awaited && state.awaited !== 'term')) return [word, range];
  // MaxSAT has clauses only.
  if (state.isWeighted && marker !== 'h') return [word, range];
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
  const hasTerms = state.awaited === 'term';
  if (state.directive || (!hasTerms && openKind(state) !== ConstraintKind.Clause)) return false;
  const { AtMost, AtLeast, WeightedAtMost, WeightedAtLeast } = ConstraintKind;
  const [upper, lower] = hasTerms ? [WeightedAtMost, WeightedAtLeast] : [AtMost, AtLeast];
  extend(state, range);
  state.store.annotate('kinds', /[<≤]/.test(marker) ? upper : lower);
  state.awaited = 'closing-bound';
  state.used.add('cnf+');
  return true;
}

function readPrefix(state: ScanState, marker: string, range: Range): boolean {
  const { store } = state;
  const hasOnlyGroup = !!store.groups?.[store.count] && store.size === store.offsets[store.count];
  const followsGroup = hasOnlyGroup && openKind(state) === ConstraintKind.Clause && /[xkw]/i.test(marker);
  if ((state.isOpen || state.directive) && !followsGroup) {
    if (!state.isAtLineStart) return false;
    closeUnclosed(state);
  }
  if (marker === 'a' || marker === 'e') return openDirective(state, marker, range);
  if (marker === 'h' && !becomeWeighted(state)) return false;
  extend(state, range);
  if (marker === 'k') {
    store.annotate('kinds', ConstraintKind.AtLeast);
    state.awaited = 'leading-bound';
    state.used.add('knf');
  } else if (marker.startsWith('{')) {
    store.annotate('groups', Number(marker.slice(1, -1)) + 1);
    state.used.add('gcnf');
  } else if (marker === 'w') {
    store.annotate('kinds', ConstraintKind.WeightedAtMost);
    store.setWeightBound(0);
    state.awaited = 'term';
  } else if (marker === 'h') store.setCost(store.count, HARD);
  else store.annotate('kinds', ConstraintKind.Xor);
  return true;
}

/** Quantifiers stand above all clauses, and a query asks about those above it. */
function openDirective(state: ScanState, marker: string, range: Range): true {
  const dialect = state.headers[0]?.dialect ?? state.dialectByExtension;
  const mayBeQuery = dialect === 'inccnf' || (state.store.count > 0 && state.extension !== 'qdimacs');
  const literals: number[] = [];
  state.directive = { literals, end: range.end };
  if (marker === 'a' && mayBeQuery && !state.used.has('qdimacs')) {
    state.queries.push({ assumptions: literals, constraintCount: state.store.count, line: range.start.line });
    state.used.add('inccnf');
  } else {
    state.quantifiers.push({ isUniversal: marker === 'a', variables: literals });
    state.used.add('qdimacs');
  }
  return true;
}

export function readBound(state: ScanState, word: string, range: Range): void {
  if (isWeightedKind(openKind(state))) state.store.setWeightBound(readWhole(state, 'bound', word, range));
  else {
    const value = readNumber(word) === 0 ? 0 : readInteger(state, word, range);
    // Every bound beyond these means the same as they do.
    const lowest = openKind(state) === ConstraintKind.AtMost ? -1 : 0;
    state.store.annotate('bounds', Math.min(Math.max(value ?? 0, lowest), LARGEST_BOUND));
  }
  extend(state, range);
  if (state.awaited === 'closing-bound') close(state);
  state.awaited = undefined;
}
