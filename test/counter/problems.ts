/** Small counting problems of every kind from a seed, and the truth about them by brute force. */
import { webAssemblyOf } from '../../scripts/build/webassembly.mts';
import * as source from '../../server/src/counter';
import { Reasoner } from '../../server/src/reasoning/reasoner';
import { PortableInstance } from '../../server/src/solver/webassembly';
import { read } from '../reasoning/worlds';
import { Dice, randomCircuit, randomClauses } from '../support/random-formulas';

const SCALE = Number(process.env.CLAUSAL_TEST_SCALE ?? 1);

interface Line {
  text: string;
  holds(isTrue: (literal: number) => boolean): boolean;
}

export interface Problem {
  variableCount: number;
  lines: Line[];
  projection?: number[];
  /** In tenths, by literal. */
  weights?: Map<number, number>;
  assumptions: number[];
}

export function clause(literals: number[]): Line {
  return { text: `${literals.join(' ')} 0`, holds: (isTrue) => literals.some(isTrue) };
}

function otherLine(dice: Dice, variableCount: number): Line {
  const literals = dice.literals(variableCount, dice.between(2, 8));
  const kind = dice.below(3);
  if (kind === 0)
    return { text: `x ${literals.join(' ')} 0`, holds: (isTrue) => literals.filter(isTrue).length % 2 === 1 };
  const unit = kind === 2 && literals.length <= 4 && dice.below(3) === 0 ? 7 * 2 ** 47 : 1;
  const weights = literals.map(() => (kind === 1 ? 1 : dice.between(1, 9) * unit + dice.below(2)));
  const total = weights.reduce((sum, weight) => sum + BigInt(weight), 0n);
  const sign = dice.pick([1n, -1n]);
  const bound = [(total * BigInt(dice.between(3, 7))) / 10n, 2n ** 53n].reduce((a, b) => (a < b ? a : b));
  const terms =
    kind === 1 ? literals.join(' ') : `w ${literals.map((each, at) => `${weights[at]}*${each}`).join(' ')}`;
  return {
    text: `${terms} ${sign > 0 ? '>=' : '<='} ${bound}`,
    holds: (isTrue) =>
      sign * literals.reduce((sum, each, at) => sum + (isTrue(each) ? BigInt(weights[at]) : 0n), -bound) >=
      0n,
  };
}

export function randomProblem(
  dice: Dice,
  { hasNegative = false, isProjected = dice.below(3) === 0 } = {},
): Problem {
  const variableCount = dice.between(2, 12);
  const all = Array.from({ length: variableCount }, (_, index) => index + 1);
  const circuit = dice.below(2) ? randomCircuit(dice, variableCount).slice(0, 2 * variableCount) : [];
  const clauses = randomClauses(
    dice,
    variableCount,
    dice.below((circuit.length ? 1 : 3) * variableCount),
    [2, 3, 3, 4],
  );
  const others = Array.from({ length: dice.pick([0, 0, 1, 3]) }, () => otherLine(dice, variableCount));
  const weighted = all.filter(() => dice.below(2)).flatMap((variable) => [variable, -variable]);
  const tenths = hasNegative ? [-10, -3, 3, 10, 25] : [0, 1, 3, 3, 5, 5, 7, 10, 25];
  return {
    variableCount,
    lines: [...[...circuit, ...clauses].map(clause), ...others],
    projection: isProjected ? all.filter(() => dice.below(3) > 0) : undefined,
    weights:
      hasNegative || dice.below(2)
        ? new Map(weighted.map((literal) => [literal, dice.pick(tenths)]))
        : undefined,
    assumptions: dice.literals(variableCount, dice.pick([0, 0, 1, 2])),
  };
}

export function textOf({ variableCount, lines, projection, weights }: Problem) {
  return [
    `p cnf+ ${variableCount} ${lines.length}`,
    ...(projection ? [`c p show ${[...projection, 0].join(' ')}`] : []),
    ...Array.from(weights ?? [], ([literal, tenths]) => `c p weight ${literal} ${tenths / 10} 0`),
    ...lines.map(({ text }) => text),
  ].join('\n');
}

export function reasonerOf(problem: Problem) {
  return new Reasoner(read(textOf(problem)), { assumptions: problem.assumptions });
}

/** Each model within the projection set, as its literals, and its weight. */
export function modelsOf(problem: Problem, assumptions = problem.assumptions) {
  const shown = problem.projection ?? Array.from({ length: problem.variableCount }, (_, index) => index + 1);
  const models = new Map<string, { literals: number[]; weight: number }>();
  for (let mask = 0; mask < 2 ** problem.variableCount; mask++) {
    const isTrue = (literal: number) => ((mask >> (Math.abs(literal) - 1)) & 1) === Number(literal > 0);
    if (!assumptions.every(isTrue) || !problem.lines.every((line) => line.holds(isTrue))) continue;
    const literals = shown.map((variable) => (isTrue(variable) ? variable : -variable));
    const weight = literals.reduce((product, each) => (product * (problem.weights?.get(each) ?? 10)) / 10, 1);
    models.set(literals.join(), { literals, weight });
  }
  return [...models.values()];
}

export const totalOf = (models: { weight: number }[]) => models.reduce((sum, { weight }) => sum + weight, 0);

/** The TypeScript source, the build with bounds checks, or the release; and limits so small that all are met. */
export async function tunings() {
  const checked = new WebAssembly.Module(await webAssemblyOf('counter', 'checked'));
  const starts = [
    () => new PortableInstance(source),
    () => PortableInstance.of<typeof source>(checked),
    undefined,
  ];
  return (dice: Dice) => ({
    start: dice.pick(starts),
    sliceTicks: dice.pick([30, 1000]),
    cacheEntries: dice.pick([2, 5, 1000]),
    // Without simplification, the search itself has to do all the work. With little, it starts again after more.
    effort: dice.pick([0, 0, 10, 100, 1e6, 1e6]),
  });
}

/** CLAUSAL_TEST_SCALE=20 makes a longer run. */
export function forSeeds(count: number, check: (dice: Dice) => void) {
  for (let seed = 1; seed <= count * SCALE; seed++) {
    try {
      check(new Dice(seed * 7919));
    } catch (error) {
      throw new Error(`Seed ${seed} fails.`, { cause: error });
    }
  }
}
