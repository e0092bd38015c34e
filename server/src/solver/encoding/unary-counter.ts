import { HelperKind, type ClauseSink, type Stretch } from './sink';

/** Two counts are added by a clause for each pair of their digits while there are at most this many pairs. */
const MAX_DIRECT_PAIRS = 100;

/**
 * Counts true literals in unary: digit i says that more than i are true. Small counts are added as in the
 * totalizer (Bailleux and Boufkhad) and large ones by odd-even merging (Asín et al.), which gives
 * O(n log² k) clauses on which unit propagation finds every consequence of the bound.
 */
export class UnaryCounter {
  /** For an upper bound, true literals force digits; for a lower bound, digits force true literals. */
  constructor(
    private readonly sink: ClauseSink,
    private readonly bound: 'upper' | 'lower',
    private readonly digitKind: HelperKind,
  ) {}

  /** The first `width` digits. */
  count(literals: number[], width: number, stretch: Stretch = { from: 0, to: literals.length }): number[] {
    const { from, to } = stretch;
    if (to - from === 1) return [literals[from]];
    const middle = (from + to + 1) >> 1;
    const left = this.count(literals, width, { from, to: middle });
    const right = this.count(literals, width, { from: middle, to });
    return this.add(
      left,
      right,
      width,
      (digit) => this.sink.newHelper(this.digitKind, stretch, digit + 1),
      stretch,
    );
  }

  private add(
    left: number[],
    right: number[],
    width: number,
    newDigit: (digit: number) => number,
    stretch: Stretch,
  ): number[] {
    if (left.length * right.length <= MAX_DIRECT_PAIRS) return this.addDirectly(left, right, width, newDigit);
    const newWire = (): number => this.sink.newHelper(HelperKind.CountingStep, stretch, 0);
    const addHalves = (parity: number, halfWidth: number): number[] => {
      const isInHalf = (_: number, digit: number): boolean => digit % 2 === parity && digit < 2 * halfWidth;
      return this.add(left.filter(isInHalf), right.filter(isInHalf), halfWidth, newWire, stretch);
    };
    const odd = addHalves(0, (width >> 1) + 1);
    const even = addHalves(1, width >> 1);
    const sum = [odd[0]];
    for (let index = 0; sum.length < Math.min(width, left.length + right.length); index++) {
      const first = sum.length;
      const pair = [even.slice(index, index + 1), odd.slice(index + 1, index + 2)] as const;
      sum.push(...this.addDirectly(...pair, width - first, (digit) => newDigit(first + digit)));
    }
    return sum;
  }

  private addDirectly(
    left: number[],
    right: number[],
    width: number,
    newDigit: (digit: number) => number,
  ): number[] {
    if (left.length === 0 || right.length === 0) return [...left, ...right].slice(0, width);
    const sum = Array.from({ length: Math.min(width, left.length + right.length) }, (_, digit) =>
      newDigit(digit),
    );
    for (let inLeft = 0; inLeft <= left.length; inLeft++) {
      for (let inRight = 0; inRight <= right.length && inLeft + inRight <= sum.length; inRight++) {
        const total = inLeft + inRight;
        // A digit that does not exist (NaN or undefined here) is a constant that the clause does not need.
        if (this.bound === 'upper' && total > 0) {
          this.sink.addClause([-left[inLeft - 1], -right[inRight - 1], sum[total - 1]].filter(Boolean));
        } else if (this.bound === 'lower' && total < sum.length) {
          this.sink.addClause([left[inLeft], right[inRight], -sum[total]].filter(Boolean));
        }
      }
    }
    return sum;
  }
}
