#!/usr/bin/env node
import { version } from '../../../package.json';
import { quoted } from '../dimacs/text';
import { readArguments, suggestion } from './usage/arguments';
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

async function main([name, ...rest]: string[]): Promise<number> {
  if (name === '--version' || name === '-V') return show(version);
  if (name === 'help' && rest.length > 0) return main([rest[0], '--help']);
  if (name === '--help' || name === '-h' || name === 'help') return show(generalHelp());
  if (name === undefined) return show(generalHelp(), 1);
  const entry = COMMANDS.get(name);
  if (!entry) {
    const advice = /[./]/.test(name)
      ? ` To solve a file: clausal solve ${name}`
      : suggestion(name, [...COMMANDS.keys()]);
    throw new Refused(`There is no command ${quoted(name)}.${advice || ' See "clausal --help".'}`);
  }
  const { command } = await entry.load();
  const invocation = readArguments(name, command, rest);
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

main(process.argv.slice(2)).then(
  (code) => (process.exitCode = code),
  (error: unknown) => {
    process.exitCode = 1;
    for (const line of describeFailure(error).split('\n')) printError(line);
  },
);
