import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { parse } from '../../server/src/dimacs/parse';
import { decodeText } from '../../server/src/dimacs/text';
import { toText, writeFormula } from '../../server/src/dimacs/write';
import { fixAll } from '../../server/src/language/fix-all';
import { anyDressedFormula } from './dress';
import { applyFix, codesOf, constraintsOf, parseInChunks, textAt } from './helpers';

const anySizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 4 });

function assertSame(result, formula) {
  assert.equal(result.refusal?.message, undefined);
  assert.deepEqual(
    constraintsOf(result.formula),
    formula.constraints.map((each) => ({ ...each })),
  );
  assert.equal(result.formula.variableCount, formula.variableCount);
}

test('a formula dressed in harmless quirks is read as it was meant, from text and from bytes', () => {
  const property = fc.property(anyDressedFormula, ({ formula, text, bytes }) => {
    const [fromText, fromBytes] = [parse(text), parse(bytes)];
    assertSame(fromText, formula);
    assert.deepEqual(fromBytes.formula, fromText.formula);
    assert.equal(decodeText(bytes), text);
  });
  fc.assert(property, { seed: 1, numRuns: 1500 });
});

test('where the input is cut into chunks makes no difference', () => {
  const property = fc.property(anyDressedFormula, anySizes, ({ text, bytes }, sizes) => {
    assert.deepEqual(parseInChunks(bytes, sizes), parse(bytes));
    assert.deepEqual(parseInChunks(`c 1 🙂\n${text}`, sizes), parse(`c 1 🙂\n${text}`));
  });
  fc.assert(property, { seed: 2, numRuns: 300 });
});

test("a constraint's range holds that constraint and nothing else", () => {
  const property = fc.property(anyDressedFormula, ({ formula, text }) => {
    const { startLines, startColumns, endLines, endColumns } = parse(text).formula.positions;
    formula.constraints.forEach((constraint, index) => {
      const start = { line: startLines[index], character: startColumns[index] };
      const piece = textAt(text, { start, end: { line: endLines[index], character: endColumns[index] } });
      assert.match(piece, /^[^\s,;][^]*\d$|^\d$/);
      assert.deepEqual(constraintsOf(parse(piece).formula), [{ ...constraint }]);
    });
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
});

test('each safe fix keeps the formula, and together they leave no warning', () => {
  const withoutRepeats = (constraints) =>
    constraints.map((each) => (each.kind ? each : { ...each, literals: [...new Set(each.literals)] }));
  const property = fc.property(anyDressedFormula, ({ formula, text }) => {
    const fixes = parse(text, { problemLimit: 2 }).problems.flatMap(({ fixes }) =>
      fixes.filter(({ safe }) => safe),
    );
    const fixed = fixAll(text);
    for (const result of [...fixes.map((fix) => parse(applyFix(text, fix))), parse(fixed)]) {
      assert.equal(result.refusal?.message, undefined);
      assert.deepEqual(withoutRepeats(constraintsOf(result.formula)), withoutRepeats(formula.constraints));
      assert.equal(result.formula.variableCount, formula.variableCount);
    }
    assert.deepEqual(codesOf(parse(fixed, { hints: false })), []);
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});

test('what is written is read back, without a warning', () => {
  const property = fc.property(anyDressedFormula, ({ formula, text }) => {
    const result = parse(toText(writeFormula(parse(text).formula)), { hints: false });
    assertSame(result, formula);
    assert.deepEqual(codesOf(result), []);
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});

test('no byte string makes the parser throw, or gives a formula that is out of shape', () => {
  const words = [
    ...'0001-+ \n\n\r\t,%cpxkaehwd[]{}(.\0\x1a\u00a0\u2212\ufeff',
    'p cnf ',
    'p wcnf ',
    '<=',
    '{1}',
    '2 ',
    '1e9',
    'c ind ',
  ];
  const anyBytes = fc.oneof(
    fc.uint8Array({ maxLength: 60 }),
    fc
      .array(fc.constantFrom(...words), { maxLength: 40, size: 'max' })
      .map((parts) => Buffer.from(parts.join(''))),
  );
  const property = fc.property(anyBytes, (bytes) => {
    const { formula, problems, refusal } = parse(bytes);
    assert.equal(formula.offsets.length, formula.constraintCount + 1);
    assert.equal(formula.offsets.at(-1), formula.literals.length);
    assert.ok(
      formula.literals.every((literal) => literal !== 0 && Math.abs(literal) <= formula.variableCount),
    );
    assert.ok(refusal || problems.every(({ severity }) => severity !== 'error'));
  });
  fc.assert(property, { seed: 6, numRuns: 5000 });
});
