/** The `a` lines of an incremental file: one answer for each, and the model of the first that has one. */
import type { Status } from '../../protocol/run';
import { modelLiterals } from '../../reasoning/export/model';
import { formulaOfQuery, solveQueries } from '../../reasoning/solving/queries';
import type { Kernel } from '../../solver/kernel/kernel';
import { printComment, verdictOf } from '../terminal/output';
import { runWithProgress } from '../terminal/progress';
import type { Asked } from '../solving';
import type { Invocation } from '../usage/subcommand';
import type { Answer, QueryAnswer } from './answer';
import { describeKernel } from './here';

type Recorder = (answer: Omit<QueryAnswer, 'line'>) => void;

/** One warm solver takes all queries, unless each needs a proof or a solver of its own: then `answerAlone` does. */
export async function answerQueries(
  asked: Asked,
  invocation: Invocation,
  answerAlone?: (query: Asked) => Promise<Answer>,
): Promise<Answer> {
  const queries: QueryAnswer[] = [];
  const isJson = invocation.has('json');
  let model: Int32Array | undefined;
  const record: Recorder = (answer) => {
    const line = asked.formula.queries[queries.length].line + 1;
    model ??= answer.model;
    queries.push({ line, ...answer, model: isJson ? answer.model : undefined });
    if (!isJson) printComment(`query ${queries.length}, line ${line}: ${verdictOf(answer.status)}`);
  };
  const rest = answerAlone ? await eachAlone(asked, answerAlone, record) : await allWarm(asked, record);
  return { ...rest, checked: rest.status === 'sat' || rest.checked, model, queries };
}

async function allWarm({ formula, question }: Asked, record: Recorder): Promise<Answer> {
  let kernel: Kernel | undefined;
  const task = solveQueries(formula, {
    ...question,
    onKernel: (created) => (kernel = created),
    onAnswer: (_, solution) =>
      record(solution.status === 'sat' ? { status: 'sat', model: modelLiterals(solution.model) } : solution),
  });
  const status = await runWithProgress(task, () => describeKernel(kernel));
  return { status, checked: false, statistics: kernel?.statistics() };
}

async function eachAlone(
  asked: Asked,
  answerAlone: (query: Asked) => Promise<Answer>,
  record: Recorder,
): Promise<Answer> {
  const { formula, question } = asked;
  const statuses = new Set<Status>();
  let checked = true;
  for (const [index, query] of formula.queries.entries()) {
    const assumptions = query.assumptions.concat(question.assumptions);
    const answer = await answerAlone({
      ...asked,
      formula: formulaOfQuery(formula, index),
      question: { ...question, assumptions },
    });
    record({ status: answer.status, model: answer.model });
    statuses.add(answer.status);
    checked &&= answer.checked;
    if (answer.status === 'unknown') break;
  }
  const status = (['sat', 'unknown'] as const).find((each) => statuses.has(each)) ?? 'unsat';
  const remark = checked ? 'The proof of each query is checked: verified.' : 'Not checked for every query.';
  return { status, checked, remark: status === 'unsat' ? remark : undefined };
}
