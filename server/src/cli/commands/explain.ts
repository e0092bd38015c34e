import { writeCertificate } from '../../certificate/format';
import { parseAssumptions } from '../../dimacs/assumptions';
import type { Formula } from '../../dimacs/formula';
import { counted } from '../../dimacs/text';
import type { AtomicFile } from '../../platform/node/files/write-atomically';
import type { Status } from '../../protocol/run';
import type { Explainer, ReasonResult } from '../../reasoning/explaining/explainer';
import { MARKDOWN, PLAIN_TEXT } from '../../reasoning/explaining/outline';
import { findSuspects, reportOf, type Suspect } from '../../reasoning/suspects/shared-helpers';
import { leadOf, suspectLines } from '../../reasoning/suspects/telling';
import { withOutputFile } from '../output-file';
import { printConstraints } from '../terminal/constraints';
import { EXIT_CODES, printJson, printLine, printError } from '../terminal/output';
import { runWithProgress } from '../terminal/progress';
import { EXTERNAL_FLAG, KEEP_FLAG, keepHeadings, readSubject, REASONING_FLAGS } from '../reasoning';
import { THREADS_FLAG } from '../solving';
import { Refused, type Invocation, type Subcommand } from '../usage/subcommand';

const FIX = '"clausal fix --renumber-helpers" mends this file.';

export const command: Subcommand = {
  operands: 'FILE',
  flags: {
    why: {
      value: 'LITERAL',
      help: 'Explain instead why this literal, by number or name, is true in every model. For MaxSAT: what it, or the soft clause line:N, costs to keep',
    },
    markdown: { help: 'Print Markdown' },
    steps: { help: 'Print the clause-by-clause steps in place of the short reason' },
    unfold: { help: 'As --steps, and print every step, however many there are' },
    'no-steps': { help: 'Leave the steps out of the JSON, since finding them can take a long search' },
    certificate: { value: 'PATH', help: 'Also write what was checked, for "clausal verify FILE PATH"' },
    ...KEEP_FLAG,
    ...EXTERNAL_FLAG,
    ...REASONING_FLAGS,
    ...THREADS_FLAG,
  },
  notes:
    'Prints the reason in a few sentences, in the constraints that the clauses encode, after a checker has confirmed it. Where no short reason is found, it says what the contradiction rests on. If helper variables collide, and that costs models, it says so first. JSON: {status, isComplete, reason, suspects, steps}. A suspect is {kind, effect, variables, text, renumbering}. "reason" is a tree of {text, constraints, lines, children}, whose root also has kind and isChecked. A step is {clause, text, from}, where "from" lists {constraint: N} (from 1), {assumption: LITERAL} and {step: N} (from 0), and the clause follows from those by unit propagation. isComplete is false if the steps are left out. Exits with 20 if the file is unsatisfiable (with --why, if the literal is forced), 10 if it is not, and 0 if undecided.',
  undecidedJson: () => ({ isComplete: false, suspects: [], steps: [] }),
  async run(invocation) {
    if (invocation.has('why') && invocation.has('external'))
      throw new Refused('--why does not go with --external.');
    if (invocation.has('no-steps') && (invocation.has('steps') || invocation.has('unfold')))
      throw new Refused('--no-steps does not go with --steps or --unfold.');
    const reasoner = await readSubject(invocation, printLine);
    const costCode =
      reasoner.whole.clauseWeights &&
      (await (await import('../explain-cost')).explainCost(reasoner, invocation));
    if (costCode !== undefined) return costCode;
    keepHeadings(reasoner, invocation, printLine);
    const { formula } = reasoner;
    const forced = readLiteral(invocation.text('why'), formula);
    return withOutputFile(invocation, 'certificate', async (file) => {
      const explainer = reasoner.explainer(forced);
      const suspects = forced ? [] : await runWithProgress(findSuspects(reasoner), () => 'explaining');
      const wantsSteps = invocation.has('steps') || invocation.has('unfold');
      const isReasonNeeded = !wantsSteps || invocation.has('json') || file;
      const found = isReasonNeeded
        ? await runWithProgress(explainer.reason(), () => 'explaining')
        : undefined;
      if (file && found?.status === 'unsat') await saveCertificate(explainer, found, file);
      const printer = new Printer(invocation, formula, explainer, forced !== undefined, suspects);
      if (found && invocation.has('json')) return EXIT_CODES[await printer.json(found, wantsSteps)];
      const style = invocation.has('markdown') ? MARKDOWN : PLAIN_TEXT;
      for (const line of leadOf(suspects, style, FIX)) printLine(line);
      const status = found && !wantsSteps ? printer.reason(found) : await printer.steps();
      for (const suspect of status === 'sat' ? suspects : [])
        for (const line of suspectLines(suspect, style, FIX)) printLine(line);
      return EXIT_CODES[status];
    });
  },
};

/** Each method prints one form of the answer, and returns its status. */
class Printer {
  constructor(
    private readonly invocation: Invocation,
    private readonly formula: Formula,
    private readonly explainer: Explainer,
    private readonly isAboutLiteral: boolean,
    private readonly suspects: Suspect[],
  ) {}

  reason(found: ReasonResult): Status {
    const { reason, status } = found;
    if (!reason) return this.whyNone(found, 'a reason was');
    const isMarkdown = this.invocation.has('markdown');
    for (const line of isMarkdown ? reason.markdown() : reason.text()) printLine(line);
    if (reason.kind === 'summary' && !isMarkdown)
      printLine('--steps prints the proof, and "clausal core" lists its constraints.');
    return status;
  }

  async steps(): Promise<Status> {
    const { invocation } = this;
    const result = await runWithProgress(this.explainer.steps(), () => 'finding the steps');
    const { explanation } = result;
    if (!explanation) return this.whyNone(result, 'the steps were');
    const unfolds = invocation.has('unfold');
    for (const line of invocation.has('markdown') ? explanation.markdown(unfolds) : explanation.text(unfolds))
      printLine(line);
    return result.status;
  }

  async json(found: ReasonResult, wantsSteps: boolean): Promise<Status> {
    const { explainer } = this;
    const { status, reason } = found;
    const isLeftOut = status !== 'unsat' || this.invocation.has('no-steps');
    const task = wantsSteps ? explainer.steps() : explainer.stepsBeside(found);
    const explanation = isLeftOut
      ? undefined
      : (await runWithProgress(task, () => 'finding the steps, which --no-steps leaves out')).explanation;
    printJson({
      status,
      isComplete: status === 'sat' || explanation !== undefined,
      reason: reason?.tree(),
      suspects: this.suspects.map((suspect) => reportOf(this.formula, suspect)),
      steps: [...(explanation?.jsonSteps() ?? [])],
    });
    return status;
  }

  private whyNone({ status, core }: ReasonResult, what: string): Status {
    if (core) {
      const size = counted(core.constraints.length, 'constraint');
      printLine(`Partial: time or memory ran out before ${what} found. The conflict lies in ${size}:`);
      printConstraints(this.formula, core.constraints, printLine);
    } else if (status === 'unknown') printLine('Undecided: the search was stopped before it had an answer.');
    else if (status === 'unsat')
      printLine(`Partial: there is no model, but the work was stopped before ${what} found.`);
    else if (this.isAboutLiteral)
      printLine('That literal is not forced: there is a model in which it is false.');
    else printLine('The formula is satisfiable, so there is no contradiction to explain.');
    return status;
  }
}

async function saveCertificate(explainer: Explainer, found: ReasonResult, file: AtomicFile): Promise<void> {
  const certificate = await runWithProgress(explainer.certificate(found), () => 'writing the certificate');
  if (!certificate) return printError('No certificate was written: time or memory ran out first.');
  file.write(new TextEncoder().encode([...writeCertificate(certificate)].join('')));
  file.commit();
}

function readLiteral(text: string | undefined, formula: Formula): number | undefined {
  if (text === undefined) return undefined;
  const read = parseAssumptions(text, formula);
  if (read.error !== undefined) throw new Refused(`--why: ${read.error}`);
  if (read.literals.length !== 1) throw new Refused('--why takes one literal, such as Rain, -Rain or -7.');
  return read.literals[0];
}
