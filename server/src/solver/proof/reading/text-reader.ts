import { END, StepReader } from './step-reader';

const [LINE_FEED, RETURN, SPACE, PLUS, MINUS, ZERO, NINE, DELETION] = new TextEncoder().encode('\n\r +-09d');
/** Comments, the answer of a solver that prints its proof with it, and the header of PicoSAT's RUP files. */
const [COMMENT, STATUS, HEADER] = new TextEncoder().encode('cs%');
/** How a title such as Glucose's `o proof DRUP` starts, and the lines of MiniSat's log. */
const LOG_START = /[A-Zo=|#]/;
const XOR_STEP = /[ix]/;
const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];

export class TextReader extends StepReader {
  /** The first byte that has not been used yet. */
  protected byte = SPACE;
  private currentLine = 1;

  protected findStep(): boolean {
    while (this.findWord()) if ((this.byte <= NINE && this.byte >= PLUS) || !this.skipsLogLine()) return true;
    return false;
  }

  protected findWord(): boolean {
    if (this.bytesRead === 0) this.skipByteOrderMark();
    this.skipBlanks();
    this.line = this.currentLine;
    return this.byte !== END;
  }

  protected readHead(): void {
    if (this.isLrat) {
      this.id = this.readNumber();
      this.skipBlanks();
    }
    this.isDeletion = this.byte === DELETION;
    if (this.isDeletion) this.byte = this.readByte();
  }

  protected readNumber(): number {
    this.skipBlanks();
    let byte = this.byte;
    if (byte === END) this.rejectCutOff();
    const isNegative = byte === MINUS;
    if (isNegative || byte === PLUS) byte = this.readByte();
    if (byte === END) this.rejectCutOff();
    if (byte < ZERO || byte > NINE) this.rejectByte(byte);
    let magnitude = 0;
    for (; byte >= ZERO && byte <= NINE; byte = this.readByte()) magnitude = magnitude * 10 + byte - ZERO;
    if (byte > SPACE) this.rejectByte(byte);
    if (isNegative && magnitude === 0) this.reject('has the number -0');
    this.byte = byte;
    return isNegative ? -magnitude : magnitude;
  }

  /** Passes over the line in hand if it is no step, or none that can be checked. */
  protected skipsLogLine(): boolean {
    if (this.byte === DELETION) return false;
    const letter = String.fromCharCode(this.byte);
    if (XOR_STEP.test(letter)) this.noteUnsupported('XOR reasoning');
    else if (!LOG_START.test(letter)) return false;
    this.skipLine();
    return true;
  }

  protected skipLine(): void {
    while (this.byte !== END && !this.isAtLineEnd()) this.byte = this.readByte();
  }

  protected skipSpaces(): void {
    while (this.byte !== END && this.byte <= SPACE && !this.isAtLineEnd()) this.byte = this.readByte();
  }

  private isAtLineEnd(): boolean {
    return this.byte === LINE_FEED || this.byte === RETURN;
  }

  private rejectByte(byte: number): never {
    const shown = byte > SPACE && byte < 0x7f ? `"${String.fromCharCode(byte)}"` : `the byte ${byte}`;
    this.reject(`has ${shown} where a number should be`);
  }

  private skipByteOrderMark(): void {
    this.byte = this.readByte();
    for (const byte of BYTE_ORDER_MARK) if (this.byte === byte) this.byte = this.readByte();
  }

  private skipBlanks(): void {
    let byte = this.byte;
    let isInComment = false;
    while (
      byte !== END &&
      (byte <= SPACE || (isInComment ||= byte === COMMENT || byte === STATUS || byte === HEADER))
    ) {
      const next = this.readByte();
      if (byte === LINE_FEED || (byte === RETURN && next !== LINE_FEED)) {
        this.currentLine++;
        isInComment = false;
      }
      byte = next;
    }
    this.byte = byte;
  }
}
