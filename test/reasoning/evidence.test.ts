import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseAssignment } from '../../server/src/dimacs/assignment';
import { parse } from '../../server/src/dimacs/parse';
import { checkEvidence, kindOfEvidence } from '../../server/src/reasoning/evidence/evidence';
import { runTask } from '../../server/src/solver/task';

const RAIN = 'c 1 Rain\nc 2 Wet\np cnf 4 3\n-1 2 0\n1 3 0\n4 -4 0\n';
const SQUARE = 'p cnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n';
/** No unit clause follows from it by propagation. */
const CUBE = `p cnf 3 8\n${[1, -1].flatMap((a) => [2, -2].flatMap((b) => [3, -3].map((c) => `${a} ${b} ${c} 0\n`))).join('')}`;

function verify(formula: string, evidence: string | Uint8Array, settings = {}) {
  return runTask(checkEvidence(parse(formula).formula, [Buffer.from(evidence)], settings));
}

test('models and proofs are told apart', () => {
  const models = [
    's SATISFIABLE\nv 1 0\n',
    'c log\nv 1 -2\nv 0',
    'SAT\n1 0\n',
    '1 -2\n3 0\n',
    'a = 0\nd = 0',
    'UNSAT\n',
    '1 2',
    'o 10\no 0\ns OPTIMUM FOUND\nv 01',
    'sun -cloud',
    'v\u00a01\u00a00\nv\u00a0-1\u00a00',
  ];
  const proofs = [
    '',
    '0\n',
    'c log\n2 0\n0\ns UNSATISFIABLE',
    'd 1 2 0',
    '7 0 1 2 0',
    '6 d 0',
    'a\x04\0',
    's UNSATISFIABLE',
    'o proof DRUP\n2 0',
    'c log\no 1 1 2 0\na 5 0',
    'o x 1 1 2 0\ni 5 0 l 1 0',
  ];
  for (const text of [...models, ...proofs])
    assert.equal(kindOfEvidence([Buffer.from(text)]).formats.includes('model'), models.includes(text), text);
});

test('a model is judged against the constraints as written', () => {
  for (const [formula, model, isVerified, message] of [
    [RAIN, 'v 1 2 0', true, /satisfies the 3 constraints/],
    [RAIN, 'v 1 -2 0', false, /violates constraint 1 on line 4: Rain → Wet$/],
    [RAIN, 'v -1 0', false, /too few values to satisfy constraint 2 on line 5/],
    [RAIN, 'v 1 -1 0', false, /both true and false/],
    [RAIN, 'restarts : 1\nSATISFIABLE\n', false, /gives no values/],
    [RAIN, 'UNSAT', false, /no proof/],
    [RAIN, '{"status":"unsat","checked":true}', false, /no proof/],
    [RAIN, '{"status":"sat","model":[1,2', false, /JSON is damaged or cut off/],
    [RAIN, 'SAT\n1 2 0\nSAT\n1 x 0\n', false, /^Line 4: No variable is named "x"/],
    [RAIN, 'SAT\n1 2 0\nSAT\n4 0\n', false, /^Model 2 of 2 gives too few/],
    [RAIN, 'v 1100\nv 1000', false, /^Model 2 of 2 violates/],
    [RAIN, 'v 011', false, /3 bits, but the formula has 4 variables/],
    [RAIN, 'variable,name,value\n1,Rain,maybe', false, /^Row 2: "maybe" is neither/],
    ['p cnf 12 1\n10 0\n', 'v 10', true, /satisfies/],
    ['p cnf 1 1\n1 0\n', 'v 1\nv 0', true, /The model satisfies/],
    ['p cnf 1 1\n-1 0\n', 's OPTIMUM FOUND\nv 0', true, /satisfies/],
    ['p cnf 2 1\nx1 2 0\n', 'v 1 2 0', false, /violates constraint 1/],
    ['p cnf+ 2 1\n1 -1 2 >= 2\n', 'v 1 -2 0', false, /violates constraint 1/],
    ['p inccnf\n1 2 0\na -1 -2 0\na -1 0\n-2 0\na 0\n', 'v -1 2 0', true, /1 constraint of query 2/],
    ['p inccnf\n1 2 0\na -1 0\n', 'v 1 2 0', false, /the assumption ¬1/],
  ] as const) {
    const finding = verify(formula, model);
    assert.equal(finding.verified, isVerified, model);
    assert.match(finding.message, message);
  }
});

test("the model is found in other solvers' output, and in what a spreadsheet makes of a CSV", () => {
  const { formula } = parse(RAIN);
  for (const text of [
    'WARNING: for repeatability\n|  Number of variables:  4  |\nrestarts   : 1\n\nSATISFIABLE\nSAT\n1 -2 3 0\n',
    '\x1b[32ms SATISFIABLE\x1b[0m\nv 1 -2 0\nv 3 0\n',
    'v 1\ns SATISFIABLE\nv -2 3 0',
    'sat\n1 -2 3 \n',
    's\u00a0SATISFIABLE\nv\u00a01\u00a0\u22122\u00a03\u00a00',
    '1\u00a0-2\u00a03',
    'f.cnf:1:1: warning: a warning\n{"status":"sat","model":[1,-2,3]}\n',
    '{"Rain": true, "Wet": 0, "3": 1}',
    '\ufeffsep=;\r\nvariable;name;value\r\n1;Rain;WAHR\r\n2;Wet;FALSCH\r\n3;;WAHR\r\n;;\r\n',
    '"Value","note","Variable"\n"TRUE","two\nlines","1.0"\n"FALSE",,"2"\n1,,3\n',
    'Weather, today\n\n;;Values\nvariable;name;value\n1E+00;Rain;true\n２;Wet;false\n3,00;;true\n',
    '```json\n// saved\n{\n  // by hand\n  "status": "sat", "model": [1, -2, 3] }\n```\n',
    '1,Rain,TRUE\n2,Wet,FALSE\n3,,TRUE',
    Buffer.from('\ufeffvariable\tname\tvalue\r\n\tRain\tVRAI\r\n2\tWet\tFAUX\r\n3\t\tVRAI\r\n', 'utf16le'),
  ])
    assert.deepEqual(
      parseAssignment(text, formula).models?.map(({ literals }) => new Set(literals)),
      [new Set([1, -2, 3])],
      `${text}`,
    );
});

test('each model has the cost that was claimed for it', () => {
  const read = parseAssignment('o 9\nv 1 -2\no 7\no 5\ns OPTIMUM FOUND\nv 01\n', { variableCount: 2 });
  assert.equal(read.isOptimal, true);
  assert.deepEqual(read.models, [
    { literals: [1, -2], cost: '9' },
    { literals: [-1, 2], cost: '5' },
  ]);
});

test('a proof is read among the lines of a log, with odd spaces, and as FRAT', () => {
  for (const proof of [
    'WARNING: for repeatability\n=====\n| 4 clauses |\n2 0\n0\nrestarts : 1\nUNSATISFIABLE\n',
    '\u22122\u00a00\n0\n',
    Buffer.from('2\u00a00\n0\n', 'latin1'),
    Buffer.from('o proof DRUP\r\n2 0\r\n0\r\n', 'utf16le'),
    'o 1 1 2 0\nr 1 9 0\nt 1 0\nc note\na 5 2 0\n  l 9 2 0\nd 9 1 2 0\na 6 0',
    'o x 1 1 2 0\ni x 2 1 2 0 l 1 4 0\ni 5 2 0 l 1 0\na 6 0\n',
    Buffer.from('o\x01\x02\x04\0a\x85\x01\x04\0l\x02\x04\0a\x06\0f\x06\0', 'latin1'),
  ])
    assert.equal(verify(SQUARE, proof).verified, true, `${proof}`);
});

test('a FRAT proof cannot bring clauses of its own, and its wrong steps are named', () => {
  const { verified, checked, line } = verify(CUBE, 'o 1 1 0\no 2 -1 0\na 3 0 l 1 2 0\n');
  assert.deepEqual([verified, checked, line], [false, undefined, 3]);
});

test('a proof with rules that the checker lacks is not checked, and not called wrong', () => {
  for (const [formula, proof, rule] of [
    [CUBE, 'o 1 1 2 3 0\ni x 1 1 2 3 0 l 1 4 6 7 0\ni 9 0 l 1 2 0\nf 9 0\n', /XOR reasoning \(line 2\)/],
    [CUBE, 'o 1 1 2 3 0\ni 9 1 2 0\na 11 0\n', /XOR reasoning \(line 2\)/],
    [CUBE, '1 2 0\ni 0\n0\n', /XOR reasoning \(line 2\)/],
    [CUBE, 'pseudo-Boolean proof version 2.0\nf 8\n', /VeriPB/],
    ['p cnf 3 2\nx1 2 3 0\nx-1 2 3 0\n', 'o 1 1 2 4 0\na 9 0\n', /XOR lines/],
  ] as const) {
    const { verified, checked, message } = verify(formula, proof);
    assert.deepEqual([verified, checked], [false, false], proof);
    assert.match(message, /^Not checked/);
    assert.match(message, rule);
  }
});
