const MAX_LOG_LINE = 2000;
const ANSWER_LINE = /^[sv][ \t]/;
const COST_LINE = /^o[ \t]+(\S+)$/;

/** Parts one of a solver's streams into its answer (`s` and `v` lines) and its log, in bounded memory. */
export class Transcript {
  answer = '';
  /** Set when the answer is longer than any model of the formula could be. */
  isOverflowed = false;
  /** The last line of the log, which often says why a solver gave up. */
  lastWords = '';
  /** From a MaxSAT solver's last `o` line. */
  lastCost?: string;
  private line = '';
  private isInAnswer = false;
  /** Whether an `o` line has come since the last values, so that further ones are a better model. */
  private isModelOver = false;

  constructor(
    private readonly maxAnswerLength: number,
    private readonly onLog: (text: string) => void,
  ) {}

  readonly write = (text: string): void => {
    let log = '';
    for (const piece of text.split(/(?<=\n)/)) {
      const room = this.isInAnswer ? this.maxAnswerLength - this.answer.length : MAX_LOG_LINE;
      if (this.line.length <= room) {
        const wasShort = this.line.length < 2;
        this.line += piece;
        if (wasShort) this.isInAnswer = ANSWER_LINE.test(this.line);
      } else if (this.isInAnswer) this.isOverflowed = true;
      if (piece.endsWith('\n')) log += this.takeLine();
    }
    if (log) this.onLog(log);
  };

  end(): void {
    if (this.line) this.write('\n');
  }

  /** Returns what the log gets of the line. A model of a million values would only flood it. */
  private takeLine(): string {
    const line = this.line.trimEnd();
    const isValues = this.isInAnswer && line.startsWith('v');
    if (isValues && this.isModelOver) this.answer = this.answer.replace(/^v.*\n/gm, '');
    this.isModelOver = !isValues && (this.isModelOver || COST_LINE.test(line));
    if (this.isInAnswer && this.answer.length + line.length > this.maxAnswerLength) this.isOverflowed = true;
    else if (this.isInAnswer) this.answer += `${line}\n`;
    else if (line.length > 1) this.lastWords = line.slice(0, MAX_LOG_LINE);
    this.lastCost = COST_LINE.exec(line)?.[1] ?? this.lastCost;
    this.line = '';
    this.isInAnswer = false;
    return isValues ? '' : `${line.slice(0, MAX_LOG_LINE)}\n`;
  }
}
