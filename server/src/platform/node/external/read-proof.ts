import { createReadStream } from 'node:fs';
import { ProofStore } from '../../../solver/proof/store';

/** Reading stops once the store is past its cap. */
export async function readProof(
  path: string,
  megabytes: number | undefined,
  signal: AbortSignal,
): Promise<ProofStore> {
  const store = new ProofStore(megabytes);
  for await (const chunk of createReadStream(path, { highWaterMark: 2 ** 20, signal })) {
    store.append(chunk);
    if (store.isOverflowed) break;
  }
  return store;
}
