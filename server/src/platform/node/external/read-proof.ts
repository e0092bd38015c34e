import { createReadStream } from 'node:fs';
import { ProofStore } from '../../../solver/proof/store';

/** FRAT, which CryptoMiniSat writes, opens by restating the first clause of the formula. */
const FRAT_START = /^o +\d/;
const FRAT_STEP = /^(?:a|(d)) +\d+ +((?:-?[1-9]\d* +)*0)/;

/** The proof in a form that the checker reads. Reading stops once the store is past its cap. */
export async function readProof(
  path: string,
  megabytes: number | undefined,
  signal: AbortSignal,
): Promise<ProofStore> {
  const store = new ProofStore(megabytes);
  let convert: ((chunk: Buffer) => Uint8Array) | undefined;
  for await (const chunk of createReadStream(path, { highWaterMark: 2 ** 20, signal })) {
    convert ??= FRAT_START.test(chunk.toString('latin1', 0, 16))
      ? fratConverter()
      : (bytes): Uint8Array => bytes;
    store.append(convert(chunk));
    if (store.isOverflowed) break;
  }
  return store;
}

/** Text FRAT less its ids, hints and bookkeeping is DRAT. Each line stays a line, so that messages point at the right one. */
function fratConverter(): (chunk: Buffer) => Uint8Array {
  let unfinished = '';
  return (chunk) => {
    const lines = (unfinished + chunk.toString('latin1')).split('\n');
    unfinished = lines.pop() ?? '';
    const steps = lines.map((line) => {
      const step = FRAT_STEP.exec(line);
      return step ? `${step[1] ? 'd ' : ''}${step[2]}\n` : '\n';
    });
    return Buffer.from(steps.join(''), 'latin1');
  };
}
