import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { decodeText } from '../../server/src/dimacs/text';
import { diagnose } from '../../server/src/language/diagnostics';
import { codeActions } from '../../server/src/language/edits/code-actions';
import { at, open } from './documents';

const CASES = 'test/fixtures/cases';

function quickFixes(document, range) {
  return codeActions(document, range, (edits) => ({ changes: { edits } })).filter(
    ({ kind }) => kind === 'quickfix',
  );
}

function fixesAt(marked: string) {
  const [document, position] = at(marked);
  return quickFixes(document, { start: position, end: position });
}

test('each diagnostic of the cases has a quick fix', () => {
  const seen = new Set();
  for (const name of readdirSync(CASES).filter((file) => /^\d/.test(file))) {
    const document = open(decodeText(readFileSync(`${CASES}/${name}`)), name);
    for (const { code, range } of diagnose(document)) {
      // No edit of such a weight alone keeps the costs.
      if (code === 'negative-weight' || code === 'decimal-weight') continue;
      seen.add(code);
      const isItsOwn = ({ diagnostics }) => diagnostics?.[0].code === code;
      const isRenumber = ({ command }) =>
        code === 'unused-variables' && command?.command === 'clausal.renumber';
      assert.ok(
        quickFixes(document, range).some((fix) => isItsOwn(fix) || isRenumber(fix)),
        `${code} in ${name}`,
      );
    }
  }
  assert.ok(seen.size > 20);
});

test('of several fixes with one title, the one at the cursor is offered', () => {
  const fixes = fixesAt('p cnf 3 1\n1, 2,‸ 3 0\n');
  assert.deepEqual(fixes.map(({ title }) => title).slice(1), ['Fix all safe problems']);
  assert.equal(fixes[0].edit.changes.edits[0].range.start.character, 4);
});

test('a variable past the limit gets a free number, wherever it stands', () => {
  const marked = 'p cnf 1 2\n1 ‸4294967297 0\n-4294967297 4294967298 0\n';
  const [{ edit }] = fixesAt(marked);
  assert.equal(at(marked)[0].edited(edit.changes.edits).text, 'p cnf 1 2\n1 2 0\n-2 4294967298 0\n');
});

test('the header can be corrected from the end of the file', () => {
  assert.match(fixesAt('p cnf 2 1\n1 0\n2 0\n‸')[0].title, /p cnf 2 2/);
  assert.deepEqual(fixesAt('p cnf 2 1\n1 0‸\n2 0\n'), []);
});

test('a typed constraint is not buried under fixes for its words', () => {
  const titles = fixesAt('p cnf 0 0\nexactly 1 of Red, Green, Blue‸').map(({ title }) => title);
  assert.equal(titles[0], 'Turn this constraint into clauses');
  assert.ok(titles.length <= 3, String(titles));
});
