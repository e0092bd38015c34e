/** Changes to whole constraints, applied as the editor and the command line apply them, and held against CaDiCaL. */
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { parse } from '../../server/src/dimacs/parse';
import { findChanges, findRepairs, Solver } from '../../server/src/index';
import { repairEdits } from '../../server/src/lsp/solving/repair-edits';
import { entriesOf, findEncodings, textOfEntry } from '../../server/src/reasoning/cores/encoded';
import { Reasoner } from '../../server/src/reasoning/reasoner';
import { runTask } from '../../server/src/solver/task';
import { applied } from '../lsp/solving/applied';
import { and, AT_MOST, atLeast, binomial, chainedXor, Cnf, or, roster } from '../structure/encoders';
import { Dice } from '../support/random-formulas';
import { forAll, formulaOf, modelsOf, worlds } from './worlds';

const [COUNTER] = Object.values(AT_MOST);

function hasModel(text: string, ...units: number[]) {
  const input = text + units.map((literal) => `${literal} 0\n`).join('');
  // With -f it takes more clauses than the header declares. Without, it checks the header.
  const { status, stderr } = spawnSync('cadical', units.length > 0 ? ['-q', '-f'] : ['-q'], { input });
  assert.ok(status === 10 || status === 20, String(stderr));
  return status === 10;
}

/** Each change, with the text that the editor makes of it. */
function changesIn(text: string, limit = 3) {
  const parsed = parse(text);
  const lines = text.split('\n');
  return runTask(new Reasoner(parsed.formula).repairer.changes({ limit })).map((change) => ({
    ...change,
    after: applied(
      text,
      repairEdits(parsed, (line) => lines[line], change.edit),
    ),
  }));
}

const firstOf = (count: number) => Array.from({ length: count }, (_, index) => index + 1);

for (const [name, encoder] of Object.entries(AT_MOST)) {
  test(`a bound in the ${name} encoding is raised by the shortfall, and no further`, () => {
    const text = roster(encoder, 3, 8, 2).text();
    const changes = changesIn(text);
    assert.deepEqual([changes[0].kind, changes[0].bound], ['raise', { from: 2, to: 4 }]);
    assert.ok(changes.every(({ after }) => hasModel(after)));
    assert.ok(hasModel(changes[0].after, ...firstOf(4)) && !hasModel(changes[0].after, ...firstOf(5)));
    assert.ok(findChanges(text).changes.every((change) => hasModel(change.toDimacs())));
  });
}

/** One more guest than there are seats. */
function overbook(cnf: Cnf, seatCount: number) {
  const seats = firstOf(seatCount + 1).map(() => cnf.many(seatCount));
  for (const row of seats) cnf.add(...row);
  for (const seat of firstOf(seatCount))
    binomial(
      cnf,
      seats.map((row) => row[seat - 1]),
      1,
    );
}

test('in a shuffled file, with names or without, each change gives a model', () => {
  const dice = new Dice(5);
  for (const encoder of Object.values(AT_MOST)) {
    const cnf = roster(encoder, 3, 10, 3);
    cnf.shuffle(dice);
    for (const isNamed of [true, false]) {
      const changes = changesIn(cnf.text(isNamed));
      assert.ok(!isNamed || changes.some(({ bound }) => bound?.to === 4));
      assert.ok(changes.every(({ after }) => hasModel(after)));
    }
  }
});

test('a raised bound keeps its condition', () => {
  const cnf = new Cnf();
  const devices = cnf.many(6, (index) => `Device${index + 1}`);
  const saving = cnf.fresh('Saving');
  cnf.guarded(saving, () => COUNTER(cnf, devices, 2));
  for (const literal of devices.slice(0, 3)) cnf.add(literal);
  const [{ bound, edit }] = runTask(
    new Reasoner(cnf.formula(), { assumptions: [saving] }).repairer.changes({ limit: 1 }),
  );
  const lines = cnf.text().split('\n');
  const after = applied(
    cnf.text(),
    repairEdits(parse(cnf.text()), (line) => lines[line], edit),
  );
  assert.deepEqual(bound, { from: 2, to: 3 });
  assert.deepEqual(
    [[saving], [saving, 4], devices].map((units) => hasModel(after, ...units)),
    [true, false, true],
  );
});

test('a lower bound is lowered', () => {
  const cnf = new Cnf();
  const staff = cnf.many(7, (index) => `Nurse${index + 1}`);
  atLeast(COUNTER, cnf, staff, 4);
  for (const nurse of staff.slice(0, 4)) cnf.add(-nurse);
  const [{ kind, bound, after }] = changesIn(cnf.text());
  assert.deepEqual(
    [kind, bound, hasModel(after), hasModel(after, -5)],
    ['lower', { from: 4, to: 3 }, true, false],
  );
});

test('XORs and gates are dropped whole', () => {
  const cnf = new Cnf();
  const [a, b, c, d, e, f] = cnf.many(6, (index) => `Switch${index + 1}`);
  chainedXor(cnf, [a, b, c, d], 1);
  chainedXor(cnf, [c, d, e, f], 0);
  chainedXor(cnf, [a, b, e, f], 0);
  const gates = new Cnf();
  const [rain, wind, roof] = gates.many(3, (index) => ['Rain', 'Wind', 'Roof'][index]);
  gates.add(-rain, and(gates, or(gates, wind, roof), -wind));
  gates.add(rain);
  gates.add(-roof);
  for (const text of [cnf.text(), gates.text()]) {
    const changes = changesIn(text);
    assert.ok(
      changes[0].edit.removed.length > 3 &&
        changes.every(({ kind, after }) => kind === 'drop' && hasModel(after)),
    );
  }
});

test('a written bound is rewritten in its place', () => {
  const weighted = 'p cnf+ 3 3\nw 5*1 4*2 9*3 <= 6\n1 0\n2 0\n';
  assert.equal(changesIn(weighted)[0].after, weighted.replace('<= 6', '<= 9'));
  const knf = 'p knf 4 3\nk 3 1 2 3 4 0\n-1 0\n-2 0\n';
  assert.equal(changesIn(knf)[0].after, knf.replace('k 3', 'k 2'));
});

test("a solver's constraints are known by their ids", () => {
  const solver = new Solver();
  solver.addClauses([[1], [2]]);
  const id = solver.addAtMost([1, 2, 3], 1);
  const [{ kind, from, to, constraints }] = findChanges(solver).changes;
  assert.deepEqual({ kind, from, to, constraints }, { kind: 'raise', from: 1, to: 2, constraints: [id] });
});

test('by brute force, each change to a written constraint gives a model, and no smaller move does', () => {
  let moves = 0;
  forAll(worlds({ maxVariables: 5, maxConstraints: 7 }), 400, (weighted) => {
    // An odd group would be written with weights, in another unit than the bound's.
    const world = {
      ...weighted,
      constraints: weighted.constraints.map((each) => ({ ...each, group: each.group & 6 })),
    };
    const { assumptions } = world;
    for (const { kind, to, constraints } of findChanges(formulaOf(world), { assumptions, limit: 9 })
      .changes) {
      const row = constraints[0] - 1;
      const countAt = (bound: number) =>
        modelsOf({ ...world, constraints: world.constraints.with(row, { ...world.constraints[row], bound }) })
          .length;
      if (to === undefined)
        assert.ok(modelsOf(world, (index) => !constraints.includes(index + 1)).length > 0);
      else assert.ok(++moves && countAt(to) > 0 && countAt(kind === 'raise' ? to - 1 : to + 1) === 0);
    }
  });
  assert.ok(moves > 5);
});

test('nothing is offered that would leave a second contradiction, or that is kept', () => {
  const text = 'p cnf+ 4 5\nc Rule\n1 2 3 <= 1\nc Wishes\n1 0\n2 0\n';
  assert.deepEqual(findChanges(`${text}4 0\n-4 0\n`).changes, []);
  const { changes } = findChanges(`${text}4 0\n4 1 0\n`, { keep: 'Rule' });
  assert.deepEqual(
    changes.map(({ constraints }) => constraints),
    [[2], [3]],
  );
});

test('a formula that only counting refutes gets its repairs without a long search', () => {
  const cnf = roster(binomial, 8, 9, 1);
  const { repairs, isComplete } = findRepairs(cnf.text(), { limit: 3 });
  assert.deepEqual([isComplete, repairs.map(({ constraints }) => constraints)], [true, [[1], [2], [3]]]);
  const large = new Cnf();
  overbook(large, 16);
  const [repair] = findRepairs(large.text(), { conflictLimit: 30_000 }).repairs;
  large.clauses.splice(repair.constraints[0] - 1, 1);
  assert.ok(repair.constraints.length === 1 && hasModel(large.text()));
});

test('two separate shortfalls lose one constraint each, and one that is kept has no repair', () => {
  const cnf = new Cnf();
  for (let room = 0; room < 2; room++) overbook(cnf, 13);
  const kept = `${cnf.text().replace('\n', '\nc Rules\n')}c Wishes\n1 2 0\n`;
  assert.deepEqual(findRepairs(kept, { keep: 'Rules' }), { status: 'unsat', repairs: [], isComplete: true });
  const [{ constraints, isSmallest }] = findRepairs(cnf.text(), { conflictLimit: 500_000 }).repairs;
  cnf.clauses = cnf.clauses.filter((_, row) => !constraints.includes(row + 1));
  assert.deepEqual([constraints.length, isSmallest, hasModel(cnf.text())], [2, true, true]);
});

test('a core is listed by the constraints that its clauses encode', () => {
  const reasoner = new Reasoner(roster(COUNTER, 2, 7, 3).formula());
  const { core } = runTask(reasoner.core());
  assert.ok(core);
  const entries = entriesOf(core.constraints, runTask(findEncodings(reasoner, core.constraints)));
  assert.deepEqual(
    entries.flatMap(({ rows }) => rows),
    core.constraints,
  );
  assert.deepEqual(
    entries.slice(6).map((entry) => textOfEntry(reasoner.formula, entry)),
    [
      'Ana_Shift7 ∨ Ben_Shift7',
      'at most 3 of Ana_Shift1 … Ana_Shift7',
      'at most 3 of Ben_Shift1 … Ben_Shift7',
    ],
  );
});
