import { HelperKind, negated, type ClauseSink, type Stretch } from './sink';
import { forbidEven } from './xor';

/** A bit of the sum to which nothing adds. */
const NEVER_SET = 0;

/** At most `bound` of the literals are true, by a network of adders (Warners): O(n) clauses for any bound. */
export function encodeByAdders(sink: ClauseSink, literals: number[], bound: number): void {
  forbidAbove(sink, addInBinary(sink, [literals], { from: 0, to: literals.length }), BigInt(bound));
}

/** The positive weights of the true literals add up to at most `bound`, which is less than all of them. */
export function encodeSumByAdders(
  sink: ClauseSink,
  literals: number[],
  weights: bigint[],
  bound: bigint,
): void {
  const columns: number[][] = [];
  weights.forEach((weight, at) => {
    for (let bit = 0; weight > 0n; bit++, weight >>= 1n) {
      columns[bit] ??= [];
      if (weight & 1n) columns[bit].push(literals[at]);
    }
  });
  forbidAbove(sink, addInBinary(sink, columns, { from: 0, to: literals.length }), bound);
}

function forbidAbove(sink: ClauseSink, bits: number[], bound: bigint): void {
  const isSet = (bit: number): boolean => ((bound >> BigInt(bit)) & 1n) === 1n;
  for (let bit = 0; bit < bits.length; bit++) {
    if (isSet(bit)) continue;
    const together = [bits[bit], ...bits.filter((_, other) => other > bit && isSet(other))];
    if (!together.includes(NEVER_SET)) sink.addClause(negated(together));
  }
}

/** The bits of the sum, lowest first. A true literal in column i adds 2 to the power of i. */
function addInBinary(sink: ClauseSink, columns: number[][], stretch: Stretch): number[] {
  const bits: number[] = [];
  for (let column = [...columns[0]]; column.length > 0 || bits.length < columns.length;) {
    const carries: number[] = [];
    for (let next = 0; column.length - next > 1;) {
      const inputs = column.slice(next, next + 3);
      next += inputs.length;
      const sum = sink.newHelper(HelperKind.CountingStep, stretch, 0);
      const carry = sink.newHelper(HelperKind.CountingStep, stretch, 0);
      forbidEven(sink, [...inputs, -sum]);
      defineCarry(sink, inputs, carry);
      column.push(sum);
      carries.push(carry);
    }
    bits.push(column.at(-1) ?? NEVER_SET);
    column = [...(columns.at(bits.length) ?? []), ...carries];
  }
  return bits;
}

/** The carry is true exactly when two of the two or three inputs are. */
function defineCarry(sink: ClauseSink, inputs: number[], carry: number): void {
  inputs.forEach((input, index) => {
    for (const other of inputs.slice(index + 1)) sink.addClause([-input, -other, carry]);
    sink.addClause([...inputs.filter((_, each) => each !== index), -carry]);
  });
}
