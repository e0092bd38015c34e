import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  BranchAndBound,
  suitsBranching,
} from '../../server/src/reasoning/optimising/branching/branch-and-bound';
import {
  NO_CORE,
  TreeChecker,
  type TreeListener,
} from '../../server/src/reasoning/optimising/branching/check-tree';
import { problemOf, type Problem } from '../../server/src/reasoning/optimising/problem';
import { Reasoner } from '../../server/src/reasoning/reasoner';
import { runTask } from '../../server/src/solver/task';
import { Dice, randomClauses } from '../support/random-formulas';
import {
  fewestTrue,
  forWeightedWorlds,
  hardModelsOf,
  leastCost,
  sumColouring,
  weightedFormulaOf,
  type WeightedWorld,
} from './weighted-worlds';
import { maskOf } from './worlds';

type Step = [name: keyof TreeListener, ...numbers: number[]];

const problemOfWorld = (world: WeightedWorld) => problemOf(weightedFormulaOf(world), world.assumptions);

function dense(seed: number, variables: number, count = 8 * variables): WeightedWorld {
  const dice = new Dice(seed);
  const clauses = randomClauses(dice, variables, count, [2, 2, 2, 3, 4]).map((literals) => ({
    literals,
    weight: BigInt(dice.between(1, 1 + 3 * (seed % 3))),
  }));
  return { variables, clauses, assumptions: [] };
}

function search(problem: Problem): { masks: number[]; steps: Step[] } {
  const masks: number[] = [];
  const steps: Step[] = [];
  const recorder: TreeListener = {
    decide: (literal) => steps.push(['decide', literal]),
    imply: (clause) => steps.push(['imply', clause]),
    refute: (clause) => steps.push(['refute', clause]),
    startBound: () => steps.push(['startBound']),
    addCore: (pairs, length) => steps.push(['addCore', ...pairs.subarray(0, length)]),
    close: () => steps.push(['close']),
  };
  runTask(new BranchAndBound(problem, (model) => masks.push(maskOf(model)), recorder).run());
  return { masks, steps };
}

function objection(problem: Problem, steps: Step[], bound: bigint): string | undefined {
  const checker = new TreeChecker(problem);
  for (const [name, ...numbers] of steps) {
    if (name === 'addCore') checker.addCore(Int32Array.from(numbers), numbers.length);
    else checker[name](numbers[0]);
  }
  return checker.objectionTo(bound);
}

function assertOptimum(world: WeightedWorld): void {
  const problem = problemOfWorld(world);
  const models = hardModelsOf(world);
  const least = leastCost(world, models);
  if (least === undefined || !suitsBranching(problem)) return;
  const { masks, steps } = search(problem);
  const own = masks.map((mask) => mask % 2 ** world.variables);
  assert.ok(own.every((mask) => models.includes(mask)));
  assert.equal(leastCost(world, own.slice(-1)), least);
  assert.equal(objection(problem, steps, least), undefined);
  assert.match(objection(problem, steps, least + 1n) ?? '', /may cost less/);
}

test('branch and bound ends at the optimum of brute force, and its tree shows that bound and no more', () => {
  forWeightedWorlds(400, (world) => {
    // Each negative weight brings a variable, and a mask holds only so many.
    if (problemOfWorld(world).hard.variableCount <= 30) assertOptimum(world);
  });
  for (let seed = 1; seed <= 20; seed++)
    for (const make of [fewestTrue, sumColouring, dense]) assertOptimum(make(seed, 12));
});

test('no step that is dropped, repeated or changed makes a tree show a bound above the optimum', () => {
  for (let seed = 1; seed <= 6; seed++) {
    const world = [fewestTrue, sumColouring, dense][seed % 3](seed, 9);
    const problem = problemOfWorld(world);
    const tooHigh = (leastCost(world) ?? 0n) + 1n;
    const { steps } = search(problem);
    const dice = new Dice(seed);
    for (let round = 0; round < 300; round++) {
      const index = dice.below(steps.length);
      const step = steps[index];
      const changed = [
        step[0],
        ...step.slice(1).map((each) => Number(each) + dice.pick([0, 0, 1, -1])),
      ] as Step;
      for (const forged of [[], [step, step], [changed]])
        assert.ok(objection(problem, steps.toSpliced(index, 1, ...forged), tooHigh));
    }
  }
});

test('the checker of trees names each kind of false step', () => {
  // Clause 0 is hard, and the wishes are 1 to 3. The optimum is 1.
  const clauses = [
    { literals: [1, 2] },
    ...[-1, -2, -3].map((literal) => ({ literals: [literal], weight: 1n })),
  ];
  const problem = problemOfWorld({ variables: 3, clauses, assumptions: [] });
  const core: Step = ['addCore', 0, NO_CORE, 2, NO_CORE, 1, NO_CORE];
  const check = (bound: bigint, ...steps: Step[]) =>
    objection(problem, [['startBound'], ...steps, ['close']], bound);
  assert.equal(check(1n, core), undefined);
  assert.match(check(2n, core, core) ?? '', /may cost less/);
  assert.match(check(2n, core, ['addCore', 0, NO_CORE, 2, 0, 1, 0]) ?? '', /its core lets fail/);
  assert.match(check(2n, core, ['addCore', 0, NO_CORE, 3, NO_CORE]) ?? '', /without a conflict/);
  assert.match(check(2n, ['imply', 1], ['imply', 2], ['refute', 0]) ?? '', /may cost less/);
  assert.match(check(2n, ['imply', 0]) ?? '', /has another/);
  assert.match(check(2n, ['refute', 0]) ?? '', /can hold/);
  assert.match(check(1n, ['decide', 3], ['startBound']) ?? '', /open branch/);
});

test('a dense problem is settled by branching, and checked even if that was not asked for at first', () => {
  const reasoner = new Reasoner(weightedFormulaOf(dense(3, 24, 500)));
  const found = runTask(reasoner.optimum({ keepProof: false }));
  assert.ok(found.status === 'sat' && found.isOptimal && found.isByBranching);
  assert.deepEqual(runTask(reasoner.checkOptimum()), { isChecked: true });
});
