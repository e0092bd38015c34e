/** The short reason and its certificate, as the command line and the library give them. */
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { explain, findCores, verify } from '../../server/src/index';
import { AT_MOST, roster } from '../structure/encoders';
import { Dice } from '../support/random-formulas';
import { scratchFolder } from '../support/scratch';
import { clausal, dimacsText } from './run-command';

const { pathOf } = scratchFolder();
/** No search refutes it in a test's time. */
const crowded = () => roster(AT_MOST.sequential, 6, 49, 8);
const SHORTFALL = /^Not enough room: 49 are needed, and there is room for 48\./;

test('a roster that lacks room gets its verdict, its reason, and a certificate that verifies', () => {
  const cnf = crowded();
  const path = pathOf('roster.json');
  assert.equal(clausal(['solve', '-', '--check'], cnf.text()).status, 20);
  const { status, stdout } = clausal(['explain', '-', '--certificate', path], cnf.text());
  assert.equal(status, 20);
  assert.match(stdout, SHORTFALL);
  cnf.add(1, 2);
  assert.match(clausal(['verify', '-', path], cnf.text()).stdout, /^s VERIFIED$/m);
  cnf.clauses[0].push(cnf.fresh());
  const refused = clausal(['verify', '-', path], cnf.text());
  assert.equal(refused.status, 1);
  assert.match(refused.stdout, /^s NOT VERIFIED$/m);
  writeFileSync(path, readFileSync(path).subarray(0, 2000));
  const cut = clausal(['verify', '-', path], crowded().text());
  assert.equal(cut.status, 1);
  assert.match(cut.stdout + cut.stderr, /cut off/);
});

test('the JSON and the library give one tree, and say that the steps are left out', () => {
  const text = crowded().text();
  const json = JSON.parse(clausal(['explain', '-', '--json', '--no-steps'], text).stdout);
  assert.deepEqual([json.status, json.isComplete, json.steps], ['unsat', false, []]);
  assert.deepEqual([json.reason.kind, json.reason.isChecked], ['counting', true]);
  const found = explain(text, { steps: false, certificate: true });
  assert.deepEqual(found.reason, json.reason);
  assert.match(found.text, SHORTFALL);
  assert.equal(verify(text, found.certificate).verified, true);
});

test('a core has no line that the reason does not use', () => {
  const cnf = roster(AT_MOST.sequential, 3, 7, 2);
  cnf.add(-1, -2, cnf.fresh('Spare'));
  const cited = explain(cnf.text(), { steps: false }).reason.constraints;
  const [core] = findCores(cnf.text()).cores;
  assert.deepEqual(
    core.constraints.filter((constraint) => !cited.includes(constraint)),
    [],
  );
  assert.ok(core.isMinimal && !cited.includes(cnf.clauses.length));
});

test('why a literal is forced gets the short form too', () => {
  const cnf = crowded();
  cnf.clauses[0].push(cnf.fresh('Agency'));
  const { status, stdout } = clausal(['explain', '-', '--why', 'Agency'], cnf.text());
  assert.equal(status, 20);
  assert.match(stdout, /49 are needed, and there is room for 48[^]*Agency is true in every model/);
});

test('random clauses get a summary of a few lines, whose certificate verifies', () => {
  const dice = new Dice(3);
  const text = dimacsText(
    Array.from({ length: 300 }, () =>
      [0, 1, 2].map((third) => dice.pick([1, -1]) * (1 + 3 * dice.below(18) + third)),
    ),
  );
  const path = pathOf('summary.json');
  const { reason } = JSON.parse(
    clausal(['explain', '-', '--json', '--no-steps', '--certificate', path], text).stdout,
  );
  assert.deepEqual([reason.kind, reason.isChecked], ['summary', true]);
  assert.ok(reason.text.split('\n').length < 10, reason.text);
  assert.match(clausal(['verify', '-', path], text).stdout, /^s VERIFIED$/m);
});
