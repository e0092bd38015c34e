/** Circuits with a known answer: multipliers in several encodings, their miters, and parity constraints. */
import { randomClauses, type Dice } from './random-formulas';

/** The clauses that rule out each assignment of the literals with the other parity. */
export function xorClauses(literals: number[], isOdd: boolean): number[][] {
  const clauses: number[][] = [];
  for (let signs = 0; signs < 2 ** literals.length; signs++) {
    const clause = literals.map((literal, index) => ((signs >> index) & 1 ? -literal : literal));
    const trueCount = clause.filter((literal, index) => literal !== literals[index]).length;
    if ((trueCount % 2 === 1) !== isOdd) clauses.push(clause);
  }
  return clauses;
}

/** How a full adder is encoded: by two-input gates, by a wide XOR and a majority, or by AND gates alone. */
export type AdderStyle = 'gates' | 'direct' | 'aig';

class Circuit {
  readonly clauses: number[][] = [];

  constructor(public variableCount: number) {}

  and(a: number, b: number): number {
    const output = ++this.variableCount;
    this.clauses.push([-output, a], [-output, b], [output, -a, -b]);
    return output;
  }

  xor(inputs: number[], style?: AdderStyle): number {
    const [a, b] = inputs;
    if (style === 'aig') return this.and(-this.and(a, b), -this.and(-a, -b));
    this.clauses.push(...xorClauses([...inputs, ++this.variableCount], false));
    return this.variableCount;
  }

  /** Returns the sum and the carry of two or three bits. */
  add([a, b, c]: number[], style: AdderStyle): number[] {
    if (!c) return [this.xor([a, b], style), this.and(a, b)];
    if (style !== 'direct') {
      const half = this.xor([a, b], style);
      return [this.xor([half, c], style), -this.and(-this.and(a, b), -this.and(half, c))];
    }
    const carry = ++this.variableCount;
    for (const [x, y] of [
      [a, b],
      [a, c],
      [b, c],
    ])
      this.clauses.push([-x, -y, carry], [x, y, -carry]);
    return [this.xor([a, b, c]), carry];
  }

  multiply(left: number[], right: number[], style: AdderStyle): number[] {
    const columns: number[][] = Array.from({ length: 2 * left.length + 1 }, () => []);
    left.forEach((a, i) => right.forEach((b, j) => columns[i + j].push(this.and(a, b))));
    return columns.slice(0, -1).map((column, place) => {
      while (column.length > 1) {
        const [sum, carry] = this.add(column.splice(0, 3), style);
        column.push(sum);
        columns[place + 1].push(carry);
      }
      return column[0];
    });
  }
}

/** Says that two multipliers differ, which they do not. With `isSwapped`, the second computes b × a. */
export function multiplierMiter(
  bits: number,
  first: AdderStyle,
  second = first,
  isSwapped = false,
): number[][] {
  const circuit = new Circuit(2 * bits);
  const [a, b] = [1, bits + 1].map((start) => Array.from({ length: bits }, (_, bit) => start + bit));
  const product = circuit.multiply(a, b, first);
  const copy = isSwapped ? circuit.multiply(b, a, second) : circuit.multiply(a, b, second);
  const differences = product.map((bit, place) => circuit.xor([bit, copy[place]]));
  return [...circuit.clauses, differences];
}

function shuffled<Item>(dice: Dice, items: Item[]): Item[] {
  const keyed = items.map((item) => ({ item, key: dice.below(2 ** 30) }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

/** The same formula with its variables renumbered and flipped, and its clauses and literals shuffled. */
export function scrambled(dice: Dice, clauses: number[][]): number[][] {
  const variables = [...new Set(clauses.flat().map(Math.abs))];
  const images = new Map(
    shuffled(dice, variables).map((old, index) => [old, (index + 1) * dice.pick([1, -1])]),
  );
  const rename = (literal: number): number => Math.sign(literal) * (images.get(Math.abs(literal)) ?? 0);
  return shuffled(dice, clauses).map((clause) => shuffled(dice, clause.map(rename)));
}

/** Tseitin's formula on a random graph of degree 4. It is unsatisfiable, and hard for resolution. */
export function tseitinClauses(dice: Dice, nodeCount: number): number[][] {
  const edgesAt: number[][] = Array.from({ length: nodeCount }, () => []);
  let edge = 0;
  for (let round = 0; round < 2; round++) {
    const cycle = shuffled(dice, edgesAt);
    cycle.forEach((edges, index) => {
      edges.push(++edge);
      cycle[(index + 1) % nodeCount].push(edge);
    });
  }
  return edgesAt.flatMap((edges, node) => xorClauses(edges, node === 0));
}

/** A small miter. In half of them one literal is flipped, which mostly makes the circuits differ. */
export function randomMiter(dice: Dice): number[][] {
  const styles: AdderStyle[] = ['gates', 'direct', 'aig'];
  const clauses = multiplierMiter(
    dice.between(2, 4),
    dice.pick(styles),
    dice.pick(styles),
    dice.below(2) === 0,
  );
  if (dice.below(2) === 0) dice.pick(clauses)[0] *= -1;
  if (dice.below(2) === 0) clauses.push(dice.literals(4, 1));
  return scrambled(dice, clauses);
}

/** Long XORs, cut into short ones by helper variables, and then random clauses over the same variables. */
export function randomParities(dice: Dice): number[][] {
  const count = dice.between(12, 30);
  const clauses: number[][] = [];
  let helper = count;
  for (let left = dice.between(5, count); left > 0; left--) {
    const variables = shuffled(
      dice,
      Array.from({ length: count }, (_, index) => index + 1),
    ).slice(0, dice.between(3, 10));
    while (variables.length > 4) {
      clauses.push(...xorClauses([...variables.splice(0, dice.between(2, 3)), ++helper], false));
      variables.push(helper);
    }
    clauses.push(...xorClauses(variables, dice.below(2) === 0));
  }
  return [...clauses, ...randomClauses(dice, count, dice.between(count, 3 * count))];
}

/**
 * Half as many random XORs as there are bits, and at most one true bit in each block. The bits are dealt to
 * the blocks in turn, and the fifth of each makes a model.
 */
export function decodingClauses(dice: Dice, bitCount: number, blockCount: number): number[][] {
  const bits = Array.from({ length: bitCount }, (_, index) => index + 1);
  const clauses = bits.flatMap((bit) =>
    bits.filter((other) => other > bit && (other - bit) % blockCount === 0).map((other) => [-bit, -other]),
  );
  let helper = bitCount;
  for (let row = 0; row < bitCount / 2; row++) {
    const variables = bits.filter(() => dice.below(2) === 0);
    const isOdd = variables.filter((bit) => Math.ceil(bit / blockCount) === 5).length % 2 === 1;
    while (variables.length > 3) {
      clauses.push(...xorClauses([...variables.splice(0, 2), ++helper], false));
      variables.push(helper);
    }
    clauses.push(...xorClauses(variables, isOdd));
  }
  return clauses;
}
