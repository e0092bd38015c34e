/** The argument list of an external solver. No shell ever sees it. */
import { quoted } from '../../../dimacs/text';
import { ExternalSolverError } from '../../../reasoning/solving/external';

export type Placeholder = 'formula' | 'proof' | 'result';

const PLACEHOLDER = /\{(formula|proof|result)\}/g;
const WORD = /(?:[^\s"']+|"[^"]*"|'[^']*')+/g;
const EXAMPLE = '["cadical", "{formula}", "{proof}"]';

/**
 * Reads a command typed as one text: a JSON list, or words parted by spaces, with quotes around those that
 * hold a space. A backslash is an ordinary character, as Windows paths need.
 */
export function parseCommand(text: string): string[] {
  if (text.trimStart().startsWith('[')) return checkCommand(parseJson(text));
  if (text.replace(WORD, '').trim() !== '')
    throw new ExternalSolverError(quoted(text), 'has a quote that is not closed.');
  return checkCommand((text.match(WORD) ?? []).map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2')));
}

export function checkCommand(command: unknown): string[] {
  if (!Array.isArray(command) || !command[0] || !command.every((word) => typeof word === 'string')) {
    throw new ExternalSolverError('must be', `a program and its arguments, such as ${EXAMPLE}.`);
  }
  return command;
}

export function usesPlaceholder(command: readonly string[], name: Placeholder): boolean {
  return command.some((word) => word.includes(`{${name}}`));
}

export function fillPlaceholders(
  command: readonly string[],
  pathOf: (name: Placeholder) => string,
): string[] {
  return command.map((word) => word.replace(PLACEHOLDER, (_, name: Placeholder) => pathOf(name)));
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
