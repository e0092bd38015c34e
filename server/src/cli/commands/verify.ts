import { existsSync, statSync } from 'node:fs';
import { parse } from '../../dimacs/parse';
import { quoted } from '../../dimacs/text';
import { readChunks } from '../../platform/files';
import { checkEvidence } from '../../reasoning/evidence/evidence';
import {
  EVIDENCE_FORMATS,
  notChecked,
  type EvidenceFormat,
  type Finding,
} from '../../reasoning/evidence/finding';
import { MAX_MEMORY_MEGABYTES } from '../../solver/webassembly';
import { shownPath } from '../load';
import { readInTime, readQuestion, SOLVING_FLAGS } from '../solving';
import { interruption, isInterruption } from '../terminal/interrupt';
import { printComment, printJson, printLine } from '../terminal/output';
import { runWithProgress, withProgress } from '../terminal/progress';
import { JSON_FLAG, Refused, type Invocation, type Subcommand } from '../usage/subcommand';

const FORMAT_NAMES = EVIDENCE_FORMATS.join(', ');

export const command: Subcommand = {
  operands: 'FILE EVIDENCE',
  flags: {
    format: { value: 'KIND', help: `What EVIDENCE is, if its content misleads: ${FORMAT_NAMES}` },
    complete: { help: 'Search for the values that a model leaves out, such as those of helper variables' },
    assume: { value: 'LITERALS', help: 'The assumptions that the solver had, by number or name' },
    'time-limit': SOLVING_FLAGS['time-limit'],
    'memory-limit': {
      value: 'MB',
      help: `The most memory for the formula, the evidence and the checker, each (default ${MAX_MEMORY_MEGABYTES})`,
    },
    ...JSON_FLAG,
  },
  notes:
    'EVIDENCE is one or more models (v lines, a MiniSat result, JSON or CSV) or a DRAT, LRAT or FRAT proof, text or binary, from any solver; it may be compressed, or - for standard input. Prints a c line with the cause, then s VERIFIED and exits with 0, or s NOT VERIFIED and exits with 1. The JSON is {verified, evidence, message}, with the step and line of a proof that fails, the model and constraint of a model that fails, or checked: false if the check could not be finished.',
  async run(invocation) {
    const finding = await verify(invocation).catch(asStopped);
    if (invocation.has('json')) {
      printJson(finding);
    } else {
      printComment(finding.message);
      printLine(finding.verified ? 's VERIFIED' : 's NOT VERIFIED');
    }
    return finding.verified ? 0 : 1;
  },
};

async function verify(invocation: Invocation): Promise<Finding> {
  if (await startsWithEvidence(invocation.operands)) invocation.operands.reverse();
  const [file, path] = invocation.operands;
  const format = formatOf(invocation);
  if (file === '-' && path === '-') throw new Refused('Only one of FILE and EVIDENCE can be standard input.');
  const { formula, question } = await readQuestion(invocation);
  const chunks = await readInTime(invocation.seconds('time-limit'), () =>
    readEvidence(path, question.memoryMegabytes ?? MAX_MEMORY_MEGABYTES),
  );
  let done = 0;
  const task = checkEvidence(formula, chunks, {
    ...question,
    format,
    complete: invocation.has('complete'),
    completeOption: '--complete',
    onProgress: (fraction) => (done = fraction),
  });
  return runWithProgress(task, () => `checking, ${Math.floor(100 * done)}%`);
}

/** A single argument may be either file, with the other on standard input. */
async function startsWithEvidence([first, second]: string[]): Promise<boolean> {
  if (second !== '-' || first === '-' || !existsSync(first) || !statSync(first).isFile()) return false;
  for await (const head of readChunks(first)) {
    const cause = parse(head, { fileName: first, hints: false }).refusal?.cause;
    return cause === 'answer' || cause === 'proof';
  }
  return false;
}

async function readEvidence(path: string, megabytes: number): Promise<Uint8Array[]> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const read = async (): Promise<void> => {
    for await (const chunk of readChunks(path, { signal: interruption })) {
      size += chunk.length;
      if (size > megabytes * 2 ** 20)
        throw new Refused(
          `${shownPath(path)} is larger than the ${megabytes} MB that --memory-limit leaves for it.`,
        );
      // A short read may be a view of a long buffer.
      chunks.push(chunk.length < chunk.buffer.byteLength ? new Uint8Array(chunk) : chunk);
    }
  };
  await withProgress(() => `reading ${Math.floor(size / 1e6)} MB of evidence`, read);
  return chunks;
}

/** The exit code 0 of the other commands' UNKNOWN would here mean "verified". */
function asStopped(error: unknown): Finding {
  if (!isInterruption(error)) throw error;
  return notChecked('The check was stopped before the files were read.');
}

function formatOf(invocation: Invocation): EvidenceFormat | undefined {
  const text = invocation.text('format');
  const format = EVIDENCE_FORMATS.find((each) => each === text?.toLowerCase());
  if (text !== undefined && !format)
    throw new Refused(`--format takes ${FORMAT_NAMES}, not ${quoted(text)}.`);
  return format;
}
