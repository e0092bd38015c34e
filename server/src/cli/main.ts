import { existsSync } from 'node:fs';
import { version } from '../../../package.json';
import { quoted } from '../dimacs/text';
import { hasStandardInput, readArguments, releaseStandardInput, suggestion } from './usage/arguments';
import { COMMANDS } from './commands';
import { describeFailure } from './terminal/failure';
import { commandHelp, generalHelp } from './usage/help';
import { isInterruption } from './terminal/interrupt';
import { EXIT_CODES, printError, printJson, printStatus, write } from './terminal/output';
import { Refused } from './usage/subcommand';

function show(text: string, exitCode = 0): number {
  write(`${text}\n`);
  return exitCode;
}

/** Other solvers are called with no command: with flags, with a file, or with nothing but standard input. */
function startsSolve(word: string | undefined): boolean {
  return word === undefined || /^-|[./\\]/.test(word) || existsSync(word);
}

async function main(args: string[]): Promise<number> {
  const [first, ...rest] = args;
  if (first === '--version' || first === '-V') return show(version);
  if (first === 'help' && rest.length > 0) return main([rest[0], '--help']);
  if (first === '--help' || first === '-h' || first === 'help') return show(generalHelp());
  if (first === undefined && !(await hasStandardInput())) return show(generalHelp(), 1);
  const isNamed = COMMANDS.has(first);
  const name = isNamed ? first : 'solve';
  const entry = COMMANDS.get(name);
  if (!entry || !(isNamed || startsSolve(first)))
    throw new Refused(
      `There is no command ${quoted(first)}, nor such a file.${suggestion(first, [...COMMANDS.keys()]) || ' See "clausal --help".'}`,
    );
  const { command } = await entry.load();
  const invocation = await readArguments(name, command, isNamed ? rest : args, !isNamed);
  if (!invocation) return show(commandHelp(name, entry.summary, command));
  try {
    return await command.run(invocation);
  } catch (error) {
    if (!isInterruption(error)) throw error;
    // Stopped while the file was still being read.
    if (invocation.has('json')) printJson({ status: 'unknown', ...command.undecidedJson?.(invocation) });
    else printStatus('unknown');
    return EXIT_CODES.unknown;
  }
}

// Once all is written, Node would still take milliseconds to take its heap apart.
process.once('beforeExit', () => process.exit());

main(process.argv.slice(2))
  .finally(releaseStandardInput)
  .then(
    (code) => (process.exitCode = code),
    (error: unknown) => {
      process.exitCode = 1;
      for (const line of describeFailure(error).split('\n')) printError(line);
    },
  );
