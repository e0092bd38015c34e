/** Small random MaxSAT problems, and their costs by brute force. */
import type { Formula } from '../../server/src/dimacs/formula';
import { Dice, randomClauses } from '../support/random-formulas';
import { formulaOf, isTrue, masksWith, worldOf } from './worlds';

export interface WeightedWorld {
  variables: number;
  /** A clause without a weight is hard. */
  clauses: { literals: number[]; weight?: bigint }[];
  assumptions: number[];
}

const WEIGHTS = [
  [1n],
  [1n, 2n, 3n],
  [0n, 1n, 5n, 17n, 40n, 41n],
  [-3n, -1n, 1n, 2n, 4n],
  [0n, 1n, 2n ** 53n + 1n, 2n ** 62n - 1n, 2n ** 62n],
];

export function weightedWorld(seed: number): WeightedWorld {
  const dice = new Dice(seed);
  const variables = dice.between(1, 9);
  const weights = dice.pick(WEIGHTS);
  const isPacking = dice.below(2) === 0;
  const clauses: WeightedWorld['clauses'] = [];
  for (let count = dice.below(3 * variables); count > 0; count--) {
    const literals = dice.literals(variables, dice.pick([2, 2, 3, 3, 4]));
    clauses.push({ literals: isPacking ? literals.map((literal) => -Math.abs(literal)) : literals });
  }
  for (let count = dice.below(4 * variables); count > 0; count--) {
    const fresh = dice.literals(variables, dice.below(25) === 0 ? 0 : dice.pick([1, 1, 1, 2, 3]));
    const repeated = clauses.length > 0 && dice.below(10) === 0 ? dice.pick(clauses).literals : undefined;
    const literals = repeated ?? (isPacking ? fresh.map(Math.abs) : fresh);
    clauses.splice(dice.below(clauses.length + 1), 0, { literals, weight: dice.pick(weights) });
  }
  return { variables, clauses, assumptions: dice.literals(variables, dice.pick([0, 0, 1, 2])) };
}

export function modelOfMask(variables: number, mask: number) {
  return new Int8Array(variables + 1).map((_, variable) => (isTrue(mask, variable) ? 1 : -1));
}

/** As few true variables as random clauses allow, which takes counters upon counters. */
export function fewestTrue(seed: number, variables: number): WeightedWorld {
  const dice = new Dice(seed);
  const hard = randomClauses(dice, variables, 2 * variables).map((literals) => ({
    literals: literals.map(Math.abs),
  }));
  const soft = Array.from({ length: variables }, (_, index) => ({
    literals: [-index - 1],
    weight: BigInt(dice.between(1, 1 + (seed % 4))),
  }));
  return { variables, clauses: [...hard, ...soft], assumptions: [] };
}

/** Each vertex takes one of three colours, each at a price, which makes ladders. The edges are soft. */
export function sumColouring(seed: number, variables: number): WeightedWorld {
  const dice = new Dice(seed);
  const clauses: WeightedWorld['clauses'] = [];
  for (let first = 1; first < variables; first += 3) {
    const colours = [first, first + 1, first + 2];
    clauses.push({ literals: colours });
    colours.forEach((colour, index) => {
      clauses.push(
        { literals: [-colour, -colours[(index + 1) % 3]] },
        { literals: [-colour], weight: BigInt(dice.between(1, 4)) },
      );
      for (let other = colour - 3; other > 0; other -= 3)
        clauses.push({ literals: [-colour, -other], weight: BigInt(dice.below(6)) });
    });
  }
  return { variables, clauses, assumptions: [] };
}

export function weightedFormulaOf({ variables, clauses }: WeightedWorld): Formula {
  const formula = formulaOf({ ...worldOf(clauses.map(({ literals }) => literals)), variables });
  const isHard = Uint8Array.from(clauses, ({ weight }) => Number(weight === undefined));
  const scaled = clauses.map(({ weight }) => weight ?? 0n);
  return { ...formula, dialect: 'wcnf', clauseWeights: { isHard, scaled, decimals: 0 } };
}

export function satisfies(mask: number, { literals }: { literals: number[] }): boolean {
  return literals.some((literal) => isTrue(mask, literal));
}

export function hardModelsOf({ variables, clauses, assumptions }: WeightedWorld): number[] {
  const hard = clauses.filter(({ weight }) => weight === undefined);
  return masksWith(variables, assumptions).filter((mask) => hard.every((clause) => satisfies(mask, clause)));
}

export function costOfMask({ clauses }: WeightedWorld, mask: number): bigint {
  return clauses.reduce((sum, clause) => (satisfies(mask, clause) ? sum : sum + (clause.weight ?? 0n)), 0n);
}

export function leastCost(world: WeightedWorld, masks = hardModelsOf(world)): bigint | undefined {
  const costs = masks.map((mask) => costOfMask(world, mask));
  return costs.reduce((least, cost) => (cost < least ? cost : least), costs[0]);
}

/** RUNS_FACTOR=10 in the environment makes a longer run. */
export function forWeightedWorlds(count: number, check: (world: WeightedWorld) => void): void {
  for (let seed = 1; seed <= count * Number(process.env.RUNS_FACTOR ?? 1); seed++) {
    try {
      check(weightedWorld(seed));
    } catch (error) {
      throw new Error(`weightedWorld(${seed}): ${String(error)}`, { cause: error });
    }
  }
}
