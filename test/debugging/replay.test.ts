import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { problemOf } from '../../server/src/debugging/problem';
import { Session } from '../../server/src/debugging/session';
import { conflictGraph } from '../../server/src/debugging/views/conflict-graph';
import { Wording } from '../../server/src/debugging/views/wording';
import { parse } from '../../server/src/dimacs/parse';
import { Kernel } from '../../server/src/solver/kernel/kernel';
import { runTask } from '../../server/src/solver/task';
import { dimacsOf } from '../client/debug/debug-client';
import { Dice, randomClauses, randomFormula } from '../support/random-formulas';

const OFTEN = {
  restartInterval: 3,
  forgetInterval: 7,
  simplifyInterval: 9,
  modeInterval: 8,
  rephaseInterval: 6,
};

const anyProblem = fc
  .record({
    seed: fc.noBias(fc.nat()),
    preset: fc.constantFrom('textbook', 'minisat', 'default'),
    assumptions: fc.constantFrom('', '1 -2'),
  })
  .map(({ seed, preset, assumptions }) => {
    const { formula } = parse(dimacsOf(randomFormula(new Dice(seed), 45)));
    return problemOf(formula, 0, { assumptions, options: { preset, ...OFTEN, chronologicalLevels: 1 } });
  });

const anyStep = fc.constantFrom('into', 'over', 'out');

/** All that a user can see of a search, but for its times. */
function stateOf(kernel: Kernel) {
  const { inspect } = kernel;
  const clauses = [...inspect.irredundantHandles(), ...inspect.learntHandles()];
  return {
    statistics: Object.entries(kernel.statistics()).filter(([name]) => !name.endsWith('Seconds')),
    trail: Array.from(inspect.trail(), (literal) => [literal, inspect.reason(Math.abs(literal))]),
    clauses: clauses.map((handle) => inspect.clause(handle)),
    conflict: inspect.conflict(),
  };
}

test('stepping to the end makes the same search as running', () => {
  const anyMoves = fc.array(fc.oneof(anyStep, fc.constant('continue' as const)), { minLength: 1 });
  const property = fc.property(anyProblem, anyMoves, (problem, moves) => {
    const kernel = new Kernel(problem.options);
    runTask(kernel.load(problem.cnf));
    const status = runTask(kernel.solve(problem.assumptions));
    const session = runTask(Session.start(problem));
    session.setBreakpoints('functions', [{ target: { kind: 'variable', text: '3' } }]);
    session.setBreakpoints('lines', [{ target: { kind: 'constraints', first: 2, end: 9 } }]);
    for (let index = 0; !session.machine.isOver; index++) runTask(session.move(moves[index % moves.length]));
    assert.equal(session.machine.status, status);
    assert.deepEqual(stateOf(session.machine.kernel), stateOf(kernel));
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test('a step back after a step forward restores the state, whatever came before', () => {
  let compared = 0;
  const anyCommand = fc.constantFrom(
    'decide 7',
    'decide -20',
    'backjump 1',
    'restart',
    'forget',
    'add 4 -9 11',
  );
  const anyAction = fc.oneof(anyStep, anyStep, anyCommand, fc.constantFrom('continue', 'back'));
  const property = fc.property(anyProblem, fc.array(anyAction, { minLength: 10 }), (problem, actions) => {
    const session = runTask(Session.start(problem));
    session.setBreakpoints('functions', [{ target: { kind: 'variable', text: '5' }, hitCondition: '% 2' }]);
    const act = (action) =>
      runTask<unknown>(
        /^(into|over|out|continue|back)$/.test(action) ? session.move(action) : session.console(action),
      );
    const look = () => [
      stateOf(session.machine.kernel),
      session.machine.events,
      session.machine.kernel.inspect.ranking(0, 45),
    ];
    for (const action of actions) {
      const before = look();
      try {
        act(action);
      } catch (error) {
        assert.match(error.message, /conflict is pending|lower one|Only an open/);
        continue;
      }
      if (session.machine.isOver) return;
      if (action === 'continue' || action === 'back') continue;
      const after = look();
      act('back');
      assert.deepEqual(look(), before);
      act(action);
      assert.deepEqual(look(), after);
      compared++;
    }
  });
  fc.assert(property, { seed: 2, numRuns: 60 });
  assert.ok(compared > 200, `${compared} steps were compared`);
});

test('after a Continue, a step back and a step into return to the same place', () => {
  const property = fc.property(anyProblem, (problem) => {
    const session = runTask(Session.start(problem));
    session.setBreakpoints('functions', [{ target: { kind: 'variable', text: '9' }, hitCondition: '3' }]);
    if (runTask(session.move('continue')).kind === 'end') return;
    const state = stateOf(session.machine.kernel);
    runTask(session.move('back'));
    assert.notDeepEqual(stateOf(session.machine.kernel), state);
    assert.equal(runTask(session.move('into'))['reason'], 'breakpoint');
    assert.deepEqual(stateOf(session.machine.kernel), state);
  });
  fc.assert(property, { seed: 3, numRuns: 80 });
});

test('the graph of a conflict foretells what the engine learns, and its cut gives that clause', () => {
  const seen = { whole: 0, cropped: 0, root: 0 };
  const property = fc.property(fc.noBias(fc.nat()), (seed) => {
    const problem = problemOf(parse(dimacsOf(randomClauses(new Dice(seed), 40, 190))).formula, 0, {});
    const session = runTask(Session.start(problem));
    while (runTask(session.move('out')).kind === 'stop') {
      const { nodes, edges, steps, lesson, omittedNodes } = conflictGraph(session.machine);
      const isOver = runTask(session.move('into')).kind === 'end';
      assert.equal(lesson === undefined, isOver);
      if (!lesson) {
        assert.equal(steps.at(-1).resolvent, 'the empty clause');
        return void seen.root++;
      }
      const [learnt] = session.machine.events.filter((event) => event.kind === 'learn');
      assert.equal(lesson.clause, new Wording(problem).clause(learnt.literals));
      assert.equal(lesson.backjumpLevel, learnt.backjumpLevel);
      assert.equal(steps.at(-1).resolvent, lesson.clause);
      assert.equal(nodes.find(({ role }) => role === 'uip').id, Math.abs(learnt.literals[0]));
      assert.ok(nodes.length <= 32);
      seen[omittedNodes > 0 ? 'cropped' : 'whole']++;
      if (omittedNodes > 0) continue;
      const cut = new Set(edges.filter(({ isCut }) => isCut).map(({ from }) => from));
      assert.deepEqual(cut, new Set(learnt.literals.map(Math.abs)));
    }
  });
  fc.assert(property, { seed: 4, numRuns: 25 });
  assert.ok(
    Object.values(seen).every((count) => count > 5),
    JSON.stringify(seen),
  );
});

test('the debugger steps through weighted lines, and tells their helpers apart', () => {
  const { formula } = parse('p cnf+ 4 2\nw 3*1 5*2 7*3 9*4 <= 13\nw 3*1 5*2 7*3 9*4 >= 13\n');
  const problem = problemOf(formula, 0, { assumptions: '', options: { preset: 'textbook' } });
  const session = runTask(Session.start(problem));
  while (!session.machine.isOver) runTask(session.move('into'));
  assert.equal(session.machine.status, 'unsat');
  const wording = new Wording(problem);
  assert.deepEqual(
    [5, 6].map((helper) => wording.literal(helper)),
    [1, 2].map((step) => `[step ${step} in adding up the weights of 1, 2, 3, 4 is on]`),
  );
});
