/** The worker's end of reading a document back: its constraints for the outline, and then its suspects. */
import type { Formula } from '../dimacs/formula';
import { unpackNames, type PackedNames } from '../dimacs/names/lookup';
import { read, type Reading } from '../language/reading';
import type { Handlers } from '../protocol/requests';
import type { Suspect } from '../reasoning/suspects/shared-helpers';
import { findSuspectsUnasked } from '../reasoning/suspects/unasked';
import { Budget, runTaskAsync, untilSpent } from '../solver/task';

/** Each gives undefined if it was cancelled, or overtaken by a later reading of the same document. */
export interface ReadingRequests {
  read(params: { uri: string; formula: Omit<Formula, 'names'>; names: PackedNames }): Reading | undefined;
  /** For the formula that was read last. The worker then forgets it. */
  suspects(params: { uri: string }): Suspect[] | undefined;
  cancel(params: { uri: string }): void;
}

export function createReadingHandlers(): Handlers<ReadingRequests> {
  const open = new Map<string, { formula: Formula; budget: Budget }>();
  const cancel = ({ uri }: { uri: string }): void => {
    open.get(uri)?.budget.stop();
    open.delete(uri);
  };
  return {
    cancel,
    read: ({ uri, formula, names }) => {
      cancel({ uri });
      const work = { formula: { ...formula, names: unpackNames(names) }, budget: new Budget() };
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
