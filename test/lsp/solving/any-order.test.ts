import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import fc from 'fast-check';
import { bruteForceModels } from '../../support/brute-force';
import { toDimacs } from './formulas';
import { TestServer } from './test-server';

const server = new TestServer();
after(() => server.end());

const VARIABLES = 5;
const variable = fc.integer({ min: 1, max: VARIABLES });
const literal = fc.tuple(variable, fc.boolean()).map(([each, isTrue]) => (isTrue ? each : -each));
const withParams = (method: string, params: object = {}) => fc.tuple(fc.constant(method), fc.record(params));
const action = fc.oneof(
  {
    weight: 6,
    arbitrary: withParams('pin', { variable, value: fc.option(fc.boolean(), { nil: undefined }) }),
  },
  ...[
    'stop',
    'nextModel',
    'countModels',
    'randomModel',
    'findBackbone',
    'findImplicant',
    'anotherCore',
    'findRepairs',
    'explain',
    'restartNow',
    'forgetNow',
  ].map((method) => withParams(method)),
  withParams('pause', { isPaused: fc.boolean() }),
  withParams('explain', { forced: literal }),
  withParams('listModels', { limit: fc.nat(5) }),
  withParams('findCore', { unit: fc.constantFrom('constraint', 'heading') }),
);

const modelsOf = (clauses: number[][]) => bruteForceModels(VARIABLES, clauses);
const bitsOf = (model: number[]) =>
  model.reduce((bits, each) => (each > 0 ? bits | (1 << (each - 1)) : bits), 0);

test('requests in any order, sent without waiting, leave results that are true of the pins in force', async () => {
  const seen = new Set<string>();
  const formulas = fc.array(fc.array(literal, { minLength: 2, maxLength: 3 }), {
    minLength: 6,
    maxLength: 14,
  });
  const bursts = fc.array(fc.array(action, { minLength: 1, maxLength: 4 }), { minLength: 25, maxLength: 25 });
  await fc.assert(
    fc.asyncProperty(formulas, bursts, async (clauses, bursts) => {
      const run = await server.solve(toDimacs(clauses, VARIABLES));
      for (const burst of bursts) {
        const outcomes = await Promise.allSettled(
          burst.map(([method, params]) => run.ask(method as never, params as never)),
        );
        for (const outcome of outcomes)
          if (outcome.status === 'rejected') assert.match(outcome.reason.message, /^There is no|not running/);
        const state = await run.do('pause', { isPaused: false });
        assert.equal(state.failure, undefined);
        assert.doesNotMatch(JSON.stringify(state), /"running"|"pending"/);
        const models = modelsOf([...clauses, ...state.assumptions.map((each) => [each.literal])]);
        if (state.answer.status !== 'unknown')
          assert.equal(state.answer.status, models.length > 0 ? 'sat' : 'unsat');
        if (state.model) assert.ok(models.includes(bitsOf(await run.model())));
        if (state.modelCount?.completion === 'complete')
          assert.equal(state.modelCount.count, `${models.length}`);
        if (state.core) {
          const core = (await run.coreNumbers()).map((number) => clauses[number - 1]);
          assert.deepEqual(modelsOf([...core, ...state.core.assumptions.map((each) => [each.literal])]), []);
        }
        for (const part of ['model', 'modelCount', 'core']) if (state[part]) seen.add(part);
      }
    }),
    { seed: 1, numRuns: 4, endOnFailure: true },
  );
  assert.equal(seen.size, 3);
});
