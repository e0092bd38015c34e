/** No line that has a meaning can be lost or spoilt unnoticed, and each dialect is written as it is read. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { parse } from '../../server/src/dimacs/parse';
import { toText, writeFormula } from '../../server/src/dimacs/write';
import { ParsedDocument } from '../../server/src/language/document';
import { format } from '../../server/src/language/edits/format';
import { renumber } from '../../server/src/language/edits/renumber';
import { fixAll } from '../../server/src/language/fix-all';
import { codesOf } from './helpers';

/** `a` to `d` are different variables with signs, `A` to `D` the same without, and `W` is a weight. */
const DIALECTS = {
  plain: 'p cnf 9 3|a b 0|c d a 0|b 0',
  xor: 'p cnf 9 3|xa b c 0|x d a 0|b c 0',
  cardinality: 'p cnf+ 9 3|a b c <= 2|b c d >= 1|a d 0',
  weighted: 'p cnf+ 9 3|w W*a W*b 3*c <= W|w W*d 2*a >= 4|a d 0',
  knf: 'p knf 9 2|k 2 a b c 0|d a 0',
  gcnf: 'p gcnf 9 3 2|{0} a b 0|{1} c d 0|{2} a c 0',
  inccnf: 'p inccnf|a b 0|? c d 0|c a 0|? b 0',
  qdimacs: 'p cnf 9 2|? A B 0|e C D 0|a c 0|b d 0',
  'old MaxSAT': 'p wcnf 9 4 1000|1000 a b 0|W c 0|W d a 0|1000 c d 0',
  'MaxSAT without a top weight': 'p wcnf 9 2|W a b 0|W c d 0',
  'MaxSAT of 2022': 'W c 0|h a b 0|9007199254740993 d a 0|h c d 0',
  projected: 'p cnf 9 1|# p show A B 0|# ind C 0|a b c d 0',
  'projected, 2020': 'p pcnf 9 1 3|vp A B 0|vp C 0|a b c d 0',
  'weighted counting':
    'p cnf 9 1|# p weight A 0.3 0|# p weight -A 1/4 0|# p weight B W 0|# p weight -B 2e-3 0|a b c d 0',
  'weighted counting, 2020': 'p wcnf 9 2|w A 0.3 0|w -A 0.6 0|w B 0.25 0|w -B 0.5 0|a b c 0|d a 0',
  Cachet: 'p cnf 9 1|w A 0.3|w B -1|w C 0.75|a b c d 0',
  Arjun: 'p cnf 9 1|# p show A B 0|a b c d 0|# MUST MULTIPLY BY W 0',
};

/** In a pattern, `#` stands for the `c` of a comment and `?` for the `a` of a query or a quantifier. */
function anyFile(pattern: string) {
  const variables = fc.shuffledSubarray([1, 2, 3, 4, 5, 6, 7, 8, 9], { minLength: 4, maxLength: 4 });
  const signs = fc.array(fc.constantFrom(1, -1), { minLength: 4, maxLength: 4 });
  return fc.tuple(variables, signs, fc.integer({ min: 2, max: 99 })).map(([chosen, sign, weight]) =>
    pattern
      .replace(/(?<=\b|x)[a-dA-DW]\b/g, (letter) => {
        const at = 'abcd'.indexOf(letter.toLowerCase());
        return String(letter === 'W' ? weight++ : letter < 'a' ? chosen[at] : sign[at] * chosen[at]);
      })
      .replaceAll('#', 'c')
      .replaceAll('?', 'a')
      .split('|'),
  );
}

const textOf = (lines: string[]) => `${lines.join('\n')}\n`;

/** All but where things stand in the text. */
function meaningOf({ formula }) {
  const queries = formula.queries.map(({ assumptions, constraintCount }) => [assumptions, constraintCount]);
  return { ...formula, queries, positions: undefined, headings: undefined, names: undefined };
}

/** Each word lost, spoilt or joined by another, and the line cut at each character. */
function* damaged(line: string): Iterable<string> {
  const words = line.split(' ');
  for (let at = 0; at <= words.length; at++) {
    for (const junk of ['x', 'q', '?', '7', '-0', '1.5', '3*', 'w']) {
      yield words.toSpliced(at, 0, junk).join(' ');
      if (at < words.length) yield words.with(at, junk).join(' ');
      if (at < words.length) yield words.with(at, words[at] + junk).join(' ');
    }
    yield words.toSpliced(at, 1).join(' ');
  }
  for (let end = 0; end < line.length; end++) yield line.slice(0, end);
}

/** These say the same as the line did: a variable is listed twice, or an optional 0 is left out. */
function isHarmless(line: string, other: string, lines: string[]): boolean {
  const isProjection = /^(c p show|c ind|vp) /.test(line);
  const listsSeven = lines.some((each) => /^(c p show|c ind|vp) .*\b7 /.test(each));
  if (isProjection && listsSeven && other.replace(' 7 ', ' ') === line) return true;
  // The third number of a header is only a ceiling, or repeats what the lines below it say.
  const [counts, otherCounts] = [line, other].map((each) => each.split(' ', 4).join(' '));
  if (/^p [gwp]cnf \d+ \d+( \d*)?$/.test(other) && counts === otherCounts) return true;
  // Any weight from the top weight up makes a clause hard.
  if (line.startsWith('1000 ') && other.replace(/^1000[\d.]+/, '1000') === line) return true;
  return other.trim() === line || (line.includes('MULTIPLY') && `${other.trim()} 0` === line);
}

for (const [dialect, pattern] of Object.entries(DIALECTS)) {
  test(`${dialect}: a line that is deleted or damaged changes the formula or gives a problem`, () => {
    const property = fc.property(anyFile(pattern), (lines) => {
      const sound = parse(textOf(lines));
      assert.deepEqual(codesOf(parse(textOf(lines), { hints: false })), []);
      const known = new Set(sound.problems.map(({ code }) => code));
      lines.forEach((line, at) => {
        for (const other of damaged(line)) {
          if (isHarmless(line, other, lines)) continue;
          const result = parse(textOf(lines.with(at, other)));
          if (result.problems.every(({ code }) => known.has(code)))
            assert.notDeepEqual(meaningOf(result), meaningOf(sound), `"${line}" as "${other}"`);
        }
      });
    });
    fc.assert(property, { seed: 1, numRuns: 4, endOnFailure: true });
  });

  test(`${dialect}: writing, formatting, fixing and renumbering keep the meaning`, () => {
    const property = fc.property(anyFile(pattern), (lines) => {
      const sound = parse(textOf(lines));
      const spaced = ParsedDocument.of(
        '',
        textOf(lines.map((line) => ` ${line.replace(/ (?=-?\d)/g, '  ')} `)),
      );
      for (const text of [spaced.edited(format(spaced)).text, fixAll(spaced.text)])
        assert.deepEqual(meaningOf(parse(text)), meaningOf(sound));
      const renumbered = spaced.edited(renumber(spaced).edits).formula;
      assert.equal(renumbered.variableCount, 4);
      assert.deepEqual(renumbered.weights, sound.formula.weights);
      // Queries are not written, and Cachet's weights are written in the competition's form.
      if (dialect === 'inccnf' || dialect === 'Cachet') return;
      const written = parse(toText(writeFormula(sound.formula)), { hints: false });
      assert.deepEqual([meaningOf(written), codesOf(written)], [meaningOf(sound), []]);
    });
    fc.assert(property, { seed: 2, numRuns: 20, endOnFailure: true });
  });
}

test("Cachet's weights are written so that they mean the same to any counter", () => {
  const written = toText(writeFormula(parse('p cnf 3 1\nw 1 0.3\nw 2 -1\n1 2 3 0\n').formula));
  const weights = Array.from(written.matchAll(/^c p weight (\S+ \S+) 0$/gm), ([, pair]) => pair);
  assert.deepEqual(weights, ['1 0.3', '-1 0.7', '2 1', '-2 1', '3 0.5', '-3 0.5']);
});

test('the lines for a model counter are read in capitals too', () => {
  const { formula } = parse('P CNF 3 1\nC P SHOW 1 0\nC IND 2 0\nC P WEIGHT 1 0.5 0\n1 2 3 0\n');
  assert.deepEqual([[...(formula.projection ?? [])], formula.literalWeights?.byLiteral.size], [[1, 2], 2]);
});

test('a damaged line for a model counter gets a warning, and rules out a count', () => {
  for (const line of [
    'c p show 1 x 0',
    'c ind 1 -2 0',
    'c p weight 1 abc 0',
    'c p weight 1 0',
    'c MUST MULTIPLY BY 8x',
  ]) {
    const result = parse(`p cnf 2 1\n${line}\n1 2 0\n`);
    assert.deepEqual([codesOf(result), result.refusal], [['damaged-counting-line@2'], undefined], line);
    assert.match(result.formula.countRefusal ?? '', /^Line 2: /);
  }
});

test('no safe fix makes a stray 0 in WCNF a weight', () => {
  for (const text of ['p wcnf 2 2 1\n1 2 0 0\n1 -1 -2 0\n', 'h 1 0 2 0\n3 -1 0\n', 'h 1 2 0\n0\n3 -1 0\n']) {
    assert.equal(parse(text).refusal?.problem?.code, 'stray-zero', text);
    assert.equal(fixAll(text), text);
  }
});
