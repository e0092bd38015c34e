/** Reading what a solver left, and telling a model from a proof. */
import { decodeText, detectEncoding } from '../../dimacs/text';
import { readChunks } from '../../platform/node/files/read-chunks';
import { headOf, isBinaryProof } from '../../solver/proof/reading/formats';
import { interruption } from '../terminal/interrupt';
import { shownPath } from '../load';
import { withProgress } from '../terminal/progress';
import { Refused } from '../usage/subcommand';

export async function readEvidence(path: string, megabytes: number): Promise<Uint8Array[]> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const read = async (): Promise<void> => {
    for await (const chunk of readChunks(path, { signal: interruption })) {
      size += chunk.length;
      if (size > megabytes * 2 ** 20) {
        throw new Refused(
          `${shownPath(path)} is larger than the ${megabytes} MB that --memory-limit leaves for it.`,
        );
      }
      // A short read may be a view of a long buffer.
      chunks.push(chunk.length < chunk.buffer.byteLength ? new Uint8Array(chunk) : chunk);
    }
  };
  await withProgress(() => `reading ${Math.floor(size / 1e6)} MB of evidence`, read);
  const head = headOf(chunks);
  if (isFrat(head)) throw new Refused(`${shownPath(path)} is a FRAT proof. Only DRAT and LRAT are read.`);
  return isUtf16(head) ? [Buffer.from(decodeText(Buffer.concat(chunks)))] : chunks;
}

/** It starts with the input clauses, each after an `o` and its id. CryptoMiniSat writes it. */
function isFrat(head: Uint8Array): boolean {
  const start = Buffer.from(head.subarray(0, 1000)).toString('latin1');
  return /^o +\d+( +-?\d+)* +0\r?\no /.test(start) || (start.startsWith('o') && start.includes('\0o'));
}

/** As PowerShell's `>` writes it. */
function isUtf16(head: Uint8Array): boolean {
  return !isBinaryProof(head) && detectEncoding(head).encoding !== 'utf-8';
}

/** A single list of literals is taken for a model, since a proof goes on to the empty clause. */
export function isProof(chunks: Uint8Array[]): boolean {
  const head = headOf(chunks);
  if (isBinaryProof(head)) return true;
  const text = new TextDecoder().decode(head);
  if (/^[ \t]*(v[ \t]+-?\d|(s[ \t]+)?SAT|(s[ \t]+)?UNKNOWN)/m.test(text)) return false;
  const steps = text.replace(/^[ \t]*[cs%].*/gm, '').trim();
  if (steps === '' || steps === '0') return true;
  const words = steps.split(/\s+/);
  const firstEnd = words.indexOf('0');
  const isList = firstEnd >= 0 && words.slice(0, firstEnd).every((word) => /^([-+]?\d+|d)$/.test(word));
  return isList && (firstEnd < words.length - 1 || words.includes('d'));
}
