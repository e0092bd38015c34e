import type { ParseResult } from '../../dimacs/parse';
import type { Severity } from '../../dimacs/problem';
import { FileError } from '../../jobs/reading/file-error';
import { readWithProgress, shownPath } from '../load';
import { printJson, printLine } from '../output';
import { JSON_FLAG, type Subcommand } from '../subcommand';

/** Lines and columns count from 1. */
interface Finding {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  severity: Severity;
  code: string;
  message: string;
}

export const command: Subcommand = {
  operands: 'FILE...',
  flags: JSON_FLAG,
  notes:
    'Prints FILE:LINE:COLUMN: SEVERITY: MESSAGE [CODE] for the first hundred problems of each kind. An error leaves a file without one clear meaning, a warning marks what other solvers reject, and a hint is harmless. Exits with 1 if there is an error, and otherwise with 0.',
  async run(invocation) {
    const reports: { file: string; problems: Finding[] }[] = [];
    for (const file of invocation.operands) {
      const problems = await findingsIn(file);
      reports.push({ file, problems });
      if (invocation.has('json')) continue;
      for (const { line, column, severity, message, code } of problems)
        printLine(`${shownPath(file)}:${line}:${column}: ${severity}: ${message} [${code}]`);
    }
    if (invocation.has('json')) printJson({ files: reports });
    return reports.some(({ problems }) => problems.some(({ severity }) => severity === 'error')) ? 1 : 0;
  },
};

async function findingsIn(path: string): Promise<Finding[]> {
  try {
    return findingsOf(await readWithProgress(path));
  } catch (error) {
    if (error instanceof FileError) return [aboutFile('unreadable', error.message)];
    throw error;
  }
}

/** The editor stays quiet about a file that holds no formula, but here silence would pass for approval. */
function findingsOf({ problems, refusal }: ParseResult): Finding[] {
  if (refusal && !['error', 'maxsat', 'quantified'].includes(refusal.cause))
    return [aboutFile('no-formula', refusal.message)];
  return problems.map(({ range: { start, end }, severity, code, message }) => ({
    line: start.line + 1,
    column: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
    severity,
    code,
    message,
  }));
}

function aboutFile(code: string, message: string): Finding {
  return { line: 1, column: 1, endLine: 1, endColumn: 1, severity: 'error', code, message };
}
