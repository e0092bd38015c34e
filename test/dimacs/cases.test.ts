import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { parse } from '../../server/src/dimacs/parse';
import { decodeText } from '../../server/src/dimacs/text';
import { plainReport } from '../../server/src/reasoning/counting/report';
import { Reasoner } from '../../server/src/reasoning/reasoner';
import { runTask } from '../../server/src/solver/task';
import { caseRows } from './helpers';

function countOf(formula) {
  return String(plainReport(formula, runTask(new Reasoner(formula).counter.count({ isPlain: true }))).count);
}

function answerOf({ refusal, formula }) {
  if (refusal) return 'REFUSE';
  const reasoner = runTask(new Reasoner(formula).decidingQuery());
  return runTask(reasoner.verdict()).status.toUpperCase();
}

for (const { file, path, solve, models, severity, lines } of caseRows) {
  test(`${file}: ${solve}, models ${models}, severity ${severity}`, () => {
    const bytes = readFileSync(path);
    const result = parse(bytes, { fileName: file });
    // The optimiser's tests solve the MaxSAT cases.
    const isSolvedHere = !result.formula.clauseWeights || severity === 'error';
    if (isSolvedHere) assert.equal(answerOf(result), solve);
    if (models !== '-') assert.equal(countOf(result.formula), models);
    const problems = result.problems.filter(({ code }) => severity !== 'none' || code !== 'unused-variables');
    const worst = ['error', 'warning', 'hint'].find((each) =>
      problems.some((problem) => problem.severity === each),
    );
    const worstLines = problems
      .filter((problem) => problem.severity === worst)
      .map(({ range }) => range.start.line + 1);
    if (severity === 'any') assert.notEqual(worst, 'error');
    else assert.deepEqual([worst ?? 'none', [...new Set(worstLines)].join(',') || '-'], [severity, lines]);
    if (isSolvedHere) assert.equal(answerOf(parse(decodeText(bytes), { fileName: file })), solve);
  });
}
