/** What the platforms' readers have in common. An archive is told by its first bytes, whatever its name. */

export type Packing = 'gzip' | 'xz' | 'bzip2';
export type Chunks = AsyncGenerator<Uint8Array>;

export interface ReadOptions {
  /** Reading then throws the signal's reason. */
  signal?: AbortSignal;
  /** Bytes as they are on disk. A pipe has no total. */
  onProgress?: (bytesRead: number, totalBytes?: number) => void;
}

export const SIGNATURE_BYTES = 10;
const SIGNATURES: [Packing | 'zip' | 'Zstandard' | '7-Zip' | 'LZMA', string[]][] = [
  ['gzip', ['1f8b08']],
  ['xz', ['fd377a585a00']],
  [
    'bzip2',
    [...'123456789'].flatMap((level) => [`425a683${level}314159265359`, `425a683${level}177245385090`]),
  ],
  ['zip', ['504b0304']],
  ['Zstandard', ['28b52ffd']],
  ['7-Zip', ['377abcaf271c']],
  ['LZMA', ['5d0000']],
];

export function signatureOf(head: Uint8Array): (typeof SIGNATURES)[number][0] | undefined {
  const digits = Array.from(head.subarray(0, SIGNATURE_BYTES), (byte) => byte.toString(16).padStart(2, '0'));
  const hex = digits.join('');
  return SIGNATURES.find(([, starts]) => starts.some((start) => hex.startsWith(start)))?.[0];
}
