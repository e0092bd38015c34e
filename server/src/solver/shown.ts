const MAX_LENGTH = 40;

/** A caller's wrong value, short and free of control characters, for an error message. */
export function shown(value: unknown): string {
  if (typeof value === 'string') {
    const head = value.length > MAX_LENGTH ? `${value.slice(0, MAX_LENGTH)}…` : value;
    return JSON.stringify(head).replace(/\p{Cc}/gu, '\uFFFD');
  }
  if (Array.isArray(value)) return 'an array';
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return `${value}n`;
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}
