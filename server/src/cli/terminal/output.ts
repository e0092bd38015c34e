/**
 * Writes straight to the descriptors. Node's streams take milliseconds to load, and would queue a huge model
 * in memory when a pipe is slow.
 */
import { writeSync } from 'node:fs';
import { ByteWriter } from '../../dimacs/byte-writer';
import { printable } from '../../dimacs/text';
import { writeValues, type Chunks } from '../../dimacs/write';
import { FileError } from '../../platform/file-error';
import type { Status } from '../../protocol/run';
import { interrupt } from './interrupt';

const STANDARD_OUTPUT = 1;
const STANDARD_ERROR = 2;
const HELP_WIDTH = 80;
const ERASE_LINE = '\r\x1b[K';
const COMMA = 0x2c;
const VERDICTS = { sat: 'SATISFIABLE', unsat: 'UNSATISFIABLE', unknown: 'UNKNOWN' };

export const EXIT_CODES: Record<Status, number> = { sat: 10, unsat: 20, unknown: 0 };
/** As in the MaxSAT Evaluation. */
export const OPTIMUM_EXIT_CODE = 30;

const closed = new Set<number>();
let isStatusShown = false;

function writeAll(descriptor: number, piece: string | Uint8Array): void {
  const bytes = typeof piece === 'string' ? Buffer.from(piece) : piece;
  // A Windows console takes UTF-8 only through Node's stream.
  const stream = process.platform === 'win32' ? [process.stdout, process.stderr][descriptor - 1] : undefined;
  if (stream?.isTTY) return void stream.write(bytes);
  for (let at = 0; at < bytes.length && !closed.has(descriptor);) {
    try {
      at += writeSync(descriptor, bytes, at);
    } catch (error) {
      recover(descriptor, error as NodeJS.ErrnoException);
    }
  }
}

/** Waits for a full pipe. A closed one, as after `| head`, is no error: the work just ends. */
function recover(descriptor: number, error: NodeJS.ErrnoException): void {
  if (error.code === 'EAGAIN') return void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
  closed.add(descriptor);
  if (descriptor === STANDARD_ERROR) return;
  if (error.code === 'EPIPE' || error.code === 'ECONNRESET' || error.code === 'EOF') interrupt();
  else throw new FileError('write', 'standard output', error);
}

/** Replaces the line of progress on a terminal. Any other output erases it first. */
export function showStatusLine(text: string): void {
  if (isStatusShown || text) writeAll(STANDARD_ERROR, ERASE_LINE + text);
  isStatusShown = text !== '';
}

/** Writes as it is: a file's own text must go through `printable` first. */
export function write(content: string | Chunks): void {
  showStatusLine('');
  for (const piece of typeof content === 'string' ? [content] : content) {
    if (closed.has(STANDARD_OUTPUT)) return;
    writeAll(STANDARD_OUTPUT, piece);
  }
}

/** One line, with control characters escaped. */
export function printLine(text: string): void {
  write(`${printable(text)}\n`);
}

export function printComment(text: string): void {
  printLine(`c ${text}`.trimEnd());
}

/** One line on standard error, with control characters escaped. */
export function printError(text: string): void {
  showStatusLine('');
  writeAll(STANDARD_ERROR, `${printable(text)}\n`);
}

export function verdictOf(status: Status): string {
  return VERDICTS[status];
}

export function printStatus(status: Status): void {
  printLine(`s ${verdictOf(status)}`);
}

/** `v` lines closed by 0. With a `lineWidth` of Infinity there is one line. */
export function printValues(values: ArrayLike<number>, lineWidth?: number): void {
  write(writeValues(values, lineWidth));
}

/** One line of JSON. An `Int32Array` anywhere in it becomes a list, however long. */
export function printJson(value: unknown): void {
  const writer = new ByteWriter();
  const chunks = function* (): Chunks {
    yield* jsonChunks(writer, value);
    writer.text('\n');
    yield writer.take();
  };
  write(chunks());
}

function* jsonChunks(writer: ByteWriter, value: unknown): Chunks {
  if (writer.isFull) yield writer.take();
  if (value instanceof Int32Array && value.length > 0) {
    writer.text('[');
    for (let at = 0; at < value.length; at++) {
      writer.number(value[at], at + 1 < value.length ? COMMA : 0x5d);
      if (writer.isFull) yield writer.take();
    }
  } else if (typeof value === 'object' && value !== null) {
    const isList = Array.isArray(value) || value instanceof Int32Array;
    const entries = Array.isArray(value) ? value.entries() : Object.entries(value);
    let separator = '';
    writer.text(isList ? '[' : '{');
    for (const [key, item] of entries) {
      if (item === undefined && !isList) continue;
      writer.text(isList ? separator : `${separator}${printable(JSON.stringify(key))}:`);
      separator = ',';
      yield* jsonChunks(writer, item);
    }
    writer.text(isList ? ']' : '}');
  } else writer.text(printable(JSON.stringify(value ?? null)));
}

/** Breaks text into indented lines for a help page. */
export function wrapped(text: string, indent = 0): string {
  const lines = text.match(new RegExp(`\\S(?:.{0,${HELP_WIDTH - indent - 1}}(?=\\s|$)|\\S*)`, 'g')) ?? [];
  return lines.map((line) => ' '.repeat(indent) + line).join('\n');
}
