import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { BoundStep } from '../../server/src/reasoning/optimising/certificate';
import { checkLowerBound } from '../../server/src/reasoning/optimising/check-bound';
import { ImprovingSearch } from '../../server/src/reasoning/optimising/improving';
import { LocalSearch } from '../../server/src/reasoning/optimising/local-search';
import { Optimiser } from '../../server/src/reasoning/optimising/optimiser';
import type { Bounds } from '../../server/src/reasoning/optimising/optimum';
import { problemOf } from '../../server/src/reasoning/optimising/problem';
import { kernelFor, MANY_SHORT_SEARCHES } from '../../server/src/reasoning/question';
import { Reasoner } from '../../server/src/reasoning/reasoner';
import { Budget, runTask } from '../../server/src/solver/task';
import {
  costOfMask,
  fewestTrue,
  forWeightedWorlds,
  hardModelsOf,
  leastCost,
  modelOfMask,
  satisfies,
  sumColouring,
  weightedFormulaOf,
  type WeightedWorld,
} from './weighted-worlds';
import { maskOf } from './worlds';

const reasonerOf = (world: WeightedWorld) =>
  new Reasoner(weightedFormulaOf(world), { assumptions: world.assumptions });

function assertCheckedOptimum(world: WeightedWorld): void {
  const reasoner = reasonerOf(world);
  const seen: Bounds[] = [];
  const found = runTask(reasoner.optimum({ onProgress: (bounds) => seen.push(bounds) }));
  const models = hardModelsOf(world);
  const least = leastCost(world, models);
  assert.equal(found.status, least === undefined ? 'unsat' : 'sat');
  if (found.status !== 'sat' || least === undefined) return;
  assert.deepEqual([found.cost, found.lowerBound, found.isOptimal], [least, least, true]);
  assert.ok(models.includes(maskOf(found.model)));
  assert.equal(costOfMask(world, maskOf(found.model)), least);
  assert.ok(seen.every(({ lowerBound, cost }) => lowerBound <= least && least <= cost));
  assert.deepEqual(seen.at(-1), { lowerBound: least, cost: least });
  assert.deepEqual(runTask(reasoner.checkOptimum()), { isChecked: true });
}

test('the optimum is that of brute force, and passes its check', () => {
  forWeightedWorlds(400, assertCheckedOptimum);
  for (let seed = 1; seed <= 30; seed++)
    for (const make of [fewestTrue, sumColouring]) assertCheckedOptimum(make(seed, 12));
});

test('the optimum and its check are the same when the solver simplifies between the cores', () => {
  let eliminated = 0;
  for (let seed = 1; seed <= 12 * Number(process.env.RUNS_FACTOR ?? 1); seed++) {
    const formula = weightedFormulaOf(fewestTrue(seed, 50));
    const [plain, eager] = [{ simplification: false }, { simplifyInterval: 1 }].map((options) => {
      const reasoner = new Reasoner(formula, { options });
      const found = runTask(reasoner.optimum());
      assert.deepEqual(runTask(reasoner.checkOptimum()), { isChecked: true });
      eliminated += reasoner.statistics?.eliminatedVariables ?? 0;
      return found.status === 'sat' && found.cost;
    });
    assert.equal(eager, plain);
  }
  assert.ok(eliminated > 0);
});

test('thousands of separate clashes, more than are assumed at once, each cost their lightest wish', () => {
  const clauses: WeightedWorld['clauses'] = [];
  for (let first = 1; first < 4800; first += 4) {
    const wishes = [first, first + 1, first + 2];
    for (const sign of [1, -1])
      clauses.push({ literals: [...wishes.map((wish) => -wish), sign * (first + 3)] });
    wishes.forEach((wish, index) => clauses.push({ literals: [wish], weight: BigInt(10 + index) }));
  }
  const reasoner = reasonerOf({ variables: 4800, clauses, assumptions: [] });
  const found = runTask(reasoner.optimum());
  assert.ok(found.status === 'sat' && found.isOptimal);
  assert.equal(found.cost, 1200n * 10n);
  assert.deepEqual(runTask(reasoner.checkOptimum()), { isChecked: true });
});

test('an optimum that was found without a proof is checked all the same', () => {
  const reasoner = reasonerOf(fewestTrue(3, 20));
  runTask(reasoner.optimum({ keepProof: false }));
  assert.deepEqual(runTask(reasoner.checkOptimum()), { isChecked: true });
});

test('a stop gives the best model so far, unchecked, and the search can go on from it', () => {
  const world = fewestTrue(2, 14);
  const reasoner = reasonerOf(world);
  const budget = new Budget();
  const stopped = runTask(reasoner.optimum({ budget, onProgress: () => budget.stop() }));
  assert.ok(stopped.status === 'sat' && !stopped.isOptimal);
  assert.equal(stopped.cost, costOfMask(world, maskOf(stopped.model)));
  assert.equal(runTask(reasoner.checkOptimum()).isChecked, false);
  const found = runTask(reasoner.optimum());
  assert.ok(found.status === 'sat' && found.isOptimal && found.cost === leastCost(world));
});

test('the searches for better models give only models, and reach the optimum of a small problem', () => {
  for (let seed = 1; seed <= 8; seed++) {
    const world = fewestTrue(seed, 10);
    const problem = problemOf(weightedFormulaOf(world));
    const models = hardModelsOf(world);
    const least = leastCost(world, models);
    const seen: number[] = [];
    const onModel = (model: Int8Array) => void seen.push(maskOf(model));
    const improving = new ImprovingSearch(kernelFor({}, MANY_SHORT_SEARCHES), problem, onModel, seed);
    for (const search of [new LocalSearch(problem, onModel, seed), improving]) {
      seen.length = 0;
      search.startAt(modelOfMask(10, 1023));
      const task = search.run(new Budget());
      while (search.work < 3e6 && leastCost(world, seen.slice(-1)) !== least) task.next();
      assert.ok(seen.every((mask) => models.includes(mask)));
      assert.equal(leastCost(world, seen), least);
    }
  }
});

function certified(world: WeightedWorld) {
  const problem = problemOf(weightedFormulaOf(world));
  const optimiser = new Optimiser(problem, { keepProof: true });
  runTask(optimiser.run(modelOfMask(world.variables, 2 ** world.variables - 1)));
  const { steps, proof } = optimiser.objective;
  const check = (changed: BoundStep[], bound: bigint) =>
    runTask(checkLowerBound(problem, { steps: changed, proof }, bound)).status;
  return { steps, check, optimum: optimiser.lowerBound, wishes: problem.wishes };
}

test('no tampering makes the check accept a bound above the optimum', () => {
  for (let seed = 1; seed <= 8; seed++) {
    const { steps, check, optimum, wishes } = certified(fewestTrue(seed, 12));
    assert.equal(check(steps, optimum), 'verified');
    const forgeries: BoundStep[][] = [
      steps,
      [...steps, { kind: 'core', wishes: [], share: 1n, provedAt: Infinity }],
    ];
    forgeries.push([...Array.from(wishes, (wish) => ({ kind: 'harden' as const, wish })), ...forgeries[1]]);
    steps.forEach((step, index) => {
      forgeries.push(steps.toSpliced(index, 0, step));
      if ('share' in step) forgeries.push(steps.with(index, { ...step, share: step.share + 1n }));
    });
    for (const forged of forgeries) assert.equal(check(forged, optimum + 1n), 'failed');
  }
});

test('a core that lacks one of its wishes fails the check, though the sums are right', () => {
  const clauses = [
    { literals: [1, 2, 3] },
    ...[-1, -2, -3].map((literal) => ({ literals: [literal], weight: 1n })),
  ];
  const { check } = certified({ variables: 3, clauses, assumptions: [] });
  const core = (wishes: number[]): BoundStep[] => [{ kind: 'core', wishes, share: 1n, provedAt: 0 }];
  assert.equal(check(core([-1, -2, -3]), 1n), 'verified');
  assert.equal(check(core([-1, -2]), 1n), 'failed');
  assert.equal(
    check([{ kind: 'exclusive', wishes: [-1, -2], share: 1n, variable: 4, provedAt: 0 }], 1n),
    'failed',
  );
});

test('the clashes add up to the optimum, each holds in every model, and each has an explanation', () => {
  const check = (world: WeightedWorld): void => {
    const reasoner = reasonerOf(world);
    const best = runTask(reasoner.optimum());
    if (best.status !== 'sat') return;
    const { clashes, baseCost, lowerBound, isChecked } = runTask(reasoner.clashes(best));
    assert.deepEqual(
      [clashes.reduce((sum, { share }) => sum + share, baseCost), lowerBound, isChecked],
      [best.cost, best.cost, true],
    );
    const isReward = (index: number) => (world.clauses[index].weight ?? 0n) < 0n;
    const models = hardModelsOf(world);
    for (const clash of clashes) {
      for (const mask of models) {
        const lost = clash.members.filter(
          ({ constraints: [index] }) => satisfies(mask, world.clauses[index]) === isReward(index),
        );
        assert.ok(lost.reduce((sum, { stake }) => sum + stake, 0n) >= clash.share);
      }
      const about = reasoner.aboutClash(clash);
      if (about) assert.ok(runTask(about.explain()).explanation);
      else assert.ok(clash.members.some(({ stake }) => stake > 2n ** 50n));
    }
  };
  forWeightedWorlds(80, check);
  for (let seed = 1; seed <= 6; seed++) for (const make of [fewestTrue, sumColouring]) check(make(seed, 12));
});

test('the price of a wish or a literal is the least cost of the models that have it', () => {
  forWeightedWorlds(100, (world) => {
    const reasoner = reasonerOf(world);
    const best = runTask(reasoner.optimum());
    if (best.status !== 'sat') return;
    const literal = -best.model[1];
    for (const insistence of [
      { literal },
      ...best.givenUp.slice(0, 1).map((constraint) => ({ constraint })),
    ]) {
      const clause = 'literal' in insistence ? { literals: [literal] } : world.clauses[insistence.constraint];
      const least = leastCost(
        world,
        hardModelsOf(world).filter((mask) => satisfies(mask, clause)),
      );
      const price = runTask(reasoner.price(best, insistence));
      if (price.status === 'sat') assert.deepEqual([price.cost, price.isOptimal], [least, true]);
      else assert.deepEqual([price.status, least], ['unsat', undefined]);
    }
  });
});

test('cores take the hard clauses as given, unless those clash', () => {
  const coreOf = (clauses: WeightedWorld['clauses']) => {
    const subject = runTask(reasonerOf({ variables: 2, clauses, assumptions: [] }).aboutCores());
    return runTask(subject.core()).core?.constraints;
  };
  const wishes = [1, 2].map((literal) => ({ literals: [literal], weight: 3n }));
  assert.deepEqual(coreOf([{ literals: [-1, -2] }, ...wishes]), [1, 2]);
  assert.deepEqual(coreOf([...wishes, { literals: [-1] }, { literals: [1] }]), [2, 3]);
  assert.equal(coreOf(wishes), undefined);
});
