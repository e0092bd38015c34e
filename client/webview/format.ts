import type { NamedLiteral } from '../../server/src/protocol/run';

const WHOLE = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });
const COMPACT = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });
const LONGEST_COUNT = 21;
const DECIMALS = 8;

export function whole(value: number | bigint): string {
  return WHOLE.format(value);
}

/** Three digits and a unit, as in `12.3K`. */
export function compact(value: number): string {
  return COMPACT.format(value);
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${whole(count)} ${count === 1 ? noun : plural}`;
}

/**
 * A count of models can have a million digits, and a weighted one any exponent. A long one is cut, not rounded,
 * so a lower bound stays one.
 */
export function hugeCount(text: string): string {
  const [, sign, before, after = '', power] = /^(-?)(\d+)(?:\.(\d+))?(?:e(.+))?$/.exec(text) ?? [];
  const cut = (digits: string, length: number): string =>
    `${digits && '.'}${digits.slice(0, length)}${digits.length > length ? '…' : ''}`;
  if (!power && before.length <= LONGEST_COUNT) return sign + whole(BigInt(before)) + cut(after, DECIMALS);
  const exponent = String(Number(power ?? 0) + before.length - 1).replace(
    /./g,
    (each) => '⁻⁰¹²³⁴⁵⁶⁷⁸⁹'['-0123456789'.indexOf(each)],
  );
  return `${sign}${before[0]}${cut(before.slice(1) + after, 3)} × 10${exponent}`;
}

export function duration(seconds: number): string {
  if (seconds < 0.9995) return `${Math.max(1, Math.round(seconds * 1000))} ms`;
  if (seconds < 59.95) return `${seconds.toFixed(seconds < 9.995 ? 2 : 1)} s`;
  const total = Math.round(seconds);
  if (total < 3600) return `${Math.floor(total / 60)} min ${total % 60} s`;
  return `${Math.floor(total / 3600)} h ${Math.floor((total % 3600) / 60)} min`;
}

/** A name of digits is quoted, or it would pass for the number of another variable. */
export function variableName({ variable, name }: { variable: number; name?: string }): string {
  return name !== undefined && /^-?\d+$/.test(name) ? `"${name}"` : (name ?? String(variable));
}

export function literalName({ literal, name }: NamedLiteral): string {
  const text = variableName({ variable: Math.abs(literal), name });
  if (literal > 0) return text;
  return text.startsWith('¬') ? text.slice(1) : `¬${text}`;
}

/** `restartInterval` as "Restart interval". */
export function inWords(identifier: string): string {
  const words = identifier.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace(/lbd/, 'LBD');
  return words[0].toUpperCase() + words.slice(1);
}
