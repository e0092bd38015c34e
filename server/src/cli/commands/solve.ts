import { EXIT_CODES, OPTIMUM_EXIT_CODE } from '../terminal/output';
import { printAnswer, printNamedValues } from '../solve/answer';
import { decide } from '../solve/decide';
import { withResultFile } from '../solve/result-file';
import { Refused, type Invocation, type Subcommand } from '../usage/subcommand';
import { EXTERNAL_FOLDER_FLAG, readReasoner, SOLVING_FLAGS, THREADS_FLAG } from '../solving';

const NOT_FOR_EXTERNAL = ['proof', 'conflict-limit', 'seed', 'preset', 'set', 'threads'];

export const command: Subcommand = {
  operands: 'FILE',
  flags: {
    ...SOLVING_FLAGS,
    ...THREADS_FLAG,
    result: { value: 'PATH', help: "Also write MiniSat's result file: SAT and the model, UNSAT or INDET" },
    ...EXTERNAL_FOLDER_FLAG,
    proof: { value: 'PATH', help: 'Write the proof of an UNSAT answer: DRAT, or LRAT if PATH ends in .lrat' },
    binary: { help: 'Write the proof in its binary form' },
    check: { help: 'Check the proof of an UNSAT answer, or of an optimum. A model is always checked' },
    external: {
      value: 'COMMAND',
      help: 'Run another solver, such as "cadical {formula} {proof}", and check its answer',
    },
    names: { help: 'Also print the value of each named variable, as a comment' },
    grid: { help: 'Also print names with indices, such as works[3][5], as grids, in comments' },
    helpers: { help: "With --grid, also print the encoder's helper variables" },
    statistics: { help: "Print all of the search's counters" },
  },
  notes:
    'Prints "s SATISFIABLE" and v lines with every variable, "s UNSATISFIABLE" or "s UNKNOWN", and exits with 10, 20 or 0. A file with queries gets a c line for each, and is satisfiable if any of them is. For MaxSAT (WCNF), each better model prints "o COST", the v line is a string of 0s and 1s, and "s OPTIMUM FOUND" exits with 30. JSON: {status, checked, model?, queries?, statistics?, threads?, remark?}, and for MaxSAT {cost, lowerBound, isOptimal, givenUp}.',
  undecidedJson: () => ({ checked: false }),
  async run(invocation) {
    checkFlags(invocation);
    const { reasoner, answer } = await withResultFile(invocation, async () => {
      const reasoner = await readReasoner(invocation);
      return { reasoner, answer: await decide(reasoner, invocation) };
    });
    printAnswer(answer, invocation);
    if (answer.model && invocation.has('names') && !invocation.has('json'))
      printNamedValues(reasoner.formula, answer.model);
    if (answer.model && invocation.has('grid') && !invocation.has('json'))
      (await import('../solve/grids')).printGrids(reasoner.formula, answer.model, invocation.has('helpers'));
    if (answer.shortfall) throw new Refused(answer.shortfall);
    return answer.optimum?.isOptimal ? OPTIMUM_EXIT_CODE : EXIT_CODES[answer.status];
  },
};

function checkFlags(invocation: Invocation): void {
  if (invocation.has('binary') && !invocation.has('proof')) throw new Refused('--binary needs --proof PATH.');
  if (invocation.has('helpers') && !invocation.has('grid')) throw new Refused('--helpers needs --grid.');
  const clashing = invocation.has('external') && NOT_FOR_EXTERNAL.find((flag) => invocation.has(flag));
  if (clashing)
    throw new Refused(
      `--${clashing} is for Clausal's own solver. Give an external one its own flags in --external.`,
    );
}
