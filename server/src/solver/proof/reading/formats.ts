import { detectEncoding } from '../../../dimacs/text';
import type { ProofFormat } from '../result';
import { ADDITION, BinaryReader, DELETION } from './binary-reader';
import { BinaryFratReader, ORIGINAL, TextFratReader } from './frat-readers';
import { BadStepError, type StepReader } from './step-reader';
import { TextReader } from './text-reader';

const SAMPLE_BYTES = 1 << 20;
const SAMPLE_STEPS = 200;
/** FRAT restates the clauses of the formula, each after an `o` and its id. */
export const FRAT_STEP = /^[ \t]*[oi][ \t]+([xb][ \t]+)?\d+[ \t]+(-?\d+[ \t]+)*0(\s|$)/m;
const ODD_CHARACTER = /^[^cs%\r\n]*[\u0080-\uffff]/m;

export function readerOf(chunks: readonly Uint8Array[], { kind, binary }: ProofFormat): StepReader {
  if (kind === 'frat') return new (binary ? BinaryFratReader : TextFratReader)(chunks, false);
  return new (binary ? BinaryReader : TextReader)(chunks, kind === 'lrat');
}

/** The first bytes of a file, in one piece. */
export function headOf(chunks: readonly Uint8Array[]): Uint8Array {
  const total = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
  const head = new Uint8Array(Math.min(total, SAMPLE_BYTES));
  for (let index = 0, size = 0; size < head.length; size += chunks[index++].length) {
    head.set(chunks[index].subarray(0, head.length - size), size);
  }
  return head;
}

/** A text proof can start with `d` too, but holds no zero byte. Nor does a model whose first name starts with `a`. */
export function isBinaryProof(head: Uint8Array): boolean {
  // An id follows the `o` of FRAT, where UTF-16 has a zero.
  const isStep = head[0] === ADDITION || head[0] === DELETION || (head[0] === ORIGINAL && head[1] !== 0);
  return isStep && head.includes(0);
}

/** A text proof in ASCII, if PowerShell has saved it as UTF-16 or it was copied from a page with odd spaces and dashes. */
export function inPlainText(chunks: readonly Uint8Array[]): readonly Uint8Array[] {
  const head = headOf(chunks);
  if (isBinaryProof(head)) return chunks;
  const { encoding } = detectEncoding(head);
  if (encoding === 'utf-8' && !ODD_CHARACTER.test(new TextDecoder().decode(head))) return chunks;
  const [decoder, encoder] = [new TextDecoder(encoding), new TextEncoder()];
  return chunks.map((chunk) => {
    const text = decoder.decode(chunk, { stream: true }).replace(/[\u2010-\u2015\u2212]/g, '-');
    // The no-break space of Latin-1 is not UTF-8, and is decoded as U+FFFD.
    return encoder.encode(text.replace(/[\u00a0\u2000-\u200a\u202f\u3000\ufffd]/g, ' '));
  });
}

/** No proof says what it is, so this goes by which reading of its first steps makes sense. */
export function detectFormat(chunks: readonly Uint8Array[], clauseCount: number): ProofFormat {
  const head = headOf(chunks);
  const binary = isBinaryProof(head);
  if (binary ? head[0] === ORIGINAL : FRAT_STEP.test(new TextDecoder().decode(head)))
    return { kind: 'frat', binary };
  const isLrat = binary ? isBinaryLrat(chunks) : isTextLrat(head, clauseCount);
  return { kind: isLrat ? 'lrat' : 'drat', binary };
}

function isBinaryLrat(chunks: readonly Uint8Array[]): boolean {
  const asDrat = readableBytes(new BinaryReader(chunks, false));
  return asDrat !== Infinity && readableBytes(new BinaryReader(chunks, true)) > asDrat;
}

/** How far the reader gets: Infinity if the sample has no fault. */
function readableBytes(reader: StepReader): number {
  let readable = 0;
  try {
    while (reader.step < SAMPLE_STEPS && reader.next()) readable = reader.bytesRead;
    return Infinity;
  } catch (error) {
    if (error instanceof BadStepError) return readable;
    throw error;
  }
}

/** An LRAT line has `d` after its id, or two zeros. A DRAT line with two steps rarely starts with a new id. */
function isTextLrat(head: Uint8Array, clauseCount: number): boolean {
  const lines = new TextDecoder().decode(head).match(/^[ \t]*[-+\dd].*/gm) ?? [];
  const sample = lines.slice(0, SAMPLE_STEPS).map((line) => line.split('c')[0].trim().split(/\s+/));
  const hasTwoZeros = (words: string[]): boolean => words.filter((word) => word === '0').length === 2;
  const [first] = sample;
  if (!first || !(Number(first[0]) >= 0)) return false;
  if (first[1] === 'd') return true;
  if (!hasTwoZeros(first) || first.includes('d')) return false;
  return Number(first[0]) > clauseCount || sample.some((words) => words[1] === 'd');
}
