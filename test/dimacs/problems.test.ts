import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { LIMITS } from '../../server/src/dimacs/limits';
import { parse, Parser } from '../../server/src/dimacs/parse';
import { SEVERITIES } from '../../server/src/dimacs/problem';
import { withCommas } from '../../server/src/dimacs/text';
import { applyFix, clausesOf, codesOf } from './helpers';

const page = (name) => readFileSync(join(__dirname, '..', '..', 'docs', name), 'utf8');

/** A file, its first problem, and the file after each fix of that problem. `|` ends a line. */
const FIXES = [
  ['p cnf 3 3|1 2 0|-1|3 0|', 'missing-zero@3', 'p cnf 3 3|1 2 0|-1 0|3 0|', 'p cnf 3 2|1 2 0|-1|3 0|'],
  ['p cnf 3 3|1 2|-1|3|', 'missing-zero@2', 'p cnf 3 3|1 2 0|-1 0|3|', 'p cnf 3 1|1 2|-1|3|'],
  ['p cnf 2 1|1 2 0|0|', 'uncounted-empty-clause@3', 'p cnf 2 1|1 2 0||', 'p cnf 2 2|1 2 0|0|'],
  [
    'p cnf 3 2|0 1 0|-1 2 0|',
    'uncounted-empty-clause@2',
    'p cnf 3 2|1 0|-1 2 0|',
    'p cnf 3 2|3 1 0|-1 2 0|',
    'p cnf 3 3|0 1 0|-1 2 0|',
  ],
  ['1 0|0|', 'uncounted-empty-clause@2', '1 0||', 'p cnf 1 2|1 0|0|'],
  ['p cnf 2 1|1 -0 0|', 'negative-zero@2', 'p cnf 2 1|1 0 0|', 'p cnf 2 1|1 -2 0|'],
  ['p cnf 2 1|1.5 0|', 'fraction@2', 'p cnf 2 1|1 0|', 'p cnf 2 1|2 0|'],
  ['p cnf 1 1|1 cat 0|', 'unexpected-word@2', 'p cnf 1 1|1  0|', 'p cnf 1 1|1 c cat 0|'],
  ['p cnf 2 1|1 -  2 0|', 'unexpected-word@2', 'p cnf 2 1|1 -2 0|'],
  ['p cnf 2 1|1 2 O|', 'unexpected-word@2', 'p cnf 2 1|1 2 0|'],
  ['p cnf 0 0|1 2 0|-1|3 0|', 'run-on-clause@3', 'p cnf 0 0|1 2 0|-1 0|3 0|'],
  ['1 2 0|-1|3 0|', 'run-on-clause@2', '1 2 0|-1 0|3 0|'],
  ['1 two|2 0|', 'unexpected-word@1', 'c 1 two|2 0|'],
  ['p cnf 1 1|1 0|p cnf 1 1|-1 0|', 'second-formula@3', 'p cnf 1 2|1 0||-1 0|', 'p cnf 1 1|1 0|'],
  ['p cnf 1 1|p cnf 2 1|1 0|', 'second-formula@2', 'p cnf 2 1||1 0|', '|p cnf 2 1|1 0|'],
  ['p cnf two 1|1 0|', 'header-invalid@1', '|1 0|'],
  ['p edge 2 1|e 1 2|', 'header-invalid@1', '|e 1 2|'],
  ['clauses = [[1, 2],|  [-1], []]|', 'pasted-list@1', '1 2 0|-1 0|0|'],
  ['p cnf 2 1|(1, -2)|', 'pasted-list@2', 'p cnf 2 1|1 -2 0|'],
  ['p cnf+ 2 1|1 2 <=|', 'missing-bound@2', 'p cnf+ 2 1|1 2 <= 1|'],
  [
    'p gcnf 2 2 1|{1} 1 0|2 0|',
    'missing-group@3',
    'p gcnf 2 2 1|{1} 1 0|{0} 2 0|',
    'p gcnf 2 2 1|{1} 1 0|{1} 2 0|',
  ],
  ['p gcnf 1 1 1|{2} 1 0|', 'group-count@1', 'p gcnf 1 1 2|{2} 1 0|'],
  ['p cnf 2 1|1 2 <= 1|', 'header-format@1', 'p cnf+ 2 1|1 2 <= 1|'],
  ['p cnf 1 1|1 0|a 1 0|', 'header-format@1', 'p inccnf|1 0|a 1 0|'],
  ['p cnf|1 0|', 'header-incomplete@1', 'p cnf 1 1|1 0|'],
  ['p,cnf,1,1,,|1 0|', 'header-spelling@1', 'p cnf 1 1|1 0|'],
  ['c 1 Rain|c It rains|1 0|', 'header-missing@3', 'c 1 Rain|p cnf 1 1|c It rains|1 0|'],
  ['8 queens|p cnf 1 1|1 0|', 'title@1', 'c 8 queens|p cnf 1 1|1 0|'],
  ['2024-01-05|p cnf 1 1|1 0|', 'title@1', 'c 2024-01-05|p cnf 1 1|1 0|'],
  ['2024|p cnf 1 1|1 0|', 'unexpected-word@1', 'c 2024|p cnf 1 1|1 0|', '2024 0|p cnf 1 1|1 0|'],
  ['n = 1|p cnf 1 1|1 0|', 'title@1', 'c n = 1|p cnf 1 1|1 0|'],
  ['\ufeffp cnf 1 1|1 0|', 'byte-order-mark@1', 'p cnf 1 1|1 0|'],
  ['p cnf 2 2|1 0|%|2 0|', 'comment-marker@3', 'p cnf 2 2|1 0|c|2 0|'],
  ['p cnf 1 1|1 0|%|0|-1 0|', 'text-after-trailer@5', 'p cnf 1 1|1 0|%|0||', 'p cnf 1 1|1 0||-1 0|'],
  ['p cnf 2 2|1 2|x1 2 0|', 'unclosed-clause@2', 'p cnf 2 2|1 2 0|x1 2 0|'],
  ['p cnf 1 2|0|1 0|', 'empty-clause@2', 'p cnf 1 1|1 0|'],
  ['p cnf 1 2|1 -1 0|1 0|', 'tautology@2', 'p cnf 1 1|1 0|'],
  ['p cnf 2 3|1 2 0|2 1 0|1 0|', 'repeated-clause@3', 'p cnf 2 2|1 2 0|1 0|'],
  ['p cnf 2 1|1 2 1 0|', 'repeated-literal@2', 'p cnf 2 1|1 2 0|'],
  ['p cnf 1 1|1 0 c why|', 'inline-comment@2', 'p cnf 1 1|c why|1 0|'],
  ['p cnf 3 1|1 0|', 'unused-variables@1', 'p cnf 1 1|1 0|'],
];

for (const [file, problem, ...fixed] of FIXES) {
  test(`${file} has ${problem}, and a fix for each reading`, () => {
    const text = file.replaceAll('|', '\n');
    const result = parse(text);
    const index = codesOf(result).indexOf(problem);
    assert.ok(index >= 0, codesOf(result).join());
    const { fixes, severity } = result.problems[index];
    assert.deepEqual(
      fixes.map((fix) => applyFix(text, fix).replaceAll('\n', '|')),
      fixed,
    );
    assert.equal(result.refusal !== undefined, severity === 'error');
    if (severity === 'error') assert.ok(fixes.every(({ safe }) => !safe));
  });
}

test('what is sound gets no problem', () => {
  for (const text of [
    'p cnf 2 1\n1 2 0\nx1 2 0\n',
    'p cnf 1 1\nx1 1 -1 0\n',
    'p cnf+ 1 2\n1 1 <= 1\n1 1 <= 1\n',
    'p gcnf 1 2 2\n{1} 1 0\n{2} 1 0\n',
    'p cnf 1 1\nw 1 0.3\n1 0\n',
    'cnf from my generator\np cnf 1 1\n1 0\n',
    '99999999999 1 0\nh -1 0\n',
  ])
    assert.deepEqual(codesOf(parse(text)), [], text);
});

test('files that are not ours get a refusal and no problems', () => {
  const kinds = {
    '': 'empty',
    'c only a comment\n': 'empty',
    '!includedir /etc/mysql/\n': 'configuration',
    '; note\n[client]\nport = 1\n': 'configuration',
    'character-set = utf8\n': 'configuration',
    'UNSAT\n': 'answer',
    '1 0\nd 1 2 0\n': 'proof',
    '\x7fELF\0\0\0': 'binary',
    'Dear reader,\nhello.\n': 'text',
  };
  for (const [text, cause] of Object.entries(kinds)) {
    const { refusal, problems } = parse(text);
    assert.deepEqual([refusal?.cause, problems], [cause, []], text);
  }
});

test('the weights above the first h line are no literals', () => {
  assert.deepEqual(clausesOf(parse('7 1 0\n99999999999 -2 0\nh 1 2 0\n').formula), [[1], [-2], [1, 2]]);
});

test('no spelling of a number wraps around or rounds to a literal', () => {
  for (const word of [
    '4294967297',
    '-2147483649',
    '1e400',
    '1e-400',
    '1.00000000000000000001',
    '20000001',
    '9'.repeat(1e6),
  ])
    assert.equal(parse(`p cnf 2 1\n2 ${word} 0\n`).refusal?.cause, 'error', word.slice(0, 30));
});

test('a hundred problems of a kind are reported, and the rest counted', () => {
  const { problems } = parse(`p cnf 1 1000\n${'1 -1 0\n'.repeat(1000)}`);
  assert.equal(problems.length, 100);
  assert.equal(problems[99].omitted, 900);
  assert.match(problems[99].message, /900 more/);
});

test('a file that ends inside a clause, short of its count, looks cut off', () => {
  assert.match(parse('p cnf 2 9\n1 0\n2', { hints: false }).problems[0].message, /looks cut off/);
});

test('past a limit the parser stops, and names the way on', () => {
  const refusalAfter = (head, chunk, options?) => {
    const parser = new Parser(options);
    parser.write(Buffer.from(head));
    const bytes = Buffer.from(chunk);
    for (let turn = 0; turn < 100 && !parser.isFinished; turn++) parser.write(bytes);
    assert.ok(parser.isFinished);
    return parser.end().refusal?.message ?? '';
  };
  assert.match(refusalAfter('p cnf 2000000000 1\n', '1 0\n'), /20,000,000 variables.*external solver/);
  assert.match(refusalAfter('p cnf 1 1\n', '1'.repeat(1e6)), /64 MB for one word/);
  assert.match(refusalAfter('p cnf 1 1\n', '1 0\n'.repeat(1e4), { memoryLimit: 2 ** 20 }), /1 MB of memory/);
});

test('a line of clauses may be longer than the limit on a comment', () => {
  const count = LIMITS.lineBytes / 100 + 20_000;
  const { formula, refusal } = parse(
    Buffer.concat([Buffer.from(`p cnf 12 ${count}\n`), Buffer.alloc(100 * count, '-12 0'.padEnd(100))]),
    { hints: false },
  );
  assert.equal(refusal, undefined);
  assert.equal(formula.constraintCount, count);
  assert.equal(formula.positions.startColumns.at(-1), 100 * (count - 1));
});

test('the docs give every code with its severity, and every limit', () => {
  for (const [code, severity] of Object.entries(SEVERITIES))
    assert.match(page('diagnostics.md'), new RegExp(`\`${code}\` *\\| ${severity}`));
  for (const limit of Object.values(LIMITS))
    assert.ok(page('limits.md').includes(withCommas(limit)), String(limit));
});

test('what is neither text nor bytes is not taken for an empty file', () => {
  assert.throws(() => parse(new ArrayBuffer(4) as never), /takes a string or a Uint8Array/);
});

test('a header that declares more clauses than a number can hold does not stall the reading', () => {
  const { formula } = parse(`p cnf 2 ${'9'.repeat(400)}\n${'1 -2 0\n'.repeat(20_000)}`);
  assert.equal(formula.constraintCount, 20_000);
});
