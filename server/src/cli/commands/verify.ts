import { quoted } from '../../dimacs/text';
import { MAX_MEMORY_MEGABYTES } from '../../solver/webassembly';
import { isInterruption } from '../terminal/interrupt';
import { printComment, printJson, printLine } from '../terminal/output';
import { readInTime, readQuestion, SOLVING_FLAGS } from '../solving';
import { JSON_FLAG, Refused, type Invocation, type Subcommand } from '../usage/subcommand';
import { isProof, readEvidence } from '../verify/evidence';
import type { Evidence, Finding } from '../verify/finding';
import { verifyModel } from '../verify/model';
import { verifyProof } from '../verify/proof';

const FORMATS: Evidence[] = ['model', 'drat', 'lrat'];

export const command: Subcommand = {
  operands: 'FILE EVIDENCE',
  flags: {
    format: { value: 'KIND', help: `What EVIDENCE is, if its content misleads: ${FORMATS.join(', ')}` },
    assume: { value: 'LITERALS', help: 'The assumptions that the solver had, by number or name' },
    'time-limit': SOLVING_FLAGS['time-limit'],
    'memory-limit': {
      value: 'MB',
      help: `The most memory for the formula, the evidence and the checker, each (default ${MAX_MEMORY_MEGABYTES})`,
    },
    ...JSON_FLAG,
  },
  notes:
    'EVIDENCE is a model or a DRAT or LRAT proof, text or binary, from any solver; it may be compressed, or - for standard input. Prints a c line with the cause, then s VERIFIED and exits with 0, or s NOT VERIFIED and exits with 1. The JSON is {verified, evidence, message}, with the step and line of a proof that fails, or the constraint that a model fails.',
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
  const [file, path] = invocation.operands;
  const format = formatOf(invocation);
  if (file === '-' && path === '-') throw new Refused('Only one of FILE and EVIDENCE can be standard input.');
  const asked = await readQuestion(invocation);
  const chunks = await readInTime(invocation.seconds('time-limit'), () =>
    readEvidence(path, asked.question.memoryMegabytes ?? MAX_MEMORY_MEGABYTES),
  );
  if (format === 'model' || (!format && !isProof(chunks))) {
    return verifyModel(asked.formula, asked.question.assumptions, Buffer.concat(chunks));
  }
  return verifyProof(asked, chunks, format);
}

/** The exit code 0 of the other commands' UNKNOWN would here mean "verified". */
function asStopped(error: unknown): Finding {
  if (!isInterruption(error)) throw error;
  return { verified: false, message: 'The check was stopped before the files were read.' };
}

function formatOf(invocation: Invocation): Evidence | undefined {
  const text = invocation.text('format');
  const format = FORMATS.find((each) => each === text?.toLowerCase());
  if (text !== undefined && !format)
    throw new Refused(`--format takes ${FORMATS.join(', ')}, not ${quoted(text)}.`);
  return format;
}
