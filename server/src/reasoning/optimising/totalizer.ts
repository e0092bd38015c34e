/**
 * The incremental totalizer (Martins, Joshi, Manquinho and Lynce, CP 2014): a tree that counts false wishes
 * in unary. Its digits are made only when they are asked for, since most counters never get past two.
 */

/** The wishes from index `from` up to `to`. Digit i is forced true when more than i of them are false. */
interface Node {
  from: number;
  to: number;
  digits: number[];
  halves?: [Node, Node];
}

export interface DigitSink {
  newDigit(from: number, to: number, count: number): number;
  addClause(literals: number[]): void;
}

export class Totalizer {
  private readonly root: Node;

  constructor(
    readonly wishes: readonly number[],
    private readonly sink: DigitSink,
  ) {
    this.root = this.nodeOf(0, wishes.length);
  }

  /** A literal that is forced true when `count` or more wishes fail. There must be that many. */
  atLeast(count: number): number {
    this.widen(this.root, count);
    return this.root.digits[count - 1];
  }

  private nodeOf(from: number, to: number): Node {
    if (to - from === 1) return { from, to, digits: [-this.wishes[from]] };
    const middle = (from + to) >> 1;
    return { from, to, digits: [], halves: [this.nodeOf(from, middle), this.nodeOf(middle, to)] };
  }

  private widen({ from, to, digits, halves }: Node, width: number): void {
    const most = Math.min(width, to - from);
    if (!halves || digits.length >= most) return;
    for (const half of halves) this.widen(half, width);
    const [left, right] = [halves[0].digits, halves[1].digits];
    for (let count = digits.length + 1; count <= most; count++) {
      const digit = this.sink.newDigit(from, to, count);
      digits.push(digit);
      for (let inLeft = Math.max(0, count - right.length); inLeft <= Math.min(count, left.length); inLeft++) {
        const clause = [digit];
        if (inLeft > 0) clause.push(-left[inLeft - 1]);
        if (inLeft < count) clause.push(-right[count - inLeft - 1]);
        this.sink.addClause(clause);
      }
    }
  }
}
