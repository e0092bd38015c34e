/** The command line, the library and the editor's server get the same questions, and must give the same answers. */
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import * as library from '../server/src/index';
import { clausal } from './cli/run-command';
import { BOAT, toDimacs, WEATHER } from './lsp/solving/formulas';
import { TestServer } from './lsp/solving/test-server';
import { fewestTrue, leastCost } from './reasoning/weighted-worlds';
import { Dice, randomClauses } from './support/random-formulas';
import { bruteForceModels } from './support/brute-force';

interface Case {
  text: string;
  assumptions?: string;
  /** Worked out by hand or by brute force. What it leaves out is only compared. */
  truth: Answers;
}

interface Answers {
  status: string;
  count?: string;
  backbone?: number[];
  core?: number[];
  repairSize?: number;
  explanation?: string;
}

const server = new TestServer();
after(() => server.end());

const ALL = { from: 0, count: 1000 };
const byVariable = (literals: number[]) => literals.toSorted((one, other) => Math.abs(one) - Math.abs(other));

/** The editor copies an explanation as a Markdown list. */
const unlisted = (markdown: string) => markdown.replace(/^( *)- /gm, '$1').trim();

function askCommandLine({ text, assumptions }: Case): Answers {
  const flags = ['-', ...(assumptions ? [`--assume=${assumptions}`] : [])];
  const run = (...command: string[]) => clausal([...command, ...flags], text).stdout;
  const ask = (...command: string[]) => JSON.parse(run(...command, '--json'));
  const { status, checked } = ask('solve', '--check');
  assert.ok(checked);
  if (status === 'sat')
    return { status, count: ask('models', '--count').count, backbone: byVariable(ask('backbone').literals) };
  return {
    status,
    core: ask('core').cores[0].constraints,
    repairSize: ask('repair').repairs[0].constraints.length,
    explanation: run('explain')
      .replace(/^This is about query.*/, '')
      .trim(),
  };
}

function askLibrary({ text, assumptions }: Case): Answers {
  const options = { assumptions };
  const { status, isChecked } = library.certify(text, options);
  assert.ok(isChecked);
  if (status === 'sat') {
    const backbone = byVariable([...library.findBackbone(text, options).literals]);
    return { status, count: String(library.countModels(text, options).count), backbone };
  }
  return {
    status,
    core: library.findCores(text, options).cores[0].constraints,
    repairSize: library.findRepairs(text, options).repairs[0].constraints.length,
    explanation: library.explain(text, options).text.trim(),
  };
}

async function askEditor({ text, assumptions }: Case): Promise<Answers> {
  const run = await server.solve(text, { kind: 'solve', assumptions });
  const { status, check } = run.state.answer;
  assert.notEqual(check, 'none');
  if (status === 'sat') {
    const { count } = (await run.do('countModels')).modelCount;
    await run.do('findBackbone');
    const { rows } = await run.ask('modelPage', { ...ALL, only: 'backbone' });
    return { status, count, backbone: rows.map(({ variable, value }) => (value ? variable : -variable)) };
  }
  await run.do('explain');
  return {
    status,
    core: await run.coreNumbers(),
    repairSize: (await run.do('findRepairs')).repairs.items[0].size,
    explanation: unlisted(await run.ask('exportText', { what: 'explanation' })),
  };
}

function randomCase(seed: number, clauseCount: number): Case {
  const clauses = randomClauses(new Dice(seed), 12, clauseCount);
  const count = bruteForceModels(12, clauses).length;
  return {
    text: toDimacs(clauses, 12),
    truth: count ? { status: 'sat', count: `${count}` } : { status: 'unsat' },
  };
}

const CASES: Record<string, Case> = {
  'a satisfiable file': { text: WEATHER, truth: { status: 'sat', count: '3', backbone: [1, 2, -3] } },
  'an unsatisfiable file': { text: BOAT, truth: { status: 'unsat', core: [1, 2, 4], repairSize: 1 } },
  'assumptions that leave one model': {
    text: WEATHER,
    assumptions: '-Hat',
    truth: { status: 'sat', count: '1', backbone: [1, 2, -3, -4, 5] },
  },
  'assumptions that clash with the file': {
    text: WEATHER,
    assumptions: '-Wet',
    truth: { status: 'unsat', core: [1, 2, 3] },
  },
  'queries, of which the first satisfiable one is meant': {
    text: 'p inccnf\n1 2 0\n-3 0\na 3 0\na -1 0\na -2 0\n',
    truth: { status: 'sat', count: '1', backbone: [-1, 2, -3] },
  },
  'queries that are all unsatisfiable, of which the last is meant': {
    text: 'p inccnf\n1 0\na -1 0\n2 0\na -2 0\n',
    truth: { status: 'unsat', core: [2] },
  },
  groups: {
    text: 'p gcnf 2 4 3\n{0} -1 -2 0\n{1} 1 0\n{2} 1 2 0\n{3} 2 0\n',
    truth: { status: 'unsat', core: [2, 4], repairSize: 1 },
  },
  'cardinality and XOR': {
    text: 'p cnf+ 3 3\n1 2 3 <= 1\nx -1 2 0\n1 2 0\n',
    truth: { status: 'unsat', core: [1, 2, 3] },
  },
  'random clauses with many models': randomCase(1, 30),
  'random clauses with many cores': randomCase(2, 90),
};

for (const [name, given] of Object.entries(CASES)) {
  test(`all three front ends agree on ${name}`, async () => {
    const answers = askLibrary(given);
    assert.deepEqual(answers, { ...answers, ...given.truth });
    assert.deepEqual(askCommandLine(given), answers);
    assert.deepEqual(await askEditor(given), answers);
  });
}

test('all three front ends agree on the least cost, with and without assumptions', async () => {
  const world = fewestTrue(3, 10);
  const text = world.clauses
    .map(({ literals, weight }) => `${weight ?? 'h'} ${literals.join(' ')} 0\n`)
    .join('');
  for (const assumed of [[], [1, 2, -3]]) {
    const assumptions = assumed.join(' ');
    const printed = clausal(
      ['solve', '-', '--json', ...(assumptions ? [`--assume=${assumptions}`] : [])],
      text,
    );
    const run = await server.solve(text, { kind: 'solve', assumptions });
    const answers = [library.optimize(text, { assumptions }), JSON.parse(printed.stdout), run.state.optimum];
    const least = String(leastCost({ ...world, assumptions: assumed }));
    for (const { cost, lowerBound } of answers)
      assert.deepEqual([`${cost}`, `${lowerBound}`], [least, least]);
  }
});

test('all three front ends agree on a weighted count', async () => {
  // Rain and Wet weigh 1/4, and each of the two dry models 3/4.
  const text = 'c 1 Rain\nc 2 Wet\np cnf 2 1\nc p weight 1 1/4 0\nc p weight -1 3/4 0\n-1 2 0\n';
  const { modelCount } = await (await server.solve(text)).do('countModels');
  const answers = [
    library.count(text),
    JSON.parse(clausal(['count', '-', '--json'], text).stdout),
    modelCount,
  ];
  assert.deepEqual(
    answers.map(({ count }) => count),
    ['1.75', '1.75', '1.75'],
  );
});
