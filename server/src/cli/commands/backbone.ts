import { describeVariable } from '../../dimacs/describe';
import type { Formula } from '../../dimacs/formula';
import { counted } from '../../dimacs/text';
import type { Backbone } from '../../reasoning/models/backbone';
import { EXIT_CODES, printComment, printJson, printLine, printStatus } from '../terminal/output';
import { runWithProgress } from '../terminal/progress';
import { readHardSubject, REASONING_FLAGS } from '../reasoning';
import type { Subcommand } from '../usage/subcommand';

export const command: Subcommand = {
  operands: 'FILE',
  flags: REASONING_FLAGS,
  notes:
    'Prints the "s" line, a line "b LITERAL" for each literal that is true in all models (after a comment with its name, if it has one), and then "b 0". A list that a limit or Ctrl-C cut short ends in a comment instead. JSON: {status, literals, isComplete, isChecked}. Exits with 10 if satisfiable, 20 if not, and 0 if undecided.',
  undecidedJson: () => ({ literals: [], isComplete: false, isChecked: false }),
  async run(invocation) {
    const reasoner = await readHardSubject(invocation);
    let found = 0;
    const task = reasoner.backbone({ onLiteral: () => found++ });
    const backbone = await runWithProgress(task, () => `${counted(found, 'literal')} so far`);
    if (invocation.has('json')) printJson(backbone);
    else printBackbone(reasoner.formula, backbone);
    return EXIT_CODES[backbone.status];
  },
};

function printBackbone(formula: Formula, { status, literals, isComplete }: Backbone): void {
  printStatus(status);
  if (status !== 'sat') return;
  for (const literal of literals) {
    const variable = Math.abs(literal);
    if (formula.names.byVariable.has(variable))
      printComment(`${describeVariable(formula, variable)} is always ${literal > 0}`);
    printLine(`b ${literal}`);
  }
  if (isComplete) printLine('b 0');
  else printComment('Partial: the search was stopped, so other literals may be forced too.');
}
