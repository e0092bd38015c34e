import { writeRational } from '../../dimacs/exact-numbers';
import type { Formula } from '../../dimacs/formula';
import { reportOf, type CountReport } from '../../reasoning/counting/report';
import { shownVariables } from '../../reasoning/models/lister';
import { readHardSubject, REASONING_FLAGS } from '../reasoning';
import { EXIT_CODES, printComment, printJson, printLine, printStatus } from '../terminal/output';
import { runCount } from '../terminal/progress';
import type { Subcommand } from '../usage/subcommand';

const SHARE_DIGITS = 12;

interface Share {
  variable: number;
  name?: string;
  share: number;
}

export const command: Subcommand = {
  operands: 'FILE',
  flags: {
    each: { help: 'Also print, for each variable, the share of the models in which it is true' },
    check: { help: 'Have a separate checker confirm the count' },
    ...REASONING_FLAGS,
  },
  notes:
    'Counts over the projection set if the file has one, with its weights and its factor, and prints as the Model Counting Competition does: the "s" line, "c s type", "c s log10-estimate" and "c s exact". A count that a limit or Ctrl-C cut short prints its bounds as comments instead. --each adds lines "c share VARIABLE SHARE NAME". JSON: {status, type, isExact, count, log10, lowerBound, upperBound, isChecked, remark, shares}, with counts as strings. Exits with 10 if there is a model, 20 if there is none, and 0 if that or the count is unknown.',
  undecidedJson: () => ({ isExact: false, isChecked: false }),
  async run(invocation) {
    const { formula, whole, counter } = await readHardSubject(invocation);
    const request = { keepsTrace: invocation.has('each'), checks: invocation.has('check') };
    const report = reportOf(
      formula,
      await runCount((onProgress) => counter.count({ ...request, onProgress })),
    );
    const found = request.keepsTrace && report.isExact ? await runCount(() => counter.shares()) : undefined;
    const shares = found instanceof Float64Array ? sharesOf(formula, found) : undefined;
    const noShares = found && 'cause' in found ? `There are no shares. ${found.message}` : undefined;
    if (invocation.has('json')) {
      const remark = [report.remark, noShares].filter(Boolean).join(' ') || undefined;
      printJson({ ...report, remark, shares });
    } else {
      printConventions(whole);
      printReport(report, request.checks);
      if (noShares) printComment(noShares);
      for (const { variable, share, name = '' } of shares ?? [])
        printComment(`share ${variable} ${share} ${name}`);
    }
    return EXIT_CODES[report.isExact ? report.status : 'unknown'];
  },
};

function sharesOf(formula: Formula, shares: Float64Array): Share[] {
  return Array.from(shownVariables(formula), (variable) => {
    const rounded = Number(shares[variable].toPrecision(SHARE_DIGITS));
    const share = rounded === 1 && shares[variable] < 1 ? 1 - 10 ** -SHARE_DIGITS : rounded;
    return { variable, name: formula.names.byVariable.get(variable), share };
  });
}

function printConventions({ literalWeights, countFactor, clauseWeights }: Formula): void {
  if (clauseWeights)
    printComment('This is a MaxSAT problem. The models of its hard clauses are counted, whatever they cost.');
  if (literalWeights?.convention === 'cachet')
    printComment(
      "The weights are read as Cachet's: P for true and 1 - P for false, -1 for 1 either way, and 0.5 either way without a line.",
    );
  if (countFactor)
    printComment(`The count is multiplied by the file's factor of ${writeRational(countFactor)}.`);
}

function printReport(report: CountReport, checks: boolean): void {
  const { status, type, count, log10, lowerBound, upperBound, isChecked, remark } = report;
  printStatus(count === undefined ? 'unknown' : status);
  printLine(`c s type ${type}`);
  if (count === undefined) {
    printComment(`Partial: ${remark ?? 'The count was stopped.'}`);
    if (lowerBound === undefined) return printComment('With a negative weight, there are no bounds.');
    printComment(`The count is at least ${lowerBound}`);
    return printComment(`The count is at most ${upperBound}`);
  }
  const estimate = log10 === undefined ? '-inf' : Number(log10.toFixed(10));
  printLine(`c s ${count.startsWith('-') ? 'neg' : ''}log10-estimate ${estimate}`);
  printLine(`c s exact arb ${!type.includes('w') && /^-?\d+$/.test(count) ? 'int' : 'float'} ${count}`);
  if (!isChecked)
    printComment(
      checks
        ? `The count is not checked. ${remark}`
        : 'The count is not checked. --check has a separate checker confirm it.',
    );
  else if (status === 'unsat') printComment('Checked: a proof shows that there is no model.');
  else printComment("Checked: the trace has just the formula's models, and gives this count again.");
}
