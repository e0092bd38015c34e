/** The count of the models, and each variable's share of them. */
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { ModelCount, RunState } from '../../../server/src/protocol/run';
import { writeShare } from '../../../server/src/protocol/shares';
import { Button } from '../controls/button';
import { Finding } from '../controls/status';
import { counted, hugeCount } from '../format';
import { act } from '../host/requests';
import { Cell } from '../list/virtual-list';

export function CountFinding({ run, count }: { run: RunState; count: ModelCount }): JSX.Element {
  const { completion, isChecked, remark } = count;
  const isProjected = run.formula?.projectionSize !== undefined;
  const canCheck = completion === 'complete' && !isChecked && !isProjected;
  return (
    <Finding completion={completion}>
      <span>{countSentence(count, run)}</span>{' '}
      {completion === 'complete' && (isChecked ? 'Checked.' : 'Not checked.')} {remark}{' '}
      {canCheck && (
        <Button
          look="link"
          hint="Have a separate checker confirm the count"
          isDisabled={run.activity !== undefined}
          onClick={() => act('countModels', { check: true })}
        >
          Check
        </Button>
      )}
    </Finding>
  );
}

/** The column stays while a new pin is being counted, so that the table does not jump. */
export function useHasShares({ id, shares }: RunState): boolean {
  const countedRun = useRef<number>();
  if (shares) countedRun.current = id;
  return countedRun.current === id;
}

export function ShareCell({ share }: { share?: number }): JSX.Element {
  return (
    <Cell kind="inline">
      {share !== undefined && (
        <span class="share" style={{ '--share': `${100 * share}%` }}>
          {writeShare(share)}
        </span>
      )}
    </Cell>
  );
}

function countSentence({ completion, count, atMost, done, isWeighted }: ModelCount, run: RunState): string {
  if (completion === 'running')
    return done === undefined ? 'Counting…' : `Counting: ${writeShare(done)} of the search space is done.`;
  const size = run.formula?.projectionSize;
  const over = size === undefined ? '' : ` over the ${counted(size, 'projected variable')}`;
  const scope = `${over}${run.assumptions.length > 0 ? ' under these pins' : ''}`;
  const noun = count === '1' && completion === 'complete' ? 'model' : 'models';
  const sentence = (amount: string): string =>
    isWeighted
      ? `The models${scope} weigh ${amount}.`
      : `${amount[0].toUpperCase()}${amount.slice(1)} ${noun}${scope}.`;
  if (completion === 'complete') return sentence(hugeCount(count));
  if (atMost === undefined) return 'The count is partial. With a negative weight, there are no bounds.';
  return `${sentence(`between ${hugeCount(count)} and ${hugeCount(atMost)}`)} The count is partial.`;
}
