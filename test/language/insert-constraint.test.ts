import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { codeActions } from '../../server/src/language/edits/code-actions';
import { convertLine } from '../../server/src/language/edits/convert-line';
import { insertConstraint, previewConstraint } from '../../server/src/language/edits/insert-constraint';
import { at, constraintsOf, messyFile, open } from './documents';
import { countCompletions, NAMES, truthTableRows, typedExpression } from './expressions';

function inserted(marked: string, text: string) {
  const [document, { line }] = at(marked);
  const { edits, lineAfter } = insertConstraint(document, text, line);
  const after = document.edited(edits);
  const offset = after.source.offsetAt({ line: lineAfter, character: 0 });
  return `${after.text.slice(0, offset)}‸${after.text.slice(offset)}`;
}

test('the file that Insert Constraint writes agrees with the truth table', () => {
  const start = fc.constantFrom(
    '',
    'c 2 Roof\nc 1 Keep Warm\np cnf 2 0\n',
    'c Rain is 1\nc Roof is 2\np cnf 2 1\n1 -1 0',
  );
  const property = fc.property(start, typedExpression, (text, typed) => {
    const rows = [...truthTableRows(NAMES)];
    const document = open(text);
    let after;
    try {
      after = document.edited(insertConstraint(document, typed.text).edits);
    } catch (error) {
      assert.match(error.message, /always true|never be true/);
      return assert.ok(rows.every((row) => typed.holds(row) === error.message.includes('always')));
    }
    const { formula, parsed } = after;
    assert.deepEqual(
      parsed.problems.filter(({ severity }) => severity !== 'hint'),
      [],
    );
    const clauses = constraintsOf(formula).map(({ literals }) => literals);
    const named = [...formula.names.byVariable].filter(([, name]) => NAMES.includes(name));
    for (const row of rows) {
      const literals = named.map(([variable, name]) => (row[name] ? variable : -variable));
      assert.equal(countCompletions(clauses, literals, formula.variableCount), Number(typed.holds(row)));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('anywhere in any file, it adds its clause and disturbs nothing', () => {
  const property = fc.property(messyFile, fc.nat(20), (text, line) => {
    const before = open(text);
    const after = before.edited(insertConstraint(before, 'Sun -> Dry', line).edits);
    const numbers = new Map([...after.formula.names.byVariable].map(([variable, name]) => [name, variable]));
    const isNew = ({ literals }) => String(literals) === `-${numbers.get('Sun')},${numbers.get('Dry')}`;
    const constraints = constraintsOf(after.formula);
    assert.equal(constraints.filter(isNew).length, 1);
    assert.deepEqual(
      constraints.filter((one) => !isNew(one)),
      constraintsOf(before.formula),
    );
    for (const [variable, name] of before.formula.names.byVariable) assert.equal(numbers.get(name), variable);
    assert.equal(after.hasError, false);
    // A right count would vouch for a line that seems to have lost its 0.
    if (before.isInDoubt) return;
    assert.deepEqual(
      after.parsed.problems.filter(({ code }) => /count/.test(code)),
      [],
    );
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
  const slip = open('p cnf 0 0\n1 0\n2\n3 0\n');
  assert.ok(slip.edited(insertConstraint(slip, '1 -> 2').edits).isInDoubt);
});

test('where the names, the header and the clauses go', () => {
  const cases = [
    [
      '‸',
      'Rain & !Roof -> Wet',
      'c 1 Rain\nc 2 Roof\nc 3 Wet\np cnf 3 1\nc Rain & !Roof -> Wet\n-1 2 3 0\n‸',
    ],
    ['1 0\np cnf 1 1\n‸', '!1', '1 0\np cnf 1 2\nc !1\n-1 0\n‸'],
    ['‸1 0\np cnf 1 1\n', '!1', '1 0\nc !1\n-1 0\n‸p cnf 1 2\n'],
    ['p cnf 0 0‸', 'A', 'c 1 A\np cnf 1 1\nc A\n1 0‸'],
    [
      'p cnf 2 2\nc One\n‸1 0\nc Two\n2 0\n',
      '1 -> 2',
      'p cnf 2 3\nc One\n1 0\nc (1 -> 2)\n-1 2 0\n‸c Two\n2 0\n',
    ],
    ['‸p cnf 1 1\n1', 'A', 'c 2 A\np cnf 2 2\n1 0\nc A\n2 0‸'],
    ['p cnf 1 1\n1 0\n%\n0\n‸', '!1', 'p cnf 1 2\n1 0\nc !1\n-1 0\n‸%\n0\n'],
    ['p gcnf 1 1 1\n{1} 1 0\n‸', '!1', 'p gcnf 1 2 2\n{1} 1 0\nc !1\n{2} -1 0\n‸'],
    ['p cnf 1 1\r\n1 0\r\n\r\n‸', '1 | A', 'c 2 A\r\np cnf 2 2\r\n1 0\r\n\r\nc (1 | A)\r\n1 2 0\r\n‸'],
  ];
  for (const [before, text, after] of cases) assert.equal(inserted(before, text), after);
});

test('the preview catches a slip of case, and a shared name is refused', () => {
  const document = open('c 1 Rain\nc 2 Wet\nc 3 Wet\np cnf 3 0\n');
  assert.deepEqual(previewConstraint(document, 'rain | Sun'), {
    message: 'Adds 1 clause. New: "rain" and "Sun". Did you mean "Rain"?',
    isSuspicious: true,
  });
  assert.throws(() => previewConstraint(document, 'Wet'), /shared by variables 2 and 3/);
  assert.throws(() => previewConstraint(document, '4294967297'), /at most/);
});

test('a constraint goes into a MaxSAT file as hard clauses, and a counting header keeps its form', () => {
  assert.match(inserted('p wcnf 2 1 9\n2 1 0\n‸', '1 | 2'), /^p wcnf 2 2 9\n2 1 0\n.*\n9 1 2 0\n/);
  assert.match(inserted('h 1 0\n3 2 0\n‸', '1 | 2'), /^h 1 0\n3 2 0\n.*\nh 1 2 0\n/);
  assert.throws(() => inserted('p wcnf 2 1\n2 1 0\n‸', '1 | 2'), /top weight/);
  assert.match(inserted('p pcnf 2 1 1\nvp 1 0\n1 0\n‸', '1 | 2'), /^p pcnf 2 2 1\n/);
});

test('a line typed in names has a quick fix that turns it into clauses', () => {
  const cases = [
    ['c 1 Rain\np cnf 1 0\n‸-Rain Wet 0\n', 'c 1 Rain\nc 2 Wet\np cnf 2 1\n-1 2 0\n'],
    ['c 1 Rain\np cnf 1 1\n1 0\nRain -> Wet‸', 'c 1 Rain\nc 2 Wet\np cnf 2 2\n1 0\nc Rain -> Wet\n-1 2 0\n'],
    ['Rain -> Wet‸\n', 'c 1 Rain\nc 2 Wet\np cnf 2 1\nc Rain -> Wet\n-1 2 0\n'],
  ];
  for (const [marked, after] of cases) {
    const [document, position] = at(marked);
    const [action] = codeActions(document, { start: position, end: position }, () => ({}));
    assert.equal(action.command?.command, 'clausal.convertLine');
    assert.equal(document.edited(convertLine(document, position.line)).text, after);
  }
});
