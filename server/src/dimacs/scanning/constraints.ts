/** What words do to the constraint that is being read. */
import { LIMITS, WAY_PAST_LIMITS } from '../limits';
import { choice, insert, safeFix, span, type Range } from '../problem';
import { quoted, withCommas } from '../text';
import type { ScanState } from './state';

/** Makes a word part of the open constraint, and opens one if need be. */
export function extend(state: ScanState, { start, end }: Range): void {
  const { store } = state;
  if (!state.isOpen) {
    store.startLines[store.count] = start.line;
    store.startColumns[store.count] = start.character;
  }
  store.endLines[store.count] = end.line;
  store.endColumns[store.count] = end.character;
  state.isOpen = true;
}

export function close(state: ScanState): void {
  const { store } = state;
  const limit = store.reserveConstraint();
  state.isOpen = false;
  if (limit) state.haltAtLimit(limit);
  else store.offsets[++store.count] = store.size;
}

/** Notes a use of the variable. Returns false, with an error, if it is past the limit. */
export function admit(state: ScanState, variable: number, word: string, range: Range): boolean {
  if (variable > LIMITS.variables) {
    const message = `Variable ${quoted(word)} is past the limit of ${withCommas(LIMITS.variables)} variables. If it is no typing error, renumber the variables. ${WAY_PAST_LIMITS}`;
    state.log.report('variable-too-large', range, message);
    return false;
  }
  if (variable > state.variableThreshold) {
    state.firstUndeclared = { variable, range };
    state.variableThreshold = LIMITS.variables;
  }
  state.highestVariable = Math.max(state.highestVariable, variable);
  return true;
}

export function addNumber(state: ScanState, value: number, word: string, range: Range): void {
  if (state.directive) return addToDirective(state, state.directive.literals, value, word, range);
  const isFirst = !state.isOpen;
  extend(state, range);
  if (value === 0) return close(state);
  const isAdmitted = admit(state, Math.abs(value), word, range);
  // A first number may yet prove to be a weight, which is then dropped, so something must hold its place.
  if (!isAdmitted && !isFirst) return;
  const { store } = state;
  const limit = store.reserveLiteral();
  if (limit) state.haltAtLimit(limit);
  else store.literals[store.size++] = isAdmitted ? value : 1;
  state.highestVariable ||= 1;
}

function addToDirective(
  state: ScanState,
  literals: number[],
  value: number,
  word: string,
  range: Range,
): void {
  state.directive = value === 0 ? undefined : { literals, end: range.end };
  if (value !== 0 && admit(state, Math.abs(value), word, range)) literals.push(value);
  if (++state.queryLiterals > LIMITS.queryLiterals)
    state.haltAtLimit(`${withCommas(LIMITS.queryLiterals)} literals in queries or quantifiers`);
}

/** Ends what is open where nothing can continue it: at a header, a line of another kind, or the file's end. */
export function closeUnclosed(state: ScanState): void {
  const { store, directive, log } = state;
  if (!state.isOpen && !directive) return;
  const { start, end } = directive
    ? { start: directive.end, end: directive.end }
    : store.rangeOf(store.count);
  const range = span(end.line, start.line === end.line ? start.character : 0, end.character);
  if (state.awaited === 'term') {
    log.report(
      'missing-bound',
      range,
      'This weighted constraint has no bound. End it with one, such as "<= 3".',
    );
  } else if (state.awaited) {
    log.report(
      'missing-bound',
      range,
      'This constraint has no bound.',
      choice('Add the bound 1', insert(end, ' 1')),
    );
  } else {
    const subject = directive
      ? 'This line'
      : start.line < end.line
        ? `The clause that starts on line ${start.line + 1}`
        : 'This clause';
    log.report(
      'unclosed-clause',
      range,
      `${subject} has no closing 0.`,
      safeFix('Add the closing 0', insert(end, ' 0')),
    );
  }
  state.awaited = state.directive = undefined;
  if (!state.isOpen) return;
  if (state.unclosed.size < LIMITS.comments) state.unclosed.add(store.count);
  close(state);
}

/** Remembers a line that ends after a literal, since its 0 may have been forgotten. */
export function noteBreak(state: ScanState): void {
  const { store, breaks } = state;
  const isNew = store.size > store.offsets[store.count] && store.size !== breaks.at(-3);
  // So many are a style, and no slip.
  if (isNew && breaks.length < 3 * LIMITS.variables)
    breaks.push(store.size, state.line, store.endColumns[store.count]);
}
