import { parseAssumptions } from '../../dimacs/assumptions';
import type { Formula } from '../../dimacs/formula';
import { counted } from '../../dimacs/text';
import type { ExplainResult } from '../../reasoning/explaining/explain';
import { printConstraints } from '../terminal/constraints';
import { EXIT_CODES, printJson, printLine } from '../terminal/output';
import { runWithProgress } from '../terminal/progress';
import { EXTERNAL_FLAG, KEEP_FLAG, keepHeadings, readSubject, REASONING_FLAGS } from '../reasoning';
import { THREADS_FLAG } from '../solving';
import { Refused, type Subcommand } from '../usage/subcommand';

export const command: Subcommand = {
  operands: 'FILE',
  flags: {
    why: {
      value: 'LITERAL',
      help: 'Explain instead why this literal, by number or name, is true in every model. For MaxSAT: what it, or the soft clause line:N, costs to keep',
    },
    markdown: { help: 'Print Markdown' },
    unfold: { help: 'Print every step, however long the explanation' },
    ...KEEP_FLAG,
    ...EXTERNAL_FLAG,
    ...REASONING_FLAGS,
    ...THREADS_FLAG,
  },
  notes:
    'Prints the steps to the contradiction as sentences, with the steps of each case indented. A long explanation opens with a summary, and a very long one gives each case one line. JSON: {status, isComplete, steps: [{clause, text, from}]}, where "from" lists {constraint: N} (from 1), {assumption: LITERAL} and {step: N} (from 0), and the clause follows from those by unit propagation. For MaxSAT, prints the clashes among the soft clauses that make up the least cost, and exits with 30 at the optimum; the JSON gains {text, cost, isOptimal, clashes, price?}. Exits with 20 if the file is unsatisfiable (with --why, if the literal is forced), 10 if it is not, and 0 if undecided.',
  undecidedJson: () => ({ isComplete: false, steps: [] }),
  async run(invocation) {
    if (invocation.has('why') && invocation.has('external'))
      throw new Refused('--why does not go with --external.');
    const reasoner = await readSubject(invocation, printLine);
    const costCode =
      reasoner.whole.clauseWeights &&
      (await (await import('../explain-cost')).explainCost(reasoner, invocation));
    if (costCode !== undefined) return costCode;
    keepHeadings(reasoner, invocation, printLine);
    const { formula } = reasoner;
    const forced = readLiteral(invocation.text('why'), formula);
    const result = await runWithProgress(reasoner.explain({ forced }), () => 'explaining');
    const { status, explanation } = result;
    if (invocation.has('json')) {
      printJson({
        status,
        isComplete: status === 'sat' || explanation !== undefined,
        steps: [...(explanation?.jsonSteps() ?? [])],
      });
    } else if (explanation) {
      const unfolds = invocation.has('unfold');
      for (const line of invocation.has('markdown')
        ? explanation.markdown(unfolds)
        : explanation.text(unfolds))
        printLine(line);
    } else printWhyNone(formula, result, forced !== undefined);
    return EXIT_CODES[status];
  },
};

function readLiteral(text: string | undefined, formula: Formula): number | undefined {
  if (text === undefined) return undefined;
  const read = parseAssumptions(text, formula);
  if (read.error !== undefined) throw new Refused(`--why: ${read.error}`);
  if (read.literals.length !== 1) throw new Refused('--why takes one literal, such as Rain, -Rain or -7.');
  return read.literals[0];
}

function printWhyNone(formula: Formula, { status, core }: ExplainResult, isAboutLiteral: boolean): void {
  if (core) {
    printLine(
      `Partial: time or memory ran out before the steps were found. The conflict lies in ${counted(core.constraints.length, 'constraint')}:`,
    );
    printConstraints(formula, core.constraints, printLine);
  } else if (status === 'unknown') printLine('Undecided: the search was stopped before it had an answer.');
  else if (status === 'unsat')
    printLine('Partial: there is no model, but the work was stopped before the steps were found.');
  else if (isAboutLiteral) printLine('That literal is not forced: there is a model in which it is false.');
  else printLine('The formula is satisfiable, so there is no contradiction to explain.');
}
