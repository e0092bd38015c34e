/** Formulas from a seed, with enough structure for every technique to find work. */

export class Dice {
  constructor(private word: number) {}

  below(bound: number): number {
    this.word = (this.word + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.word ^ (this.word >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) % bound;
  }

  between(low: number, high: number): number {
    return low + this.below(high - low + 1);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  literal(variableCount: number): number {
    return this.between(1, variableCount) * this.pick([1, -1]);
  }

  literals(variableCount: number, count: number): number[] {
    return Array.from({ length: count }, () => this.literal(variableCount));
  }
}

export function randomClauses(dice: Dice, variableCount: number, count: number, sizes = [3]): number[][] {
  return Array.from({ length: count }, () => dice.literals(variableCount, dice.pick(sizes)));
}

// prettier-ignore
const GATES = [
  (output, [a, b]) => [[-output, a], [-output, b], [output, -a, -b]],
  (output, [a, b, c]) => [[-output, a], [-output, b], [-output, c], [output, -a, -b, -c]],
  (output, [a, b]) => [[-output, a, b], [-output, -a, -b], [output, -a, b], [output, a, -b]],
  (output, [a, b, c]) => [[-output, -a, b], [output, -a, -b], [-output, a, c], [output, a, -c]],
  (output, [a]) => [[-output, a], [output, -a]],
];

/** A circuit in which many gates have a twin, under random constraints. */
export function randomCircuit(dice: Dice, variableCount: number): number[][] {
  const clauses: number[][] = [];
  let gate = GATES[0];
  let inputs: number[] = [];
  for (let output = Math.ceil(variableCount / 2) + 1; output <= variableCount; output++) {
    if (inputs.length === 0 || dice.below(3) > 0) {
      gate = dice.pick(GATES);
      inputs = dice.literals(output - 1, 3);
    }
    clauses.push(...gate(output * dice.pick([1, -1]), inputs));
  }
  const count = dice.between(variableCount, Math.ceil(3.5 * variableCount));
  return [...clauses, ...randomClauses(dice, variableCount, count, [3, 3, 3, 4])];
}

/** About half of them are satisfiable. Literals may repeat and clash within a clause. */
export function randomFormula(dice: Dice, variableCount: number): number[][] {
  const kind = dice.below(6);
  if (kind < 3) return randomCircuit(dice, variableCount);
  if (kind === 3)
    return randomClauses(dice, variableCount, 4 * variableCount, [1, 2, 2, 2, 3, 3, 3, 3, 3, 4, 4, 5, 6]);
  if (kind === 4 && variableCount < 40) return randomClauses(dice, variableCount, 10 * variableCount, [4]);
  return randomClauses(dice, variableCount, Math.round(4.3 * variableCount));
}

/** Unsatisfiable, and hard for resolution. */
export function pigeonholeClauses(holes: number): number[][] {
  const seat = (pigeon, hole) => pigeon * holes + hole + 1;
  const clauses: number[][] = [];
  for (let pigeon = 0; pigeon <= holes; pigeon++) {
    clauses.push(Array.from({ length: holes }, (_, hole) => seat(pigeon, hole)));
    for (let other = 0; other < pigeon; other++) {
      for (let hole = 0; hole < holes; hole++) clauses.push([-seat(pigeon, hole), -seat(other, hole)]);
    }
  }
  return clauses;
}
