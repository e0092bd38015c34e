import { parseCommand, usesPlaceholder } from '../../platform/node/external/command';
import { proofRejected } from '../../platform/node/external/error';
import { solveExternally } from '../../platform/node/external/solve-externally';
import { modelLiterals } from '../../reasoning/export/model';
import { checkProof } from '../../solver/proof/check';
import { interruption } from '../terminal/interrupt';
import { printComment, printError } from '../terminal/output';
import { runWithProgress, withProgress } from '../terminal/progress';
import type { Asked } from '../solving';
import { Refused, type Invocation } from '../usage/subcommand';
import { VERIFIED, type Answer } from './answer';

/** A proof is checked whenever the command asks for one. */
export async function answerExternally(
  { formula, question }: Asked,
  invocation: Invocation,
): Promise<Answer> {
  const command = parseCommand(invocation.text('external') ?? '');
  if (invocation.has('check') && !usesPlaceholder(command, 'proof'))
    throw new Refused(
      '--check needs a proof. Put {proof} in --external, where the solver takes the path of one.',
    );
  const { assumptions, budget, memoryMegabytes, proofMegabytes } = question;
  const limit = invocation.seconds('time-limit');
  const print = invocation.has('json') ? printError : printComment;
  const job = {
    command,
    assumptions,
    proofMegabytes,
    signal: interruption,
    timeLimit: limit === undefined ? undefined : Math.max(0, limit - process.uptime()),
    onLog: (text: string) =>
      text
        .trimEnd()
        .split(/\r?\n/)
        .forEach((line) => print(`| ${line.replace(/^c( |$)/, '')}`)),
  };
  const { status, cnf, model, proof } = await withProgress(
    () => `running ${command[0]}`,
    () => solveExternally(formula, job),
  );
  if (status !== 'unsat')
    return { status, checked: model !== undefined, model: model && modelLiterals(model) };
  if (!proof) return { status, checked: false, remark: 'Not checked. The external solver wrote no proof.' };
  const check = await runWithProgress(
    checkProof(cnf, proof, { budget, memoryMegabytes }),
    () => 'checking the proof',
  );
  if (check.status === 'failed') throw proofRejected(command[0], check.message);
  if (check.status === 'unchecked')
    return { status, checked: false, remark: `Not checked. ${check.message}` };
  return { status, checked: true, remark: VERIFIED, refutation: { cnf, proof, check } };
}
