/** Finding another program, and the argument list that starts it. Windows needs care in both. */
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, extname, isAbsolute, join, resolve } from 'node:path';

const BATCH_FILE = /\.(cmd|bat)$/i;
/** Even between quotes, cmd.exe acts on these. */
const UNQUOTABLE = /["%\r\n]/;

export interface System {
  platform: NodeJS.Platform;
  env: NodeJS.ProcessEnv;
}

export interface Launch {
  command: string[];
  /** The arguments are quoted already, for cmd.exe. */
  isVerbatim?: boolean;
}

/**
 * The full path of a program. A bare name is looked up on PATH alone: Windows would first try the current
 * folder, which may be a download. A relative path starts from `folder`.
 */
export function findProgram(
  name: string,
  folder = '',
  { platform, env }: System = process,
): string | undefined {
  const isWindows = platform === 'win32';
  const onPath = (env.PATH ?? env.Path ?? '')
    .split(delimiter)
    .map((entry) => entry.replace(/^"(.*)"$/, '$1'));
  const places = (isWindows ? /[\\/]/ : /\//).test(name)
    ? [resolve(folder, name)]
    : onPath.filter(isAbsolute).map((entry) => join(entry, name));
  const endings = isWindows ? ['.com', '.exe', '.bat', '.cmd'] : [''];
  const hasEnding = endings.includes(extname(name).toLowerCase());
  return places.flatMap((place) => (hasEnding ? place : endings.map((end) => place + end))).find(isProgram);
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** What to spawn for a command, or why it can't be started, in words that go on from the program's name. */
export function launchOf(command: string[], folder?: string, system: System = process): Launch | string {
  if (system.platform !== 'win32') return { command };
  const [name, ...rest] = command;
  const program = findProgram(name, folder, system);
  if (!program) return notFound(name);
  if (!BATCH_FILE.test(program)) return { command: [program, ...rest] };
  if ([program, ...rest].some((word) => UNQUOTABLE.test(word)))
    return 'is a batch file, which cannot safely be given a quote, a percent sign or a line break. Name the program that it starts.';
  // A backslash before the closing quote would escape it.
  const line = [program, ...rest].map((word) => `"${word.replace(/\\+$/, '$&$&')}"`).join(' ');
  const shell = `${system.env.SystemRoot ?? 'C:\\Windows'}\\System32\\cmd.exe`;
  return { command: [shell, '/d', '/v:off', '/s', '/c', `"${line}"`], isVerbatim: true };
}

export function notFound(program: string): string {
  const advice = /\s/.test(program)
    ? 'Each argument must be an item of its own.'
    : 'Install it, or give its full path.';
  return `was not found. ${advice}`;
}
