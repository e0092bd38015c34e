import { parseArgs } from 'node:util';
import { isTypoOf, quoted } from '../../dimacs/text';
import { Invocation, Refused, type Subcommand } from './subcommand';

/** Reads a subcommand's arguments. Returns nothing if they ask for its help. */
export function readArguments(name: string, command: Subcommand, args: string[]): Invocation | undefined {
  const options = Object.fromEntries(
    Object.entries(command.flags).map(([flag, { value }]) => [
      flag,
      { type: value ? 'string' : 'boolean' } as const,
    ]),
  );
  // The strict mode would refuse `--assume -1`, so the flags are checked here.
  const { positionals, tokens } = parseArgs({ args, options, strict: false, tokens: true });
  const flags = tokens.filter((token) => token.kind === 'option');
  if (flags.some(({ rawName }) => rawName === '--help' || rawName === '-h')) return undefined;
  const refuse = (message: string): Refused => new Refused(`${message} See "clausal ${name} --help".`);
  const values = new Map<string, string[]>();
  for (const { name: flag, rawName, value } of flags) {
    if (!Object.hasOwn(command.flags, flag))
      throw refuse(
        `There is no flag ${quoted(rawName)}.${suggestion(flag, Object.keys(command.flags), '--')}`,
      );
    const wanted = command.flags[flag].value;
    if (wanted && (value === undefined || /^--[a-z]/.test(value)))
      throw refuse(`${rawName} needs a value: ${wanted}.`);
    if (!wanted && value !== undefined) throw refuse(`${rawName} takes no value.`);
    values.set(flag, [...(values.get(flag) ?? []), value ?? '']);
  }
  const operands = command.operands.split(' ').filter(Boolean);
  if (positionals.length < operands.length)
    throw refuse(`${operands[positionals.length].replace('...', '')} is missing.`);
  if (positionals.length > operands.length && !command.operands.endsWith('...'))
    throw refuse(`${quoted(positionals[operands.length])} is one argument too many.`);
  return new Invocation(positionals, values);
}

export function suggestion(typed: string, known: string[], prefix = ''): string {
  const alike = known.filter(
    (name) => typed.length > 1 && (name.startsWith(typed.slice(0, 3)) || isTypoOf(typed, name)),
  );
  return alike.length > 0 ? ` Did you mean ${alike.map((name) => prefix + name).join(' or ')}?` : '';
}
