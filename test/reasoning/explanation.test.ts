import assert from 'node:assert/strict';
import { test } from 'node:test';
import { literalsOf, type Formula } from '../../server/src/dimacs/formula';
import { findCore, type Core } from '../../server/src/reasoning/cores/core';
import { Reasoner } from '../../server/src/reasoning/reasoner';
import { toPlainCnf } from '../../server/src/solver/encoding/plain-cnf';
import { Budget, runTask } from '../../server/src/solver/task';
import { assertReplays, clauseRule } from './replay';
import { forAll, formulaOf, isTrue, modelsOf, pigeonhole, read, worldOf, worlds } from './worlds';

type Settings = { core?: Core; forced?: number; assumptions?: number[]; budget?: Budget };

function explain(formula: Formula, { core, forced, assumptions, budget }: Settings = {}) {
  const reasoner = new Reasoner(formula, { assumptions });
  runTask(reasoner.verdict());
  reasoner.latestCore = core;
  return reasoner.explain({ forced, budget });
}

function explanationOf(formula: Formula, settings?: Settings) {
  const { explanation } = runTask(explain(formula, settings));
  assert.ok(explanation);
  return explanation;
}

const textOf = (file: string, settings?: Settings) => [...explanationOf(read(file), settings).text()];

/** Steps that speak of helper variables are replayed on the clauses that export writes. */
function encodedRules(formula: Formula) {
  const cnf = toPlainCnf(formula);
  return (constraint: number) => {
    const first = cnf.firstClauseOf(constraint);
    return Array.from({ length: cnf.firstClauseOf(constraint + 1) - first }, (_, at) =>
      clauseRule([...literalsOf(cnf, first + at)]),
    );
  };
}

const BOAT = 'c 1 Sail\nc 2 Mast\nc 3 Flag\np cnf 3 4\n1 0\n-3 1 0\n-1 2 0\n-2 0';
const WEATHER = 'c 1 Rain\nc 2 Wind\np cnf 2 4\n-1 2 0\n-1 -2 0\n1 2 0\n1 -2 0';

test('every step follows by unit propagation, and is needed', () => {
  let withCases = 0;
  const longClausesOnly = worlds({ minConstraints: 40, maxConstraints: 60 }).map((world) => ({
    ...world,
    constraints: world.constraints.filter(
      ({ literals, bound }) => new Set(literals).size > 1 && bound > 0 && bound < literals.length,
    ),
  }));
  for (const arbitrary of [worlds(), longClausesOnly]) {
    forAll(arbitrary, 200, (world) => {
      const { status, explanation } = runTask(explain(formulaOf(world), world));
      assert.equal(status, modelsOf(world).length > 0 ? 'sat' : 'unsat');
      if (status === 'sat') return;
      assert.ok(explanation);
      assertReplays([...explanation.jsonSteps()], (index) => [world.constraints[index]], world.assumptions);
      if (explanation.stepCount > explanation.size) withCases++;
    });
  }
  assert.ok(withCases > 10, `${withCases} had cases`);
});

test('a literal is explained exactly when it is forced', () => {
  forAll(worlds({ maxConstraints: 10 }), 200, (world) => {
    const { explanation } = runTask(explain(formulaOf(world), { ...world, forced: -1 }));
    assert.equal(
      explanation !== undefined,
      modelsOf(world).every((mask) => isTrue(mask, -1)),
    );
    if (explanation)
      assertReplays([...explanation.jsonSteps()], (index) => [world.constraints[index]], [
        ...world.assumptions,
        1,
      ]);
  });
});

test('a core by group or heading is explained from within itself', () => {
  forAll(worlds(), 100, (world) => {
    const formula = formulaOf(world);
    const { core } = runTask(findCore(formula, { ...world, unit: world.hasGroups ? 'group' : 'heading' }));
    if (!core) return;
    const explanation = explanationOf(formula, { ...world, core });
    assertReplays([...explanation.jsonSteps()], (index) => [world.constraints[index]], core.assumptions);
    assert.ok(
      explanation.constraints.every(
        (index) => core.constraints.includes(index) || formula.groups?.[index] === 0,
      ),
    );
  });
});

test('cases nest, and each step still follows', () => {
  const world = pigeonhole(4);
  const explanation = explanationOf(formulaOf(world));
  assertReplays([...explanation.jsonSteps()], (index) => [world.constraints[index]], []);
  assert.ok([...explanation.text()].some((line) => line.startsWith('  Suppose')));
});

/** Two chains of XORs over the same variables, which no small tree of cases refutes. */
function parityClash(width: number, size: number) {
  const lines: string[] = [];
  let next = size;
  for (const sign of [1, -1]) {
    let carried = sign;
    for (let from = 2; from <= size; from += width) {
      const inputs = Array.from({ length: Math.min(width, size - from + 1) }, (_, at) => from + at);
      const isLast = from + width > size;
      lines.push(`x ${[carried, ...inputs, ...(isLast ? [] : [-++next])].join(' ')} 0`);
      carried = next;
    }
  }
  return read(`p cnf ${next} ${lines.length}\n${lines.join('\n')}`);
}

test('where cases grow too many, a proof is retold, with helper variables in words', () => {
  const formula = parityClash(6, 19);
  const explanation = explanationOf(formula);
  assertReplays([...explanation.jsonSteps()], encodedRules(formula), []);
  const text = [...explanation.text(true)].join('\n');
  assert.match(text, /call that finding \d+/);
  assert.match(text, /“an (odd|even) number of .* is true”/);
  assert.doesNotMatch(text, new RegExp(`variables? ${formula.variableCount + 1}\\b`));
});

test('a chain reads forwards, and cites only what it needs', () => {
  assert.deepEqual(textOf(BOAT), [
    'Line 5 says Sail.',
    'So line 7 (Sail → Mast) forces Mast.',
    'Line 8 forbids Mast: contradiction.',
  ]);
});

test('a case is indented under its supposition', () => {
  assert.deepEqual(textOf(WEATHER), [
    'Suppose Rain is true.',
    '  Then line 4 (Rain → Wind) forces Wind.',
    "  But line 5 says that Rain and Wind can't both be true: contradiction.",
    'So Rain is false.',
    'So line 6 (Rain ∨ Wind) forces Wind.',
    'Now Wind is true and Rain is false, which breaks line 7 (Wind → Rain): contradiction.',
  ]);
});

test('a forced literal is argued directly where it can be', () => {
  assert.deepEqual(textOf('c 1 Sail\nc 2 Mast\np cnf 2 1\n-1 2 0', { assumptions: [1], forced: 2 }), [
    'You assume that Sail is true.',
    'So line 4 (Sail → Mast) forces Mast.',
    'So Mast is true in every model with your assumptions.',
  ]);
});

test('rows come in pages, link to their lines, and fold their cases', () => {
  const explanation = explanationOf(read(WEATHER));
  const { total, rows } = explanation.rows({ from: 0, count: 2 });
  assert.deepEqual(
    [total, rows.map((row) => [row.lines, row.childCount])],
    [
      3,
      [
        [[3, 4], 2],
        [[5], 0],
      ],
    ],
  );
  const inner = explanation.rows({ from: 0, count: 9, parent: rows[0].id }).rows;
  assert.deepEqual(inner[0].phrases, [
    { text: 'Then ' },
    { text: 'line 4', line: 3 },
    { text: ' (Rain → Wind) forces Wind.' },
  ]);
  assert.equal(new Set([...rows, ...inner].map((row) => row.id)).size, 4);
});

test('in the graph, everything leads to the last contradiction', () => {
  const { nodes, edges } = explanationOf(read(WEATHER)).graph();
  const ids = nodes.map((node) => node.id);
  assert.ok(edges.every(({ from, to }) => ids.includes(from) && ids.indexOf(from) < ids.indexOf(to)));
  assert.deepEqual(
    nodes.filter(({ id }) => !edges.some(({ from }) => from === id)).map((node) => node.kind),
    ['contradiction'],
  );
});

test('a long chain opens with a summary, and does not overflow the stack', () => {
  const chain = Array.from({ length: 20_000 }, (_, index) => `${-index - 1} ${index + 2} 0`).join('\n');
  const explanation = explanationOf(read(`p cnf 20001 20002\n1 0\nc The long chain\n${chain}\n-20001 0`));
  assert.deepEqual([explanation.stepCount, explanation.hasGraph], [20_002, false]);
  assert.deepEqual(explanation.overview?.headings, [{ text: 'The long chain', line: 2, count: 20_001 }]);
});

test('names stay text in Markdown', () => {
  const formula = read('c 1 <img src=x onerror=alert(1)>\nc 2 [a_b](_c_)\np cnf 2 3\n1 0\n-1 2 0\n-2 0');
  const lines = [...explanationOf(formula).markdown()];
  assert.equal(lines[0], '- Line 4 says \\<img src=x onerror=alert(1)\\>.');
  assert.equal(lines[2], '- Line 6 forbids \\[a_b\\](\\_c\\_): contradiction.');
});

test('a stop leaves the core without steps', () => {
  const formula = formulaOf(
    worldOf([
      [1, 2],
      [-1, 2],
      [1, -2],
      [-1, -2],
    ]),
  );
  const core = runTask(findCore(formula)).core as Core;
  assert.deepEqual(runTask(explain(formula, { core, budget: new Budget({ timeLimit: 0 }) })), {
    status: 'unsat',
    core,
    explanation: undefined,
  });
});
