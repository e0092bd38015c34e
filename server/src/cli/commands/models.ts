import type { Formula } from '../../dimacs/formula';
import { counted } from '../../dimacs/text';
import type { Status } from '../../protocol/run';
import { freshSeed } from '../../reasoning/counting/counter';
import { plainReport } from '../../reasoning/counting/report';
import { modelLiterals, namedValues } from '../../reasoning/export/model';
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
import { runCount, runWithProgress } from '../terminal/progress';
import { readHardSubject, REASONING_FLAGS } from '../reasoning';
import { Refused, type Subcommand } from '../usage/subcommand';

export const command: Subcommand = {
  operands: 'FILE',
  flags: {
    limit: { value: 'N', help: 'List at most this many models (default: all)' },
    random: { value: 'N', help: "Draw this many models at random, uniformly or by the file's weights" },
    count: { help: 'Count the models without listing them, and without weights' },
    names: { help: 'After each model, print the value of each named variable, as a comment' },
    ...REASONING_FLAGS,
  },
  notes:
    'Prints one "v" line for each model, over the projection set if the file has one; with --count, the line "s mc N". Random models are independent, so one may come twice; --seed repeats a draw. A count that a limit or Ctrl-C cut short prints "s UNKNOWN" and its lower bound as a comment. JSON: {models, status, isComplete}, or with --count {status, count, isExact}, the count as a string. Exits with 10 if there is a model, 20 if there is none, and 0 if that or the count is unknown.',
  undecidedJson: (invocation) =>
    invocation.has('count') ? { count: '0', isExact: false } : { models: [], isComplete: false },
  async run(invocation) {
    const limit = invocation.integer('limit', 1);
    const random = invocation.integer('random', 1);
    if (limit && invocation.has('count'))
      throw new Refused('--limit is for lists. To bound --count, use --time-limit.');
    if (random && (limit || invocation.has('count')))
      throw new Refused(`--random N draws N models, and does not go with --${limit ? 'limit' : 'count'}.`);
    if (invocation.has('names') && invocation.has('count'))
      throw new Refused('--names is for lists, and --count lists no model.');
    const reasoner = await readHardSubject(invocation);
    const isJson = invocation.has('json');
    if (invocation.has('count')) return EXIT_CODES[await count(reasoner, isJson)];
    const printer = new ModelPrinter(reasoner.formula, isJson, invocation.has('names'));
    return EXIT_CODES[
      await (random ? draw(reasoner, random, printer) : list(reasoner, limit ?? Infinity, printer))
    ];
  },
};

async function count({ formula, counter }: Reasoner, isJson: boolean): Promise<Status> {
  const result = plainReport(
    formula,
    await runCount((onProgress) => counter.count({ isPlain: true, onProgress })),
  );
  if (result.remark && !isJson) printComment(`${result.remark} "clausal count" does not.`);
  if (isJson) printJson({ ...result, count: `${result.count}` });
  else if (result.isExact) printLine(`s mc ${result.count}`);
  else {
    if (result.count > 0) printComment(`Partial: there are at least ${result.count} models.`);
    printStatus('unknown');
  }
  return result.isExact ? result.status : 'unknown';
}

async function draw(reasoner: Reasoner, limit: number, printer: ModelPrinter): Promise<Status> {
  const { formula, counter } = reasoner;
  const seed = reasoner.questionWith().options?.seed ?? freshSeed();
  const obstacle = await runCount((onProgress) =>
    counter.sample({ limit, seed, onProgress, onModel: printer.print }),
  );
  const { status } = reasoner.known;
  if (obstacle && obstacle.cause !== 'no-model' && obstacle.cause !== 'unfinished')
    throw new Refused(`No model can be drawn. ${obstacle.message}`);
  const isComplete = printer.total === limit || status === 'unsat';
  const how = formula.literalWeights ? 'by weight' : 'uniformly';
  const drawn = `${counted(printer.total, 'model')}, drawn ${how} with --seed ${seed}.`;
  printer.end({ status, isComplete, seed }, `${isComplete ? '' : 'Partial: '}${obstacle?.message ?? drawn}`);
  return obstacle?.cause === 'unfinished' ? 'unknown' : status;
}

async function list(reasoner: Reasoner, limit: number, printer: ModelPrinter): Promise<Status> {
  const task = reasoner.models({ limit, onModel: printer.print });
  const { status, isComplete } = await runWithProgress(task, () => counted(printer.total, 'model'));
  const cutShort =
    printer.total === limit ? 'The limit is reached: there may be more than' : 'Partial: stopped after';
  printer.end(
    { status, isComplete },
    `${isComplete ? 'In all,' : cutShort} ${counted(printer.total, 'model')}.`,
  );
  return status;
}

/** Prints each model as it comes, since all of them might not fit in memory. */
class ModelPrinter {
  total = 0;
  private readonly shown: Int32Array;

  constructor(
    private readonly formula: Formula,
    private readonly isJson: boolean,
    private readonly hasNames: boolean,
  ) {
    this.shown = shownVariables(formula);
  }

  readonly print = (model: Model): void => {
    const literals = modelLiterals(model, this.shown);
    if (this.isJson) write(`${this.total > 0 ? ',' : '{"models":['}[${literals.join()}]`);
    else printValues(literals, Infinity);
    if (this.hasNames && !this.isJson)
      for (const line of namedValues(this.formula, literals)) printComment(line);
    this.total++;
  };

  end(fields: object, comment: string): void {
    if (this.isJson) write(`${this.total > 0 ? '' : '{"models":['}],${JSON.stringify(fields).slice(1)}\n`);
    else printComment(comment);
  }
}
