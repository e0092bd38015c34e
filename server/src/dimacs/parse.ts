import type { ParseOptions, ParseResult } from './parse-result';
import { conclude } from './review/conclude';
import { Decoder } from './scanning/input/decoder';
import { LineBuffer } from './scanning/input/line-buffer';
import { finishScan, scan } from './scanning/scan';
import { ScanState } from './scanning/state';

export type { ParseOptions, ParseResult };

/** Reads a file in chunks that may be cut anywhere. No content makes it throw. */
export class Parser {
  private readonly state: ScanState;
  private readonly decoder: Decoder;
  private readonly lines: LineBuffer;

  constructor(options: ParseOptions = {}) {
    this.state = new ScanState(options);
    this.lines = new LineBuffer(this.state, (bytes) => scan(this.state, bytes));
    this.decoder = new Decoder(this.state, (bytes) => this.lines.write(bytes));
  }

  /** True once further input can change nothing, such as past a limit: stop reading and call `end`. */
  get isFinished(): boolean {
    return this.state.isHalted;
  }

  /** The chunk may be reused as soon as this returns. One parser takes either bytes or text. */
  write(chunk: Uint8Array | string): void {
    if (typeof chunk !== 'string' && !ArrayBuffer.isView(chunk))
      throw new TypeError('The parser takes a string or a Uint8Array.');
    if (!this.state.isHalted) this.decoder.write(chunk);
  }

  end(): ParseResult {
    this.decoder.end();
    this.lines.end();
    finishScan(this.state);
    return conclude(this.state);
  }
}

/** Reads DIMACS CNF or one of its dialects. No content makes it throw: what is wrong is in `problems` and `refusal`. */
export function parse(input: string | Uint8Array, options?: ParseOptions): ParseResult {
  const parser = new Parser(options);
  parser.write(input);
  return parser.end();
}
