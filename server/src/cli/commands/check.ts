import { holdsNoFormula } from '../../dimacs/parse-result';
import { span } from '../../dimacs/problem';
import { FileError } from '../../platform/file-error';
import { problemLine, readWithProgress, type Reported } from '../load';
import { printJson, printLine } from '../terminal/output';
import { JSON_FLAG, type Subcommand } from '../usage/subcommand';

export const command: Subcommand = {
  operands: 'FILE...',
  flags: JSON_FLAG,
  notes:
    'Prints FILE:LINE:COLUMN: SEVERITY: MESSAGE [CODE] for the first hundred problems of each kind. An error leaves a file without one clear meaning, a warning marks what other solvers reject, and a hint is harmless. JSON: {files: [{file, problems: [{line, column, endLine, endColumn, severity, code, message}]}]}. Exits with 1 if there is an error, and otherwise with 0.',
  async run(invocation) {
    const files: object[] = [];
    let hasError = false;
    for (const file of invocation.operands) {
      const problems = await problemsIn(file);
      hasError ||= problems.some(({ severity }) => severity === 'error');
      if (invocation.has('json')) files.push({ file, problems: problems.map(toJson) });
      else for (const problem of problems) printLine(problemLine(file, problem));
    }
    if (invocation.has('json')) printJson({ files });
    return hasError ? 1 : 0;
  },
};

/** The editor stays quiet about a file that holds no formula, but here silence would pass for approval. */
async function problemsIn(path: string): Promise<Reported[]> {
  try {
    const { problems, refusal } = await readWithProgress(path);
    return holdsNoFormula(refusal) ? [aboutFile('no-formula', refusal.message)] : problems;
  } catch (error) {
    if (error instanceof FileError) return [aboutFile('unreadable', error.message)];
    throw error;
  }
}

function aboutFile(code: string, message: string): Reported {
  return { range: span(0, 0, 0), severity: 'error', code, message };
}

/** Lines and columns count from 1. */
function toJson({ range: { start, end }, severity, code, message }: Reported): object {
  const place = {
    line: start.line + 1,
    column: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  };
  return { ...place, severity, code, message };
}
