/** A browser brings a decoder for gzip, and for nothing else. */
import type { Chunks, Packing } from '../reading';

export async function* unpack(packing: Packing, source: Chunks): Chunks {
  if (packing !== 'gzip')
    throw new Error(`it is packed with ${packing}, and in a browser only gzip is read. Unpack it first`);
  const stored = new ReadableStream<BufferSource>({
    async pull(controller) {
      const next = await source.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value as BufferSource);
    },
  });
  const reader = stored.pipeThrough(new DecompressionStream('gzip')).getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } catch (cause) {
    const message =
      "its gzip data is damaged, cut off, or several archives joined, which a browser can't read";
    throw new Error(message, { cause });
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}
