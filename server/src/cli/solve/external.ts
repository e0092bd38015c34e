import { parseCommand, usesPlaceholder } from '../../platform/node/external/command';
import { solveExternally } from '../../platform/node/external/solve-externally';
import type { ExternalSolver } from '../../reasoning/solving/external';
import { printComment, printError } from '../terminal/output';
import { Refused, type Invocation } from '../usage/subcommand';

/** The solver that --external names. Its log is printed as comments. */
export function externalSolverOf(invocation: Invocation): ExternalSolver {
  const command = parseCommand(invocation.text('external') ?? '');
  const folder = invocation.text('external-folder');
  const print = invocation.has('json') ? printError : printComment;
  const onLog = (text: string): void => {
    for (const line of text.trimEnd().split(/\r?\n/)) print(`| ${line.replace(/^c( |$)/, '')}`);
  };
  return {
    program: command[0],
    solve: (formula, request) => {
      // An optimum is checked by a search of our own.
      if (invocation.has('check') && !request.problem && !usesPlaceholder(command, 'proof'))
        throw new Refused(
          '--check needs a proof. Put {proof} in --external, where the solver takes the path of one.',
        );
      return solveExternally(formula, { ...request, command, folder, onLog });
    },
  };
}
