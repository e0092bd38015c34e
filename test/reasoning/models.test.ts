import assert from 'node:assert/strict';
import { test } from 'node:test';
import { findBackbone } from '../../server/src/reasoning/models/backbone';
import { violatedConstraints } from '../../server/src/reasoning/models/check-assignment';
import { primeImplicant } from '../../server/src/reasoning/models/implicant';
import { ModelLister } from '../../server/src/reasoning/models/lister';
import { solveFormula } from '../../server/src/reasoning/solving/refutation';
import { Budget, runTask } from '../../server/src/solver/task';
import {
  forAll,
  formulaOf,
  holds,
  isTrue,
  maskOf,
  masksWith,
  modelsOf,
  read,
  worlds,
  type World,
} from './worlds';

const MOSTLY_SATISFIABLE = worlds({ maxVariables: 9, maxConstraints: 12 });

function project({ projection }: World, mask: number) {
  return projection ? mask & projection.reduce((shown, variable) => shown | (1 << (variable - 1)), 0) : mask;
}

function projectedModels(world: World) {
  return [...new Set(modelsOf(world).map((mask) => project(world, mask)))].sort();
}

test('the list has each model once, after one that is known too', () => {
  forAll(worlds({ maxConstraints: 8 }), 200, (world) => {
    const formula = formulaOf(world);
    const first = world.variables % 2 === 0 ? runTask(solveFormula(formula, world)) : undefined;
    const known = first?.status === 'sat' ? first.model : undefined;
    const lister = new ModelLister(formula, world, known);
    const masks = known ? [maskOf(known)] : [];
    for (let next = runTask(lister.next()); next.status === 'sat'; next = runTask(lister.next()))
      masks.push(maskOf(next.model));
    const models = modelsOf(world);
    assert.ok(masks.every((mask) => models.includes(mask)));
    assert.deepEqual(masks.map((mask) => project(world, mask)).sort(), projectedModels(world));
  });
});

test('a list that is stopped again and again goes on where it was', () => {
  forAll(worlds({ maxConstraints: 8 }), 60, (world) => {
    const lister = new ModelLister(formulaOf(world), world);
    const masks: number[] = [];
    for (let call = 0; ; call++) {
      let looks = 0;
      const budget = Object.defineProperty(new Budget(), 'isSpent', { get: () => ++looks > call % 4 });
      const next = runTask(lister.next(budget));
      if (next.status === 'unsat') break;
      if (next.status === 'sat') masks.push(project(world, maskOf(next.model)));
    }
    assert.deepEqual(masks.sort(), projectedModels(world));
  });
});

test('the backbone is the literals true in every model', () => {
  forAll(MOSTLY_SATISFIABLE, 300, (world) => {
    const models = modelsOf(world);
    const backbone = runTask(findBackbone(formulaOf(world), world));
    assert.equal(backbone.status, models.length > 0 ? 'sat' : 'unsat');
    if (models.length === 0) return;
    const all = Array.from({ length: world.variables }, (_, index) => [index + 1, -index - 1]).flat();
    const literals = all.filter((literal) => models.every((mask) => isTrue(mask, literal)));
    assert.deepEqual(backbone, { status: 'sat', literals, isComplete: true, isChecked: true });
  });
});

test('a stopped backbone says that it is partial', () => {
  const budget = new Budget();
  const backbone = runTask(
    findBackbone(read('p cnf 2 2\n1 0\n-1 2 0'), { budget, onLiteral: () => budget.stop() }),
  );
  assert.deepEqual(backbone, { status: 'sat', literals: [1], isComplete: false, isChecked: false });
});

test('an implicant implies the formula, and no part of it does', () => {
  forAll(MOSTLY_SATISFIABLE, 200, (world) => {
    const formula = formulaOf(world);
    const solution = runTask(solveFormula(formula, world));
    if (solution.status !== 'sat') return;
    const models = new Set(modelsOf(world));
    const implies = (literals: number[]) =>
      masksWith(world.variables, literals).every((mask) => models.has(mask));
    const implicant = runTask(primeImplicant(formula, solution.model, world));
    assert.ok(implies(implicant));
    for (const one of implicant) assert.ok(!implies(implicant.filter((other) => other !== one)));
  });
});

test('an assignment violates the constraints that no completion satisfies', () => {
  forAll(worlds({ maxVariables: 4 }), 300, (world) => {
    const literals = world.assumptions.filter((literal) => !world.assumptions.includes(-literal));
    const completions = masksWith(world.variables, literals);
    const violated = world.constraints.flatMap((each, index) =>
      completions.some((mask) => holds(each, mask)) ? [] : index,
    );
    assert.deepEqual(runTask(violatedConstraints(formulaOf(world), literals)), violated);
  });
});
