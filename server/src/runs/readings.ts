/** The worker's end of reading a document back: its constraints for the outline, and then its suspects. */
import type { Formula } from '../dimacs/formula';
import { parse } from '../dimacs/parse';
import { read, type Reading } from '../language/reading';
import type { Handlers } from '../protocol/requests';
import type { Suspect } from '../reasoning/suspects/shared-helpers';
import { findSuspectsUnasked } from '../reasoning/suspects/unasked';
import { Budget, runTaskAsync, untilSpent } from '../solver/task';

/** A header alone can ask for more memory than background work should take. */
const MAX_VARIABLES = 2_000_000;

/** Each gives undefined if it was cancelled, or overtaken by a later reading of the same document. */
export interface ReadingRequests {
  /** It takes the text, which is quicker to send than a formula with a hundred thousand names. */
  read(params: { uri: string; text: string }): Reading | undefined;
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
    read: ({ uri, text }) => {
      cancel({ uri });
      const { formula, refusal } = parse(text, { fileName: uri, hints: false });
      if (refusal || formula.variableCount > MAX_VARIABLES) return undefined;
      const work = { formula, budget: new Budget() };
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
