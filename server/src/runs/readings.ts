/** The worker's end of reading a document back: its constraints for the outline, and then its suspects. */
import type { Formula, Names } from '../dimacs/formula';
import { read, type Reading } from '../language/reading';
import type { Handlers } from '../protocol/requests';
import type { Suspect } from '../reasoning/suspects/shared-helpers';
import { findSuspectsUnasked } from '../reasoning/suspects/unasked';
import { Budget, runTaskAsync, untilSpent } from '../solver/task';

/** A map of a hundred thousand names takes far longer to send than one text. */
export interface PackedFormula extends Omit<Formula, 'names'> {
  names: Pick<Names, 'bitVectors'> & { variables: Int32Array; text: string };
}

/** Each gives undefined if it was cancelled, or overtaken by a later reading of the same document. */
export interface ReadingRequests {
  read(params: { uri: string; formula: PackedFormula }): Reading | undefined;
  /** For the formula that was read last. The worker then forgets it. */
  suspects(params: { uri: string }): Suspect[] | undefined;
  cancel(params: { uri: string }): void;
}

export function pack(formula: Formula): PackedFormula {
  const { byVariable, bitVectors } = formula.names;
  const names = {
    bitVectors,
    variables: Int32Array.from(byVariable.keys()),
    text: [...byVariable.values()].join('\n'),
  };
  return { ...formula, names };
}

function unpack(packed: PackedFormula): Formula {
  const { bitVectors, variables, text } = packed.names;
  const byVariable = new Map<number, string>();
  const texts = text.split('\n');
  variables.forEach((variable, index) => byVariable.set(variable, texts[index]));
  return { ...packed, names: { byVariable, bitVectors, lines: new Map() } };
}

export function createReadingHandlers(): Handlers<ReadingRequests> {
  const open = new Map<string, { formula: Formula; budget: Budget }>();
  const cancel = ({ uri }: { uri: string }): void => {
    open.get(uri)?.budget.stop();
    open.delete(uri);
  };
  return {
    cancel,
    read: ({ uri, formula }) => {
      cancel({ uri });
      const work = { formula: unpack(formula), budget: new Budget() };
      open.set(uri, work);
      return runTaskAsync(untilSpent(read(work.formula), work.budget));
    },
    suspects: async ({ uri }) => {
      const work = open.get(uri);
      const found = work && (await runTaskAsync(untilSpent(findSuspectsUnasked(work.formula), work.budget)));
      if (open.get(uri) === work) open.delete(uri);
      return found;
    },
  };
}
