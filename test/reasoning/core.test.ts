import assert from 'node:assert/strict';
import { test } from 'node:test';
import { toText } from '../../server/src/dimacs/write';
import { findCore, type Core } from '../../server/src/reasoning/cores/core';
import { clausesInReach } from '../../server/src/reasoning/cores/reach';
import { coreAsDimacs } from '../../server/src/reasoning/export/core';
import { CoreFinder } from '../../server/src/reasoning/cores/further-cores';
import { solveFormula } from '../../server/src/reasoning/solving/refutation';
import { toPlainCnf } from '../../server/src/solver/encoding/plain-cnf';
import { ProofStore } from '../../server/src/solver/proof/store';
import { Budget, runTask } from '../../server/src/solver/task';
import {
  forAll,
  formulaOf,
  minimalSubsets,
  modelsOf,
  pigeonhole,
  read,
  unitsOf,
  worldOf,
  worlds,
  type World,
} from './worlds';

function clash(world: World, unit: string, units: number[], assumptions = world.assumptions) {
  const unitOf = unitsOf(world, unit);
  const keeps = (index: number) => unitOf[index] === undefined || units.includes(unitOf[index]);
  return modelsOf(world, keeps, assumptions).length === 0;
}

function assertClashes(world: World, { unit, units, assumptions, constraints }: Core) {
  assert.ok(clash(world, unit, units, assumptions), 'the core is satisfiable');
  assert.ok(assumptions.every((literal) => world.assumptions.includes(literal)));
  const members = unitsOf(world, unit).flatMap((each, index) =>
    each !== undefined && units.includes(each) ? index : [],
  );
  assert.deepEqual(constraints, members);
}

function assertMinimal(world: World, core: Core) {
  const { unit, units, assumptions } = core;
  assertClashes(world, core);
  assert.ok(core.isMinimal);
  for (const one of units)
    assert.ok(
      !clash(
        world,
        unit,
        units.filter((other) => other !== one),
      ),
      `unit ${one} is spare`,
    );
  for (const one of assumptions) {
    assert.ok(
      !clash(
        world,
        unit,
        units,
        assumptions.filter((other) => other !== one),
      ),
      `assumption ${one} is spare`,
    );
  }
}

for (const unit of [undefined, 'heading'] as const) {
  test(`cores by ${unit ?? 'constraint or group'} are unsatisfiable at every stage, and minimal at the end`, () => {
    let cores = 0;
    forAll(worlds(), 300, (world) => {
      const onProgress = (early: Core) => assertClashes(world, early);
      const { status, core } = runTask(
        findCore(formulaOf(world), { assumptions: world.assumptions, unit, onProgress }),
      );
      assert.equal(status, modelsOf(world).length > 0 ? 'sat' : 'unsat');
      if (!core) return;
      assertMinimal(world, core);
      assert.ok(core.isChecked);
      cores++;
    });
    assert.ok(cores > 100);
  });
}

test('selectors find the core when the proof passes its cap', () => {
  let unchecked = 0;
  forAll(worlds({ minConstraints: 15, maxConstraints: 30 }), 150, (world) => {
    const { core } = runTask(
      findCore(formulaOf(world), { assumptions: world.assumptions, proofMegabytes: 0 }),
    );
    if (core) assertMinimal(world, core);
    if (core?.isChecked === false) unchecked++;
  });
  assert.ok(unchecked > 10);
});

test('further cores are all the minimal cores, each once', () => {
  forAll(worlds({ maxVariables: 3, maxConstraints: 8 }), 100, (world) => {
    const unit = world.hasGroups ? 'group' : 'constraint';
    const finder = new CoreFinder(formulaOf(world), { assumptions: world.assumptions });
    const found: string[] = [];
    for (let next = runTask(finder.next()); next.core; next = runTask(finder.next()))
      found.push(next.core.units.join(' '));
    const all = [...new Set(unitsOf(world, unit))].filter((each) => each !== undefined).sort((a, b) => a - b);
    assert.deepEqual(
      found.sort(),
      minimalSubsets(all, (units) => clash(world, unit, units)),
    );
  });
});

test('a stopped core says that it is not minimal, and can be resumed', () => {
  const world = pigeonhole(3);
  world.constraints.push(
    ...worldOf([
      [1, 4],
      [-1, 5, 9],
      [2, -7],
    ]).constraints,
  );
  const formula = formulaOf(world);
  const budget = new Budget();
  const { core } = runTask(findCore(formula, { budget, onProgress: () => budget.stop() }));
  assert.ok(core && !core.isMinimal);
  assertClashes(world, core);
  const resumed = runTask(findCore(formula, { resume: core })).core;
  assert.ok(resumed?.units.every((unit) => core.units.includes(unit)));
  assertMinimal(world, resumed as Core);
});

test('a budget that ends before the verdict gives no core', () => {
  const result = runTask(findCore(formulaOf(pigeonhole(8)), { budget: new Budget({ conflictLimit: 5 }) }));
  assert.deepEqual(result, { status: 'unknown' });
});

function refutationOf(formula: ReturnType<typeof read>, text: string) {
  const proof = new ProofStore();
  proof.append(new TextEncoder().encode(text));
  return { cnf: toPlainCnf(formula), proof };
}

const TWO_SQUARES = 'p cnf 4 8\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n3 4 0\n-3 4 0\n3 -4 0\n-3 -4 0';

test("the core follows another solver's proof", () => {
  const formula = read(TWO_SQUARES);
  const coreBy = (proof: string) =>
    runTask(findCore(formula, { refutation: refutationOf(formula, proof) })).core?.units;
  assert.deepEqual(coreBy('2 0\n0\n'), [0, 1, 2, 3]);
  assert.deepEqual(coreBy('4 0\n0\n'), [4, 5, 6, 7]);
});

test('a wrong proof is an internal error, never a core', () => {
  const formula = read(TWO_SQUARES);
  assert.throws(
    () => runTask(findCore(formula, { refutation: refutationOf(formula, '0\n') })),
    /Internal error/,
  );
});

test('of two chains to a contradiction, the core is the shorter', () => {
  const long = Array.from({ length: 8 }, (_, index) => [-(index + 1), index + 2]);
  const formula = formulaOf(worldOf([...long, [-1, 10], [-10, 9]]));
  assert.deepEqual(runTask(findCore(formula, { assumptions: [1, -9] })).core?.units, [8, 9]);
});

test('the clauses in reach of a short proof hold its core, and leave out the rest', () => {
  const formula = read('p cnf 9 8\n6 7 8 0\n-3 -1 0\n-2 3 0\n-1 2 0\n-2 8 9 0\n1 4 0\n-4 5 0\n-5 1 0');
  const { cnf, proof } = refutationOf(formula, '1 0\n0\n');
  assert.deepEqual([...runTask(clausesInReach(cnf, proof, Infinity))], [1, 2, 3, 5, 6, 7]);
});

test('a small contradiction is found in a large formula', () => {
  const filler = Array.from(
    { length: 310_000 },
    (_, index) => `${3 + (index % 997)} ${-3 - (index % 991)} ${1000 + (index % 983)} 0`,
  );
  const formula = read(`p cnf 2000 310004\n1 2 0\n-1 2 0\n${filler.join('\n')}\n1 -2 0\n-1 -2 0`);
  const { core } = runTask(findCore(formula, { refutation: refutationOf(formula, '2 0\n0\n') }));
  assert.deepEqual([core?.units, core?.isChecked], [[0, 1, 310_002, 310_003], true]);
});

test('a wide bound and the few literals that break it are a minimal core', () => {
  const wide = Array.from({ length: 500 }, (_, index) => index + 1).join(' ');
  const formula = read(`p cnf+ 500 5\n${wide} <= 3\n7 0\n-8 0\n90 0\n500 0\n`);
  const { core } = runTask(findCore(formula, { assumptions: [-1, 250] }));
  assert.deepEqual(
    [core.units, core.assumptions, core.isMinimal, core.isChecked],
    [[0, 1, 3, 4], [250], true, true],
  );
});

test('a core written as a file is unsatisfiable, and keeps its names and headings', () => {
  const formula = read(
    'c 1 Sail\nc 2 Mast\nc 3 Flag\np gcnf 3 3 2\nc The rig\n{0} -1 2 0\n{1} 3 0\nc The bridge\n{2} -2 0',
  );
  const { core } = runTask(findCore(formula, { assumptions: [1, 3] }));
  const written = read(toText(coreAsDimacs(formula, core as Core)));
  assert.equal(runTask(solveFormula(written)).status, 'unsat');
  assert.deepEqual([...written.names.byVariable.values()], ['Sail', 'Mast']);
  assert.deepEqual(
    written.headings.map(({ text }) => text),
    ['The rig', 'The bridge', 'Assumptions'],
  );
});
