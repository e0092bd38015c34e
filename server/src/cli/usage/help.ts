import { COMMANDS } from '../commands';
import { wrapped } from '../terminal/output';
import type { Subcommand } from './subcommand';

function table(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([term]) => term.length)) + 4;
  return rows.map(([term, text]) => `  ${term}`.padEnd(width) + wrapped(text, width).trimStart()).join('\n');
}

export function generalHelp(): string {
  return [
    'Usage: clausal COMMAND [FLAGS] FILE\n       clausal [FLAGS] FILE [RESULT]',
    'Solves, checks and explains DIMACS CNF.',
    table([...COMMANDS].map(([name, { summary }]) => [name, summary])),
    wrapped(
      'With no command, FILE is solved, and RESULT gets the answer as MiniSat writes it. FILE may be packed with gzip, xz or bzip2. If it is - or left out, standard input is read. "clausal COMMAND --help" gives the flags of a command, and "clausal --version" the version.',
    ),
  ].join('\n\n');
}

export function commandHelp(name: string, summary: string, { operands, flags, notes }: Subcommand): string {
  const rows = Object.entries(flags).map(([flag, { value, help }]): [string, string] => [
    `--${flag} ${value ?? ''}`.trimEnd(),
    help,
  ]);
  return [
    `Usage: clausal ${name} [FLAGS] ${operands}`.trimEnd(),
    `${summary}.`,
    table([...rows, ['--help', 'Show this help']]),
    wrapped(notes),
  ].join('\n\n');
}
