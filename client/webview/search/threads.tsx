import type { JSX } from 'preact';
import type { ThreadState } from '../../../server/src/protocol/search';
import { compact, whole } from '../format';

const ACTIVITY_WORDS: Record<ThreadState['activity'], string> = {
  loading: 'Loading',
  searching: 'Searching',
  answered: 'Answered',
  stopped: 'Stopped',
  'no-memory': 'No memory left',
  lost: 'Ended unexpectedly',
};

export function Threads({
  threads,
  isPaused,
}: {
  threads: readonly ThreadState[];
  isPaused: boolean;
}): JSX.Element {
  return (
    <div class="scrolling threads" tabIndex={0}>
      <table aria-label="Threads">
        <thead>
          <tr>
            <th>Thread</th>
            <th>State</th>
            <th class="figure">Conflicts</th>
            <th class="figure" title="Learnt clauses that it has passed to the others">
              Shared
            </th>
            <th class="figure">MB</th>
          </tr>
        </thead>
        <tbody>
          {threads.map(({ strategy, activity, cause, conflicts, sharedClauses, megabytes }, index) => (
            <tr class={activity === 'answered' ? 'winner' : undefined}>
              <td>
                {index + 1} <span class="muted">{strategy}</span>
              </td>
              <td title={cause}>
                {isPaused && activity === 'searching' ? 'Paused' : ACTIVITY_WORDS[activity]}
              </td>
              <td class="figure">{compact(conflicts)}</td>
              <td class="figure">{compact(sharedClauses)}</td>
              <td class="figure">{whole(Math.ceil(megabytes))}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
