import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { GENERATED_FILES } from '../../../scripts/options/generate.mjs';
import { PRESETS } from '../../../server/src/solver/options/presets';
import {
  checkOptions,
  parseSettings,
  resolveOptions,
  SETTINGS,
} from '../../../server/src/solver/options/resolve';

for (const [name, generate] of Object.entries(GENERATED_FILES)) {
  test(`${name} agrees with the option table`, () => {
    const text = readFileSync(name, 'utf8');
    assert.ok(generate(text) === text, 'Run `npm run options`.');
  });
}

test('every default and every preset is valid', () => {
  for (const [name, setting] of SETTINGS)
    assert.deepEqual(parseSettings([`${name}=${setting.default}`]), { [name]: setting.default });
  for (const { values } of Object.values(PRESETS)) assert.deepEqual(checkOptions(values), values);
});

test('an option overrides the preset, in either order, unless it is undefined', () => {
  const values = resolveOptions({ restarts: 'geometric', preset: 'minisat', branching: undefined });
  assert.deepEqual([values.restarts, values.branching], ['geometric', 'vsids']);
});

test('text is read as people type it', () => {
  const texts = [
    'restart-interval = 1e3',
    'RESTARTS=Luby',
    'phase_saving=off',
    'decay=.8',
    'seed=1',
    'seed=2',
  ];
  assert.deepEqual(parseSettings(texts), {
    restartInterval: 1000,
    restarts: 'luby',
    phaseSaving: false,
    decay: 0.8,
    seed: 2,
  });
});

test('a refusal gives the valid names or values', () => {
  const refusals = {
    'restarts=often': /one of auto, lbd, constant, geometric, luby, none, not "often"/,
    'preset=fast': /one of default, sat, unsat, minisat, glucose, textbook/,
    'decay=2': /a number from 0.5 to 1, not 2/,
    'decay=0,9': /not "0,9"/,
    'seed=': /a whole number from 0 to \d+, not ""/,
    'seed=1.5': /a whole number/,
    'gates=maybe': /true or false/,
    'restart=luby': /Did you mean restarts or /,
    'colour=red': /The options are preset, seed, /,
    '__proto__=1': /There is no option/,
    luby: /NAME=VALUE/,
  };
  for (const [text, message] of Object.entries(refusals))
    assert.throws(() => parseSettings([text]), { name: 'OptionError', message });
  for (const wrong of [{ seed: NaN }, { seed: '1' }, { gates: 1 }, { toString: 1 }, null, []]) {
    assert.throws(() => resolveOptions(wrong), { name: 'OptionError' });
  }
});
