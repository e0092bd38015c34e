import type { ProofFailed } from '../result';

export const END = -1;
const MAX_VARIABLE = 2 ** 31 - 1;
const LITERALS_SHOWN = 12;

/** A list that is refilled for each step. Doubles, since LRAT ids may pass 32 bits. */
export class NumberList {
  items = new Float64Array(64);
  size = 0;

  push(item: number): void {
    if (this.size === this.items.length) {
      const items = new Float64Array(2 * this.size);
      items.set(this.items);
      this.items = items;
    }
    this.items[this.size++] = item;
  }

  view(): Float64Array {
    return this.items.subarray(0, this.size);
  }
}

export class BadStepError extends Error {
  constructor(readonly failure: ProofFailed) {
    super(failure.message);
  }
}

/** Walks through a proof. The fields describe the step that `next` has just read. */
export abstract class StepReader {
  /** From 1. */
  step = 0;
  /** Where the step starts, in a text proof. */
  line?: number;
  isDeletion = false;
  readonly literals = new NumberList();
  /** LRAT only: the id of the added clause, and its hints or the deleted ids. */
  id = 0;
  readonly ids = new NumberList();
  /** Once a step has been met that the checkers have no rule for: what it uses, and where. */
  unsupported?: string;
  private chunk: Uint8Array = new Uint8Array(0);
  private position = 0;
  private nextChunk = 0;
  private earlierBytes = 0;

  constructor(
    private readonly chunks: readonly Uint8Array[],
    protected readonly isLrat: boolean,
  ) {}

  get bytesRead(): number {
    return this.earlierBytes + this.position;
  }

  /** False at the end of the proof. Throws BadStepError on a step that cannot be read. */
  next(): boolean {
    this.literals.size = this.ids.size = 0;
    if (!this.findStep()) return false;
    this.step++;
    this.readHead();
    if (!(this.isLrat && this.isDeletion)) this.readList(this.literals, MAX_VARIABLE);
    if (this.isLrat) this.readList(this.ids, Number.MAX_SAFE_INTEGER);
    return true;
  }

  /** The step in hand, and a `cause` that goes on from "Step 3 (line 4)". */
  failure(cause: string): ProofFailed {
    const { step, line } = this;
    if (line === undefined) return { status: 'failed', step, message: `Step ${step} ${cause}.` };
    return { status: 'failed', step, line, message: `Step ${step} (line ${line}) ${cause}.` };
  }

  describeClause(): string {
    if (this.literals.size === 0) return 'the empty clause';
    const shown = this.literals.view().subarray(0, LITERALS_SHOWN).join(' ');
    return `the clause "${shown}${this.literals.size > LITERALS_SHOWN ? ' ...' : ''} 0"`;
  }

  protected abstract findStep(): boolean;
  /** Sets `isDeletion` and `id`. */
  protected abstract readHead(): void;
  protected abstract readNumber(): number;

  protected noteUnsupported(rule: string): void {
    this.unsupported ??= this.line === undefined ? rule : `${rule} (line ${this.line})`;
  }

  protected reject(cause: string): never {
    throw new BadStepError(this.failure(cause));
  }

  protected rejectCutOff(): never {
    this.reject('has no closing 0: the proof is cut off');
  }

  protected readByte(): number {
    return this.position < this.chunk.length ? this.chunk[this.position++] : this.readFromNextChunk();
  }

  private readFromNextChunk(): number {
    while (this.nextChunk < this.chunks.length) {
      this.earlierBytes += this.chunk.length;
      this.chunk = this.chunks[this.nextChunk++];
      this.position = 0;
      if (this.chunk.length > 0) return this.chunk[this.position++];
    }
    return END;
  }

  private readList(list: NumberList, limit: number): void {
    for (let item = this.readNumber(); item !== 0; item = this.readNumber()) {
      if (!(Math.abs(item) <= limit)) this.reject(`has a number past the limit of ${limit}`);
      list.push(item);
    }
  }
}
