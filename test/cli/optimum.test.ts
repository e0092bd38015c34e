import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pigeonholeClauses } from '../support/random-formulas';
import { scratchFolder } from '../support/scratch';
import { clausal, ROOT, startClausal } from './run-command';

const { write, pathOf } = scratchFolder();
const CASES = join(ROOT, 'test', 'fixtures', 'cases');
const ROSTER = join(ROOT, 'examples', 'bakery-roster.wcnf');
/** Its only cheapest model is 01, at a cost of 3. */
const SMALL = 'h -1 -2 0\n3 1 0\n5 2 0\n';
const HARD_CLASH = 'h 1 0\n2 2 0\nh -1 0\n';

const rowsOf = (name: string) =>
  readFileSync(join(CASES, name), 'utf8')
    .split('\n')
    .map((line) => line.split('\t'))
    .filter(([file]) => file.endsWith('.wcnf'));
const lastCost = (stdout: string) => [...stdout.matchAll(/^o (.*)$/gm)].at(-1)?.[1];

/** A MaxSAT solver that says just this. */
function saying(output: string, exitCode: number): string {
  const script = write(
    'solver.js',
    `console.log(${JSON.stringify(output)}); process.exitCode = ${exitCode};`,
  );
  return `"${process.execPath}" "${script}" {formula}`;
}

test('each MaxSAT case has its verdict and its least cost, and verify accepts the output', () => {
  const costs = new Map(rowsOf('values.tsv').map(([file, , cost]) => [file, cost]));
  assert.equal(costs.size, 6);
  for (const [file, verdict] of rowsOf('cases.tsv')) {
    const { status, stdout } = clausal(['solve', '--check', join(CASES, file)]);
    assert.equal(status, { OPTIMUM: 30, UNSAT: 20, REFUSE: 1 }[verdict], file);
    assert.equal(lastCost(stdout), costs.get(file), file);
    if (verdict !== 'REFUSE') assert.match(stdout, /checked: verified/, file);
    if (verdict === 'OPTIMUM')
      assert.match(
        clausal(['verify', join(CASES, file), '-'], stdout).stdout,
        /as claimed.*\ns VERIFIED/,
        file,
      );
  }
});

test("the output is the MaxSAT Evaluation's, with every digit of a cost", () => {
  assert.match(clausal(['solve', '-'], SMALL).stdout, /^(o \d+\n)*o 3\ns OPTIMUM FOUND\nv 01\n$/);
  const huge = write('huge.wcnf', 'h -1 0\nh -2 0\n9223372036854775807 1 0\n9223372036854775806 2 0\n');
  assert.equal(lastCost(clausal(['solve', huge]).stdout), '18446744073709551613');
  assert.equal(JSON.parse(clausal(['solve', huge, '--json']).stdout).cost, '18446744073709551613');
  const { cost, lowerBound, isOptimal, givenUp, model } = JSON.parse(
    clausal(['solve', '-', '--json', '--assume', '1'], SMALL).stdout,
  );
  assert.deepEqual(
    { cost, lowerBound, isOptimal, givenUp, model },
    { cost: 5, lowerBound: 5, isOptimal: true, givenUp: [3], model: [1, -2] },
  );
});

test('a limit or Ctrl-C prints the best model so far, with both bounds', async () => {
  const path = write(
    'pigeons.wcnf',
    pigeonholeClauses(13)
      .map((clause) => `1 ${clause.join(' ')} 0\n`)
      .join(''),
  );
  const { child, ended } = startClausal(['solve', path]);
  child.stdout.once('data', () => child.kill('SIGINT'));
  for (const { status, stdout } of [
    await ended,
    clausal(['solve', path, '--conflict-limit', '200']),
    clausal(['solve', path, '--memory-limit', '2']),
  ]) {
    assert.equal(status, 10);
    assert.match(stdout, new RegExp(`from 0 to ${lastCost(stdout)}\\.\ns SATISFIABLE\nv [01]{182}\n$`));
    assert.equal(clausal(['verify', path, '-'], stdout).status, 0);
  }
});

test('verify rejects a wrong cost, a broken hard clause, and a refutation that rests on soft clauses', () => {
  const path = write('small.wcnf', SMALL);
  const faults = {
    'o 2\nv 01\n': /costs 3, but is claimed to cost 2/,
    'o 0\nv 11\n': /violates constraint 1/,
  };
  for (const [evidence, message] of Object.entries(faults)) {
    const { status, stdout } = clausal(['verify', path, '-'], `s OPTIMUM FOUND\n${evidence}`);
    assert.equal(status, 1);
    assert.match(stdout, message);
  }
  assert.equal(clausal(['verify', path, '-', '--format', 'drat'], '0\n').status, 1);
  assert.equal(
    clausal(['verify', write('clash.wcnf', HARD_CLASH), '-', '--format', 'drat'], '0\n').status,
    0,
  );
});

test("an external solver's model and cost are checked, and with --check its optimum too", () => {
  const solve = (output: string, code: number, ...flags: string[]) =>
    clausal(['solve', write('small.wcnf', SMALL), '--external', saying(output, code), ...flags]);
  const honest = solve('o 3\ns OPTIMUM FOUND\nv 01', 30, '--check');
  assert.equal(honest.status, 30);
  assert.match(honest.stdout, /^o 3\nc The optimum is checked/m);
  for (const each of ['v -1 -2 0\no 9\nv 1 -2 0\no 5\nv -1 2 0\no 3', 'o 5\nv 10\no 3\nv 01']) {
    assert.match(solve(`${each}\ns OPTIMUM FOUND`, 30).stdout, /^s OPTIMUM FOUND\nv 01$/m);
    const verified = clausal(['verify', pathOf('small.wcnf'), '-'], `${each}\ns OPTIMUM FOUND\n`);
    assert.match(verified.stdout, /as claimed.*\ns VERIFIED/);
  }
  assert.equal(solve('o 5\ns SATISFIABLE\nv 1 -2', 10).status, 10);
  assert.match(solve('o 1\ns OPTIMUM FOUND\nv 01', 30).stderr, /claims a cost of 1, but its model costs 3/);
  assert.match(solve('o 0\ns OPTIMUM FOUND\nv 11', 30).stderr, /violates constraint 1/);
  assert.match(solve('o 5\ns OPTIMUM FOUND\nv 10', 30).stdout, /external solver's claim/);
  assert.match(solve('o 5\ns OPTIMUM FOUND\nv 10', 30, '--check').stderr, /a cheaper model exists/);
});

test('on Ctrl-C, an external solver gets to print its best model', async () => {
  const script = write(
    'anytime.js',
    `process.on('SIGTERM', () => { console.log('s SATISFIABLE\\nv 10'); process.exit(11); });
     console.log('c ready'); setInterval(() => undefined, 1000);`,
  );
  const external = `"${process.execPath}" "${script}" {formula}`;
  const { child, ended } = startClausal(['solve', write('small.wcnf', SMALL), '--external', external]);
  child.stdout.once('data', () => child.kill('SIGINT'));
  const { status, stdout } = await ended;
  assert.equal(status, 10);
  assert.match(stdout, /^o 5\n.*from 0 to 5\.\ns SATISFIABLE\nv 10\n$/m);
});

test('explain gives the clashes with their shares, and --why the price of a wish', () => {
  const { status, stdout } = clausal(['explain', ROSTER]);
  assert.equal(status, 30);
  assert.match(stdout, /costs 5\. None is cheaper, because of 2 clashes \(checked by proof\)/);
  assert.match(
    stdout,
    /costs 3: one of these 2 wishes must go[^]*works\[Cleo\]\[Sat\] \(weight 3, given up\)[^]*Why:/,
  );
  for (const why of ['--why=-works[Cleo][Sat]', '--why=line:84'])
    assert.match(
      clausal(['explain', ROSTER, why]).stdout,
      /raises the cost by 3, from 5 to 8\.\n {2}Given up instead:\n.*\n.*line 76/,
    );
  assert.match(clausal(['explain', ROSTER, '--why', 'works[Cleo][Wed]']).stdout, /at any price/);
  assert.match(clausal(['explain', ROSTER, '--why', 'line:35']).stderr, /no soft clause starts on line 35/);
  assert.match(
    clausal(['explain', ROSTER, '--certificate', write('cost.json', '')]).stderr,
    /these have a model/,
  );
  const { clashes } = JSON.parse(clausal(['explain', ROSTER, '--json']).stdout);
  assert.deepEqual(
    clashes.map(({ share }) => share),
    [3, 2],
  );
});

test('core and repair look among the soft clauses, and hard clauses that clash are treated as in CNF', () => {
  const valuesOf = (command: string, text: string) =>
    /^v (.*) 0$/m.exec(clausal([command, '-'], text).stdout)?.[1];
  assert.equal(valuesOf('core', SMALL), '2 3');
  assert.equal(valuesOf('core', HARD_CLASH), '1 3');
  assert.equal(valuesOf('repair', HARD_CLASH), undefined);
  assert.equal(clausal(['explain', '-'], HARD_CLASH).status, 20);
  clausal(['repair', '-', '--output', pathOf('repaired.wcnf')], SMALL);
  assert.equal(lastCost(clausal(['solve', pathOf('repaired.wcnf')]).stdout), '0');
  assert.match(clausal(['models', '--count', '-'], SMALL).stdout, /soft clauses play no part[^]*s mc 3/);
});
