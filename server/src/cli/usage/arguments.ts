import { parseArgs } from 'node:util';
import { isTypoOf, quoted } from '../../dimacs/text';
import { COMMANDS } from '../commands';
import { Invocation, Refused, type Subcommand } from './subcommand';

/** After this long, a silent pipe is taken for one whose writer is still at work. */
const PATIENCE_MILLISECONDS = 1000;

let hasOpenedInput = false;

/**
 * Reads a subcommand's arguments. Returns nothing if they ask for its help. `isImplied` is for `clausal FILE RESULT`,
 * where no command is named.
 */
export async function readArguments(
  name: string,
  command: Subcommand,
  args: string[],
  isImplied: boolean,
): Promise<Invocation | undefined> {
  const options = Object.fromEntries(
    Object.entries(command.flags).map(([flag, { value }]) => [
      flag,
      { type: value ? 'string' : 'boolean' } as const,
    ]),
  );
  // The strict mode would refuse `--assume -1`, so the flags are checked here. Loading it takes a millisecond.
  const hasFlags = args.some((arg) => arg.startsWith('-'));
  const parsed = hasFlags ? parseArgs({ args, options, strict: false, tokens: true }) : undefined;
  const positionals = parsed?.positionals ?? [...args];
  const flags = parsed?.tokens.filter((token) => token.kind === 'option') ?? [];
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
  if (isImplied && COMMANDS.has(positionals[0]))
    throw new Refused(`The command goes before its flags: clausal ${positionals[0]} [FLAGS] FILE`);
  if (isImplied && positionals.length > 1 && !values.has('result'))
    values.set('result', positionals.splice(1, 1));
  const operands = command.operands.split(' ').filter(Boolean);
  const lacksLast = positionals.length === operands.length - 1 && !positionals.includes('-');
  if (lacksLast && (await hasStandardInput())) positionals.push('-');
  if (positionals.length < operands.length)
    throw refuse(`${operands[positionals.length].replace('...', '')} is missing.`);
  if (positionals.length > operands.length && !command.operands.endsWith('...'))
    throw refuse(`${quoted(positionals[operands.length])} is one argument too many.`);
  return new Invocation(positionals, values);
}

/** False for a terminal, and for the empty input that a script or a service gives its commands. */
export async function hasStandardInput(): Promise<boolean> {
  const { stdin } = process;
  if (stdin.isTTY) return false;
  hasOpenedInput = true;
  if (stdin.readableLength > 0) return true;
  return new Promise((resolve) => {
    const settle = (hasInput: boolean): void => {
      clearTimeout(timer);
      stdin.off('readable', look).off('end', look).off('error', look);
      resolve(hasInput);
    };
    const look = (): void => settle(stdin.readableLength > 0);
    const timer = setTimeout(settle, PATIENCE_MILLISECONDS, true);
    stdin.on('readable', look).on('end', look).on('error', look);
  });
}

/** A pipe that was looked at but never read would keep the process alive. */
export function releaseStandardInput(): void {
  if (hasOpenedInput) process.stdin.destroy();
}

export function suggestion(typed: string, known: string[], prefix = ''): string {
  const alike = known.filter(
    (name) => typed.length > 1 && (name.startsWith(typed.slice(0, 3)) || isTypoOf(typed, name)),
  );
  return alike.length > 0 ? ` Did you mean ${alike.map((name) => prefix + name).join(' or ')}?` : '';
}
