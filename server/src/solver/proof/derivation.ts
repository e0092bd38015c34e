import type { ClauseList } from '../../dimacs/formula';
import type { Task } from '../task';

/**
 * The lemmas that a refutation needs, in order; the last is the empty clause. As in LRAT, input clause i
 * (from 0) has the id i + 1, and lemma i has the id `inputCount` + i + 1.
 */
export interface Derivation {
  inputCount: number;
  lemmas: ClauseList;
  /** Lemma i's are `antecedents[antecedentOffsets[i]]` up to the next offset. */
  antecedentOffsets: Int32Array;
  /** Ids in the order of propagation, the falsified clause last. A negative id opens a RAT case. */
  antecedents: Int32Array;
}

export function antecedentsOf(derivation: Derivation, lemma: number): Int32Array {
  const { antecedents, antecedentOffsets } = derivation;
  return antecedents.subarray(antecedentOffsets[lemma], antecedentOffsets[lemma + 1]);
}

/** Collects the checker's log (see checker/analysis.ts), which runs backwards and numbers lemmas with gaps. */
export class DerivationLog {
  private readonly pieces: { items: Int32Array; starts: number[] }[] = [];
  private lemmaCount = 0;
  private literalCount = 0;
  private antecedentCount = 0;

  get byteCount(): number {
    return 4 * (this.literalCount + this.antecedentCount + 4 * this.lemmaCount);
  }

  /** Takes whole entries. */
  append(items: Int32Array): void {
    const starts: number[] = [];
    for (let start = 0; start < items.length;) {
      const hintsStart = start + 2 + items[start + 1];
      const end = items.indexOf(0, hintsStart);
      starts.push(start);
      this.literalCount += items[start + 1];
      this.antecedentCount += end - hintsStart;
      start = end + 1;
    }
    this.lemmaCount += starts.length;
    this.pieces.push({ items, starts });
  }

  /** No number in the log is above `highestNumber`. `decode` turns the checker's literals into DIMACS. */
  *finish(inputCount: number, highestNumber: number, decode: (literal: number) => number): Task<Derivation> {
    const derivation = this.allocate(inputCount);
    const { lemmas, antecedents, antecedentOffsets } = derivation;
    const ids = new Int32Array(highestNumber + 1);
    const idOf = (number: number): number => (number <= inputCount ? number : ids[number]);
    let [lemma, literalCount, antecedentCount] = [0, 0, 0];
    for (let piece = this.pieces.pop(); piece; piece = this.pieces.pop()) {
      const { items, starts } = piece;
      for (const start of starts.reverse()) {
        let at = start + 2;
        for (const end = at + items[start + 1]; at < end; at++) {
          const literal = decode(items[at]);
          lemmas.literals[literalCount++] = literal;
          lemmas.variableCount = Math.max(lemmas.variableCount, Math.abs(literal));
        }
        for (; items[at] !== 0; at++) {
          antecedents[antecedentCount++] = items[at] < 0 ? -idOf(-items[at]) : idOf(items[at]);
        }
        ids[items[start]] = inputCount + ++lemma;
        lemmas.offsets[lemma] = literalCount;
        antecedentOffsets[lemma] = antecedentCount;
      }
      yield;
    }
    return derivation;
  }

  private allocate(inputCount: number): Derivation {
    const offsets = new Int32Array(this.lemmaCount + 1);
    return {
      inputCount,
      lemmas: { variableCount: 0, literals: new Int32Array(this.literalCount), offsets },
      antecedentOffsets: new Int32Array(this.lemmaCount + 1),
      antecedents: new Int32Array(this.antecedentCount),
    };
  }
}
