import type { RunState } from '../../protocol/run';
import { findSuspects, type Suspect } from '../../reasoning/suspects/shared-helpers';
import { LARGEST_SEARCHED_UNASKED } from '../../reasoning/suspects/unasked';
import type { Context } from './context';

/** The likely mistakes of the encoder. They are looked for unasked, after each verdict. */
export class Suspects {
  found: Suspect[] = [];

  constructor(private readonly context: Context) {}

  summary(): Pick<RunState, 'suspects'> {
    const suspects = this.found.map(({ effect, sentences }) => ({ effect, sentences }));
    return { suspects: suspects.length > 0 ? suspects : undefined };
  }

  find(): void {
    const { reasoner, formula, scheduler } = this.context;
    if (reasoner.known.status === 'sat' && formula.constraintCount > LARGEST_SEARCHED_UNASKED) return;
    const keep = (found: Suspect[]): void => void (this.found = found);
    scheduler.start('suspects', 'Looking at the helper variables', function* ({ budget }) {
      keep(yield* findSuspects(reasoner, { budget }));
    });
  }
}
