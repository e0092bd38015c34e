import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fuzz } from '../../scripts/fuzz/campaign.mjs';
import { TARGETS } from '../../scripts/fuzz/targets.mjs';

const short = { seed: 1, goesOn: (inputs) => inputs < 500, hangSeconds: 120 };

for (const [name, target] of Object.entries(TARGETS)) {
  test(`the ${name} parser survives a short run of the fuzzer`, () => {
    assert.deepEqual(fuzz(target, short), { inputs: 500 });
  });
}

test('the fuzzer finds a planted crash and a planted hang', () => {
  const seeds = [Buffer.from('1 2 0\n')];
  const crash = fuzz({ seeds, run: (input) => assert.ok(!input.includes('4294967297')) }, short);
  assert.ok(crash.failure?.input.includes('4294967297'));
  const spin = () => {
    for (;;);
  };
  assert.match(
    String(fuzz({ seeds, run: spin }, { ...short, hangSeconds: 0.05 }).failure?.error),
    /timed out/,
  );
});
