import type { ScanState } from './state';

// Not imported: without a bundler an import is read through a getter, which makes this loop ten times slower.
const TAB = 0x09;
const NEWLINE = 0x0a;
const RETURN = 0x0d;
const SPACE = 0x20;
const MINUS = 0x2d;
const ZERO = 0x30;
const LETTER_H = 0x68;

/** More digits could wrap around in 32 bits. */
const SAFE_DIGITS = 9;

/** More digits could be rounded in a double. */
const SAFE_WEIGHT_DIGITS = 15;

/** The fast path for the start of a MaxSAT clause: `h` or a whole weight. Returns `from` if it is neither. */
export function scanPlainWeight(state: ScanState, bytes: Uint8Array, from: number): number {
  const { store, line, lineStart } = state;
  const isHard = bytes[from] === LETTER_H;
  let end = from + Number(isHard);
  let weight = isHard ? Infinity : 0;
  while (!isHard && (bytes[end] - ZERO) >>> 0 < 10) weight = 10 * weight + bytes[end++] - ZERO;
  if (end === from || end - from > SAFE_WEIGHT_DIGITS || bytes[end] !== SPACE) return from;
  store.setCost(store.count, weight);
  store.startLines[store.count] = store.endLines[store.count] = line;
  store.startColumns[store.count] = from - lineStart;
  store.endColumns[store.count] = end - lineStart;
  state.isOpen = true;
  return end;
}

/**
 * The fast path: literals, closing zeros and white space, with everything in local variables. It stops at
 * the first word that needs any thought and returns its offset. It must do just what constraints.ts does.
 */
export function scanPlain(state: ScanState, bytes: Uint8Array, from: number): number {
  const { store, variableThreshold, isWeighted } = state;
  const { literals, offsets, startLines, startColumns, endLines, endColumns } = store;
  let { size, count } = store;
  let { line, lineStart, isOpen, highestVariable } = state;
  let at = from;
  while (at < bytes.length) {
    let byte = bytes[at];
    if (byte <= SPACE) {
      if (byte === NEWLINE && !isOpen) {
        line++;
        lineStart = at + 1;
      } else if (byte !== SPACE && byte !== TAB && (byte !== RETURN || bytes[at + 1] !== NEWLINE)) break;
      at++;
      continue;
    }
    // Signs are as good as random, so they are handled without a branch.
    const sign = +(byte === MINUS);
    let end = at + sign;
    let variable = 0;
    while (((byte = bytes[end]) - ZERO) >>> 0 < 10) {
      variable = (Math.imul(variable, 10) + byte - ZERO) | 0;
      end++;
    }
    if (byte !== SPACE && byte !== NEWLINE && byte !== RETURN && byte !== TAB) break;
    if (end - at > SAFE_DIGITS || variable > variableThreshold) break;
    if (variable === 0 ? sign === 1 || count + 1 === offsets.length : size === literals.length) break;
    if (!isOpen) {
      if (isWeighted) break;
      startLines[count] = line;
      startColumns[count] = at - lineStart;
    }
    endLines[count] = line;
    endColumns[count] = end - lineStart;
    isOpen = variable !== 0;
    if (isOpen) literals[size++] = (variable ^ -sign) + sign;
    else offsets[++count] = size;
    if (variable > highestVariable) highestVariable = variable;
    at = byte === SPACE ? end + 1 : end;
  }
  store.size = size;
  store.count = count;
  state.line = line;
  state.lineStart = lineStart;
  state.isOpen = isOpen;
  state.highestVariable = highestVariable;
  return at;
}
