import { Parser, type ParseOptions, type ParseResult } from '../../../dimacs/parse';
import { readChunks, type ReadOptions } from './read-chunks';

/** Parses a file, or standard input for `-`, as it streams in. Throws a `FileError` if it can't be read. */
export async function readFormula(
  path: string,
  options: ParseOptions & ReadOptions = {},
): Promise<ParseResult> {
  const parser = new Parser({ ...options, fileName: options.fileName ?? path });
  for await (const chunk of readChunks(path, options)) {
    parser.write(chunk);
    if (parser.isFinished) break;
  }
  return parser.end();
}
