import type { Formula } from '../../dimacs/formula';
import { counted } from '../../dimacs/text';
import { findDescribed } from '../../reasoning/describing/constraints';
import { Phrasing } from '../../reasoning/describing/phrasing';
import { reportConstraints } from '../../reasoning/describing/report';
import { summarise } from '../../reasoning/describing/summary';
import { PLAIN_TEXT } from '../../reasoning/explaining/outline';
import { plainText } from '../../reasoning/explaining/sentences';
import { citeLines } from '../../reasoning/reasons/telling/sentence';
import { findSuspectsUnasked } from '../../reasoning/suspects/unasked';
import { reportOf } from '../../reasoning/suspects/shared-helpers';
import { suspectLines } from '../../reasoning/suspects/telling';
import { loadFormula } from '../load';
import { printJson, printLine } from '../terminal/output';
import { runWithProgress } from '../terminal/progress';
import { JSON_FLAG, type Subcommand } from '../usage/subcommand';

export const command: Subcommand = {
  operands: 'FILE',
  flags: { all: { help: 'Print each recovered constraint on a line of its own' }, ...JSON_FLAG },
  notes:
    'Prints the constraints that the clauses encode, with like ones said once, and the clauses that are part of none. It also tells of helper variables that collide. JSON: {constraints, summary, suspects}. A constraint is {kind, literals, bound, when, encoding, text, constraints, lines}, and a line of the summary {text, count}. Exits with 0.',
  async run(invocation) {
    const { formula } = await loadFormula(invocation.operands[0]);
    const found = await runWithProgress(findDescribed(formula), () => 'reading the constraints');
    const summary = await runWithProgress(summarise(formula, found), () => 'reading the constraints');
    const suspects = await runWithProgress(
      findSuspectsUnasked(formula),
      () => 'looking for helpers that collide',
    );
    if (invocation.has('json')) {
      printJson({
        constraints: reportConstraints(formula, found),
        summary: summary.map(({ text, count }) => ({ text, count })),
        suspects: suspects.map((suspect) => reportOf(formula, suspect)),
      });
      return 0;
    }
    printLine(sizeOf(formula, found));
    const phrasing = new Phrasing(formula);
    if (!invocation.has('all')) for (const { text } of summary) printLine(`  ${text}`);
    else
      for (const each of found)
        printLine(
          `  ${phrasing.meaning(each)} (${each.encoding}, ${plainText(citeLines(formula, each.rows))})`,
        );
    for (const suspect of suspects) for (const line of suspectLines(suspect, PLAIN_TEXT)) printLine(line);
    return 0;
  },
};

function sizeOf({ variableCount, constraintCount }: Formula, found: { rows: number[] }[]): string {
  const isCovered = new Uint8Array(constraintCount);
  for (const { rows } of found) for (const row of rows) isCovered[row] = 1;
  const coveredCount = isCovered.reduce((count, each) => count + each, 0);
  const size = `${counted(variableCount, 'variable')} and ${counted(constraintCount, 'clause')}.`;
  if (found.length === 0) return `${size} No larger constraint was found in them.`;
  return `${size} ${counted(found.length, 'constraint')} ${found.length > 1 ? 'were' : 'was'} read from ${counted(coveredCount, 'clause')}.`;
}
