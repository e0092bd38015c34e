import type { Dialect } from '../formula';
import type { ForeignKind, Refusal } from '../parse-result';
import type { Problem } from '../problem';
import type { ScanState } from '../scanning/state';

const FOREIGN_MESSAGES: Record<ForeignKind, string> = {
  empty:
    'There is no formula in the file. Start with a header such as "p cnf 2 1", and a clause such as "1 -2 0".',
  configuration: 'This is not DIMACS. It looks like a configuration file, such as those of MySQL or OpenSSL.',
  answer: "This is a solver's answer, not a DIMACS formula. Check it against its formula instead.",
  proof: 'This is a DRAT or LRAT proof, not a DIMACS formula. Verify it against its formula instead.',
  binary: 'This is not DIMACS. It holds binary data, as a binary proof or an archive does.',
  text: 'This is not DIMACS. It has no "p cnf" header and no clauses.',
};

export function foreignKind(state: ScanState): ForeignKind | undefined {
  if (state.foreign) return state.foreign;
  if (!state.isInPreamble || state.isHalted) return undefined;
  if (state.suspected) return state.suspected;
  if (state.titles.length === 0) return 'empty';
  return state.titles.some(({ resemblesClause }) => resemblesClause) ? undefined : 'text';
}

export function refusalOf(
  foreign: ForeignKind | undefined,
  dialect: Dialect,
  problems: Problem[],
): Refusal | undefined {
  if (foreign) return { cause: foreign, message: FOREIGN_MESSAGES[foreign] };
  if (dialect === 'qdimacs') {
    const message =
      'This is a quantified formula (QDIMACS). Read as CNF it would give a wrong answer, so use a QBF solver.';
    return { cause: 'quantified', message };
  }
  const problem = problems.find(({ severity }) => severity === 'error');
  if (problem)
    return { cause: 'error', message: `Line ${problem.range.start.line + 1}: ${problem.message}`, problem };
  return undefined;
}
