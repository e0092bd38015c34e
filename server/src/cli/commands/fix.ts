import { statSync } from 'node:fs';
import { parse } from '../../dimacs/parse';
import { holdsNoFormula } from '../../dimacs/parse-result';
import { decodeText, printable } from '../../dimacs/text';
import { readBytes } from '../../platform/files';
import { packingOf } from '../../platform/node/files/read-raw';
import { writeAtomically } from '../../platform/node/files/write-atomically';
import { ParsedDocument } from '../../language/document';
import { renumberHelpers } from '../../language/edits/renumber-helpers';
import { fixAll } from '../../language/fix-all';
import { problemLine, shownPath } from '../load';
import { printError, write } from '../terminal/output';
import { runWithProgress } from '../terminal/progress';
import { Refused, type Subcommand } from '../usage/subcommand';

/** The text is held as one string. */
const MAX_BYTES = 500_000_000;

export const command: Subcommand = {
  operands: 'FILE',
  flags: {
    write: { help: 'Replace the file, atomically, instead of printing it' },
    'renumber-helpers': {
      help: 'Also number apart the helper variables that "clausal explain" finds to collide',
    },
  },
  notes:
    'Prints the file as UTF-8 with every fix that keeps its meaning. What has two readings is left as it is, and reported on standard error. Exits with 1 if an error remains, and otherwise with 0.',
  async run(invocation) {
    const [path] = invocation.operands;
    const isInPlace = invocation.has('write');
    if (isInPlace && path === '-') throw new Refused('--write needs a file, and not standard input.');
    const original = await readBytes(path, { maxBytes: MAX_BYTES });
    if (isInPlace) checkReplaceable(path);
    const decoded = decodeText(original);
    if (decoded.includes('\0'))
      throw new Refused(`${shownPath(path)}: This holds binary data, which is not text to fix.`);
    const fixed = fixAll(decoded, path);
    const text = invocation.has('renumber-helpers') ? await withHelpersApart(fixed, path) : fixed;
    const { problems, refusal } = parse(text, { fileName: path, hints: false });
    if (holdsNoFormula(refusal)) throw new Refused(`${shownPath(path)}: ${refusal.message}`);
    if (!isInPlace) write(process.stdout.isTTY ? text.replace(/[^\r\n\t]+/g, printable) : text);
    else if (!Buffer.from(text).equals(original)) await writeAtomically(path, text);
    for (const problem of problems) printError(problemLine(path, problem));
    return problems.some(({ severity }) => severity === 'error') ? 1 : 0;
  },
};

async function withHelpersApart(text: string, path: string): Promise<string> {
  const document = ParsedDocument.of(path, text);
  if (document.parsed.refusal) return text;
  const { Reasoner } = await import('../../reasoning/reasoner');
  const { findSuspects } = await import('../../reasoning/suspects/shared-helpers');
  const reasoner = await runWithProgress(new Reasoner(document.formula).decidingQuery(), () => 'solving');
  const [suspect] = await runWithProgress(findSuspects(reasoner), () => 'looking for helpers that collide');
  if (suspect) return document.edited(renumberHelpers(document, suspect.moves)).text;
  printError(`${shownPath(path)}: No helper variables were found to collide, so none was renumbered.`);
  return text;
}

function checkReplaceable(path: string): void {
  const packing = statSync(path).isFile() ? packingOf(path) : 'not a regular file';
  if (!packing) return;
  throw new Refused(
    `--write replaces only plain files, and ${path} is ${packing}. Redirect the output to a new file instead.`,
  );
}
