import { counted } from '../../dimacs/text';
import type { Status } from '../../protocol/run';
import { modelLiterals } from '../../reasoning/export/model';
import { shownVariables } from '../../reasoning/models/lister';
import type { Model } from '../../reasoning/question';
import type { Reasoner } from '../../reasoning/reasoner';
import {
  EXIT_CODES,
  printComment,
  printJson,
  printLine,
  printStatus,
  printValues,
  write,
} from '../terminal/output';
import { runWithProgress } from '../terminal/progress';
import { readSubject, REASONING_FLAGS } from '../reasoning';
import { Refused, type Subcommand } from '../usage/subcommand';

export const command: Subcommand = {
  operands: 'FILE',
  flags: {
    limit: { value: 'N', help: 'List at most this many models (default: all)' },
    count: { help: 'Count the models without listing them' },
    ...REASONING_FLAGS,
  },
  notes:
    'Prints one "v" line for each model, over the projection set if the file has one; with --count, the line "s mc N". A count that a limit or Ctrl-C cut short prints "s UNKNOWN" and its lower bound as a comment. JSON: {models, status, isComplete}, or with --count {status, count, isExact}, the count as a string. Exits with 10 if there is a model, 20 if there is none, and 0 if that or the count is unknown.',
  undecidedJson: (invocation) =>
    invocation.has('count') ? { count: '0', isExact: false } : { models: [], isComplete: false },
  async run(invocation) {
    const limit = invocation.integer('limit', 1);
    if (limit && invocation.has('count'))
      throw new Refused('--limit is for lists. To bound --count, use --time-limit.');
    const reasoner = await readSubject(invocation);
    const isJson = invocation.has('json');
    return EXIT_CODES[
      await (invocation.has('count') ? count(reasoner, isJson) : list(reasoner, limit ?? Infinity, isJson))
    ];
  },
};

async function count(reasoner: Reasoner, isJson: boolean): Promise<Status> {
  const result = await runWithProgress(reasoner.count(), () => 'counting');
  if (isJson) printJson({ ...result, count: `${result.count}` });
  else if (result.isExact) printLine(`s mc ${result.count}`);
  else {
    if (result.count > 0) printComment(`Partial: there are at least ${result.count} models.`);
    printStatus('unknown');
  }
  return result.isExact ? result.status : 'unknown';
}

async function list(reasoner: Reasoner, limit: number, isJson: boolean): Promise<Status> {
  const shown = shownVariables(reasoner.formula);
  let total = 0;
  const onModel = (model: Model): void => {
    const literals = modelLiterals(model, shown);
    if (isJson) write(`${total > 0 ? ',' : ''}[${literals.join()}]`);
    else printValues(literals, Infinity);
    total++;
  };
  if (isJson) write('{"models":[');
  const task = reasoner.models({ limit, onModel });
  const { status, isComplete } = await runWithProgress(task, () => counted(total, 'model'));
  const cutShort =
    total === limit ? 'The limit is reached: there may be more than' : 'Partial: stopped after';
  if (isJson) write(`],"status":"${status}","isComplete":${isComplete}}\n`);
  else printComment(`${isComplete ? 'In all,' : cutShort} ${counted(total, 'model')}.`);
  return status;
}
