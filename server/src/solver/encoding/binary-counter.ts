import { HelperKind, type ClauseSink, type Stretch } from './sink';
import { forbidEven } from './xor';

/** At most `bound` of the literals are true, by a network of adders (Warners): O(n) clauses for any bound. */
export function encodeByAdders(sink: ClauseSink, literals: number[], bound: number): void {
  const bits = countInBinary(sink, literals);
  const isSet = (bit: number): boolean => ((bound >> bit) & 1) === 1;
  for (let bit = 0; bit < bits.length; bit++) {
    if (isSet(bit)) continue;
    const higher = bits.filter((_, other) => other > bit && isSet(other));
    sink.addClause([bits[bit], ...higher].map((literal) => -literal));
  }
}

/** The bits of the number of true literals, lowest first. */
function countInBinary(sink: ClauseSink, literals: number[]): number[] {
  const stretch: Stretch = { from: 0, to: literals.length };
  const bits: number[] = [];
  for (let column = [...literals]; column.length > 0;) {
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
    bits.push(column[column.length - 1]);
    column = carries;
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
