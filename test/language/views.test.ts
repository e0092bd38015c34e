import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { DocumentHighlightKind } from 'vscode-languageserver-types';
import { prepareRename, rename } from '../../server/src/language/edits/rename';
import { literalsOfConstraint } from '../../server/src/language/source/mentions';
import { complete } from '../../server/src/language/views/completion';
import { findClause } from '../../server/src/language/views/find-clause';
import { hover } from '../../server/src/language/views/hover';
import { inlayHints } from '../../server/src/language/views/inlay-hints';
import { foldingRanges, outline } from '../../server/src/language/views/outline';
import { definition, highlights, references } from '../../server/src/language/views/references';
import { at, constraintsOf, messyFile, open, whole } from './documents';

const NAMES = 'c 1 Sail\nc 2 Flag\nc 3 Mast\n';
const BOAT = `${NAMES}p cnf 3 3\nc Rigging\n-1 -2 3 0\n1 0\n\nc Harbour\n-3 1 0\n`;
const marking = (text: string) => at(BOAT.replace(text.replace('‸', ''), text));
const hoverText = async (...params: Parameters<typeof hover>) => (await hover(...params))?.contents['value'];

test('every literal is found where it stands, however it is spelled', () => {
  const property = fc.property(messyFile, (text) => {
    const document = open(text);
    constraintsOf(document.formula).forEach(({ literals }, index) => {
      const found = [...literalsOfConstraint(document, index)].map(({ range }) =>
        document.source.getText(range),
      );
      assert.deepEqual(
        found.map((spelled) => Number(spelled.replace('−', '-'))),
        literals,
      );
    });
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('hover gives the name, the occurrences, the value and the clause as logic', async () => {
  assert.equal(
    await hoverText(...marking('-‸1 -2'), (variable) => ({ value: variable === 1 })),
    [
      '**Variable 1**: `Sail`',
      'Occurs 2 times positive and 1 time negative.',
      '**true** in the current model, so -1 is false.',
      '---',
      '**Clause 1**: `Sail ∧ Flag → Mast`',
    ].join('\n\n'),
  );
  assert.equal(await hoverText(...marking('-3 1 ‸0')), '**Clause 3**: `Mast → Sail`');
  assert.match(
    await hoverText(...marking('Fl‸ag')),
    /^\*\*Variable 2.*0 times positive and 1 time negative.$/s,
  );
  assert.equal(await hover(...marking('cnf ‸3')), null);
  assert.equal(await hoverText(...at('p knf 2 1\nk ‸2 2 1 0\n')), '**Constraint 1**: `at least 2 of 2, 1`');
});

test('a name stays text in a hover', async () => {
  const text = await hoverText(...at('c var 1 = `[a](command:b)``\np cnf 1 1\n‸1 0\n'));
  assert.ok(text.includes('``` `[a](command:b)`` ```'), text);
});

test('inlay hints name the literals in the range, those of queries too', () => {
  const shown = (document, range) =>
    inlayHints(document, range).map(
      ({ position, label }) => `${position.line}:${position.character} ${label}`,
    );
  const lines = { start: { line: 5, character: 0 }, end: { line: 6, character: 3 } };
  assert.deepEqual(shown(open(BOAT), lines), ['5:2 ¬Sail', '5:5 ¬Flag', '5:7 Mast', '6:1 Sail']);
  const queries = open(`${NAMES}p inccnf\n1 2 3 0\na -2 0\n`);
  assert.equal(shown(queries, whole(queries)).at(-1), '5:4 ¬Flag');
  const odd = open('c var 1 = 2\nc var 2 = ¬Rain\np cnf 2 1\n-1 -2 0\n');
  assert.deepEqual(shown(odd, whole(odd)), ['3:2 ¬"2"', '3:5 Rain']);
});

test('completion puts the number in place of the name, and keeps the sign', () => {
  const [document, position] = at(`${NAMES}p cnf 3 1\n1 -ma‸`);
  const [item, ...others] = complete(document, position, true).items;
  assert.deepEqual([item.label, others], ['Mast', []]);
  assert.match(document.edited([item.textEdit]).text, /\n1 -3$/);
});

test('completion is quiet in numbers and comments, and offers headers until there is one', () => {
  const labels = (marked: string) => complete(...at(marked), true).items.map(({ label }) => label);
  for (const typed of ['1‸', '-1‸', 'c‸', 'c Sa‸', '1 0 c Sa‸', 'p‸']) {
    assert.deepEqual(labels(`c 4 c1\n${BOAT}${typed}`), [], typed);
  }
  assert.deepEqual(labels(`${BOAT}a‸`), ['Sail', 'Flag', 'Mast']);
  for (const typed of ['‸', 'p‸', 'p cn‸']) assert.ok(labels(typed).includes('p cnf'), typed);
});

test('definition, references and highlights', () => {
  const [document, position] = marking('-3 ‸1');
  assert.equal(document.source.getText(definition(document, position)?.range), 'Sail');
  assert.deepEqual(
    references(document, position, false).map(({ range }) => range.start.line),
    [5, 6, 9],
  );
  const { Text, Read, Write } = DocumentHighlightKind;
  assert.deepEqual(
    highlights(document, position).map(({ kind }) => kind),
    [Text, Write, Read, Read],
  );
});

test('rename changes a name in its own convention, or declares one', () => {
  const renamed = (marked: string, name: string) => at(marked)[0].edited(rename(...at(marked), name)).text;
  assert.equal(prepareRename(...marking('-‸2')).placeholder, 'Flag');
  assert.equal(
    renamed('c varname 1 a\np cnf 1 1\n‸1 0\n', 'Main sail'),
    'c varname 1 Main sail\np cnf 1 1\n1 0\n',
  );
  assert.equal(renamed('c a <-> 1\np cnf 1 1\n‸1 0\n', 'b'), 'c b <-> 1\np cnf 1 1\n1 0\n');
  assert.equal(renamed('p cnf 2 1\n1 -‸2 0\n', 'Wet'), 'c 2 Wet\np cnf 2 1\n1 -2 0\n');
  assert.equal(open(renamed('c 1 A\np cnf 1 1\n‸1 0\n', 'nodes')).formula.names.byVariable.get(1), 'nodes');
  assert.throws(() => rename(...marking('-‸2'), 'Sail'), /Variable 1 is already named/);
  assert.throws(() => rename(...marking('-‸2'), '7'), /not be a number/);
  assert.throws(() => rename(...marking('-‸2'), 'a\n0'), /one line/);
  assert.throws(() => prepareRename(...marking('Rig‸ging')), /on a variable/);
});

test('rename follows into a heading that is a constraint, and leaves prose alone', () => {
  const renamed = (heading: string, name: string) => {
    const [document, position] = at(`${NAMES}p cnf 3 1\nc ${heading}\n-‸1 3 0\n`);
    return document
      .edited(rename(document, position, name))
      .line(4)
      .slice(2);
  };
  assert.equal(renamed('Sail & !Flag -> (Mast|"Sail")', 'Jib'), 'Jib & !Flag -> (Mast|Jib)');
  assert.equal(renamed('at most 1 of Sail, Mast', 'Top "A" sail'), 'at most 1 of "Top \\"A\\" sail", Mast');
  assert.equal(renamed('Sail -> Mast', 'or'), '"or" -> Mast');
  for (const prose of ['Sail needs a mast', 'Sail and rigging', 'Sailing'])
    assert.equal(renamed(prose, 'Jib'), prose);
});

test('headings make the outline and the folds', () => {
  const entries = outline(open(BOAT)).map(({ name, detail }) => `${name}: ${detail}`);
  assert.deepEqual(entries, ['Rigging: 2 clauses', 'Harbour: 1 clause']);
  const folds = foldingRanges(open(BOAT)).map(({ startLine, endLine }) => `${startLine}-${endLine}`);
  assert.deepEqual(folds, ['0-2', '4-6', '8-9']);
});

test('a clause is found by its number', () => {
  assert.equal(open(BOAT).source.getText(findClause(open(BOAT), 3)), '-3 1 0');
  for (const number of [0, 4, 1.5, NaN]) assert.throws(() => findClause(open(BOAT), number), /from 1 to 3/);
});
