import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { EditLog } from '../../client/src/runs/edit-log';

const LINES = Array.from({ length: 12 }, (_, line) => `line ${line};`);
const edit = fc.record({
  at: fc.nat(),
  length: fc.nat(12),
  text: fc.constantFrom('', 'x', '\n', 'x\n', '\nx', 'x\ny\n'),
  snaps: fc.boolean(),
});

test('a followed line still has its text, whatever was edited', () => {
  let followed = 0;
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 5 }), (edits) => {
      const document = TextDocument.create('', '', 1, LINES.join('\n'));
      const log = new EditLog();
      for (const { at, length, text, snaps } of edits) {
        const offset = at % (document.getText().length + 1);
        const [start, end] = [offset, offset + length].map((each) => document.positionAt(each));
        if (snaps) start.character = end.character = 0;
        const changes = [{ range: { start, end }, text }];
        TextDocument.update(document, changes, document.version + 1);
        log.record(document.version, changes);
      }
      const now = document.getText().split('\n');
      for (const [line, text] of LINES.entries()) {
        const current = log.follow(line, 1);
        if (current === undefined) continue;
        assert.equal(now[current], text);
        followed += Number(current !== line);
      }
    }),
    { seed: 1, numRuns: 2000 },
  );
  assert.ok(followed > 1000);
});

test('edits before a version do not move its lines, and past the cap old versions are given up', () => {
  const log = new EditLog();
  const top = { line: 0, character: 0 };
  for (let version = 2; version <= 1000; version++)
    log.record(version, [{ range: { start: top, end: top }, text: '\n' }]);
  assert.deepEqual([log.follow(3, 1000), log.follow(3, 990), log.follow(3, 1)], [3, 13, undefined]);
});
