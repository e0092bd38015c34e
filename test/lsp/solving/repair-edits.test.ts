import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { parse } from '../../../server/src/dimacs/parse';
import { writeConstraint } from '../../../server/src/dimacs/write';
import { repairEdits } from '../../../server/src/lsp/solving/repair-edits';
import { applied } from './applied';

function repaired(text: string, removed: number[]): string {
  const lines = text.split(/\r?\n/);
  return applied(
    text,
    repairEdits(parse(text), (line) => lines[line], { removed, added: [], variableCount: 0 }),
  );
}

function constraintsIn(text: string): string[] {
  const { formula } = parse(text);
  return Array.from({ length: formula.constraintCount }, (_, index) => writeConstraint(formula, index));
}

test('exactly the chosen constraints go, however they are laid out, and no name or heading appears', () => {
  const gap = fc.constantFrom(' ', ' ', '\n', '\r\n', '\n\n  ');
  const literal = fc.constantFrom(1, -1, 2, -2, 3, -3);
  const clause = fc.record({
    words: fc.array(fc.tuple(literal, gap), { minLength: 1, maxLength: 3 }),
    after: gap,
    isRemoved: fc.boolean(),
  });
  fc.assert(
    fc.property(fc.array(clause, { minLength: 1, maxLength: 6 }), (clauses) => {
      const body = clauses.map(({ words, after }) => `${words.flat().join('')}0${after}`).join('');
      const text = `c 1 Rain\np cnf 3 ${clauses.length}\n${body}`;
      const after = repaired(
        text,
        [...clauses.keys()].filter((index) => clauses[index].isRemoved),
      );
      assert.deepEqual(
        constraintsIn(after),
        constraintsIn(text).filter((_, index) => !clauses[index].isRemoved),
      );
      const { problems, formula } = parse(after);
      assert.deepEqual(
        problems.filter(({ severity }) => severity !== 'hint'),
        [],
      );
      assert.deepEqual(
        [[...formula.names.byVariable], formula.names.bitVectors, formula.headings],
        [[[1, 'Rain']], [], []],
      );
    }),
    { seed: 1, numRuns: 200 },
  );
});

const CASES = [
  ['p cnf+ 3 2\n1 2 3 <= 2\n1 0\n', 'p cnf+ 3 1\nc removed: 1 2 3 <= 2\n1 0\n'],
  ['p gcnf 1 2 2\n{1} 1 0\n{2} -1 0\n', 'p gcnf 1 1 2\nc removed: {1} 1 0\n{2} -1 0\n'],
  ['p cnf 2 2\nx1 2 0\n1 0\n', 'p cnf 2 1\nc removed: x1 2 0\n1 0\n'],
  ['p cnf 2 1\nx1 2 0\n1 0\n', 'p cnf 2 1\nc removed: x1 2 0\n1 0\n'],
  ['p cnf 2 2 c two\n1 0 c why\n2 0\n', 'p cnf 2 1 c two\nc removed: 1 0 c why\n2 0\n'],
  ['1 0\n-1 0', 'c removed: 1 0\n-1 0'],
  ['p inccnf\n1 0 a -1 0\n', 'p inccnf\nc removed: 1 0\n a -1 0\n'],
];
for (const [before, after] of CASES) {
  test(`the first constraint of ${JSON.stringify(before)} is commented out`, () =>
    assert.equal(repaired(before, [0]), after));
}
