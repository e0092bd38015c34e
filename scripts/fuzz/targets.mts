/** The parsers under the fuzzer. Each throws if its parser throws, or returns something out of shape. */
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkCertificate } from '../../server/src/certificate/check';
import { CertificateError } from '../../server/src/certificate/format';
import { readCertificate } from '../../server/src/certificate/read';
import { parseAssignment } from '../../server/src/dimacs/assignment';
import { parseAssumptions } from '../../server/src/dimacs/assumptions';
import { parse, Parser } from '../../server/src/dimacs/parse';
import { explain } from '../../server/src/index';
import { parseExpression } from '../../server/src/language/expression/parse';
import { checkProof } from '../../server/src/solver/proof/check';
import { runTask } from '../../server/src/solver/task';
import { ROOT } from '../support/paths.mjs';

export interface Target {
  seeds: Buffer[];
  /** `cut` is a place at which to split the input into two chunks. */
  run(input: Buffer, cut: number): void;
}

const CASES = join(ROOT, 'test', 'fixtures', 'cases');

function cases(pattern: RegExp): Buffer[] {
  return readdirSync(CASES)
    .filter((name) => pattern.test(name))
    .sort()
    .map((name) => readFileSync(join(CASES, name)));
}

function texts(...samples: string[]): Buffer[] {
  return samples.map((sample) => Buffer.from(sample));
}

function assertLiterals(literals: Iterable<number>, variableCount: number): void {
  for (const literal of literals)
    assert.ok(
      Number.isInteger(literal) && literal !== 0 && Math.abs(literal) <= variableCount,
      `literal ${literal}`,
    );
}

const named = parse('c 1 Rain\nc 2 Keep Warm\nc 3 s_{1,2}\np cnf 5 1\n1 0\n').formula;
const refuted = parse(cases(/^01-/)[0]).formula;
const satisfiable = parse('p cnf 4 5\n3 4 0\n1 2 0\n-1 2 0\n-3 4 0\n1 -2 0\n').formula;

/** Each has no model, and has one without its last line. Between them they need each kind of lemma and step. */
const CONTRADICTIONS = [
  '1 2 0|3 4 0|-1 -3 0|-1 -5 0|-3 -5 0|-2 -4 0|-2 -6 0|-4 -6 0|5 6 0',
  'x 1 2 3 0|x 3 4 5 0|x 1 2 6 0|x 4 5 -6 0',
  '-1 4 0|-2 -4 0|-2 5 0|-4 5 0|-3 -5 0|1 0|2 3 0',
  '1 2 0|1 -2 0|-1 3 0|-1 -3 0',
].map((lines) => lines.split('|'));
const textOf = (lines: string[]): string => `p cnf 6 ${lines.length}\n${lines.join('\n')}\n`;

export const TARGETS: Record<string, Target> = {
  formula: {
    seeds: cases(/^\d/),
    run(input, cut) {
      const result = parse(input);
      const { formula, problems, refusal } = result;
      assertLiterals(formula.literals, formula.variableCount);
      assert.equal(formula.offsets[formula.constraintCount], formula.literals.length);
      assert.ok(refusal || problems.every(({ severity }) => severity !== 'error'));
      const parser = new Parser();
      parser.write(input.subarray(0, cut));
      parser.write(input.subarray(cut));
      assert.deepEqual(parser.end(), result);
    },
  },
  expression: {
    seeds: texts(
      'Rain & !Roof -> Wet',
      'exactly 1 of Red, Green, "Deep Blue"',
      '(a | -2) <-> not (b xor c)',
      'at most 2 of a, b, c & d',
    ),
    run(input) {
      const text = input.toString();
      const result = parseExpression(text);
      if ('error' in result) assert.ok(result.error.message && result.error.offset <= text.length);
    },
  },
  model: {
    seeds: [...cases(/\.out$/), ...texts('Rain -"Keep Warm" s_{1,2}, -4', '[1, -2]', 'Rain = true\n4: 0\n')],
    run(input) {
      for (const result of [parseAssignment(input, named), parseAssumptions(input.toString(), named)]) {
        if (result.error === undefined) assertLiterals(result.literals, named.variableCount);
        else assert.notEqual(result.error, '');
      }
    },
  },
  certificate: {
    seeds: CONTRADICTIONS.map((lines) =>
      Buffer.from(explain(textOf(lines), { certificate: true, steps: false }).certificate ?? ''),
    ),
    run(input) {
      let certificate;
      try {
        certificate = readCertificate(input.toString());
      } catch (error) {
        if (error instanceof CertificateError) return;
        throw error;
      }
      for (const lines of CONTRADICTIONS) {
        runTask(checkCertificate(certificate, parse(textOf(lines)).formula));
        const { formula } = parse(textOf(lines.slice(0, -1)));
        assert.notEqual(runTask(checkCertificate(certificate, formula)).status, 'verified');
      }
    },
  },
  proof: {
    seeds: cases(/\.[dl]rat$/),
    run(input, cut) {
      const chunks = [input.subarray(0, cut), input.subarray(cut)];
      const options = { keepDerivation: cut % 2 === 0, memoryMegabytes: 64 };
      runTask(checkProof(refuted, chunks, options));
      assert.notEqual(runTask(checkProof(satisfiable, chunks, options)).status, 'verified');
    },
  },
};
