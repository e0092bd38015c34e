import type { JSX } from 'preact';
import type { ReasonSummary } from '../../../server/src/protocol/run';
import { ask } from '../host/requests';
import { useAnswer } from '../host/use-answer';
import { BalancePicture } from './balance';
import { SentenceTree } from './steps';

/** The short reason, and its picture. A new revision needs a new instance. */
export function ReasonView({ reason }: { reason: ReasonSummary }): JSX.Element {
  const balance = useAnswer(() => ask('reasonPicture', {}), reason.revision);
  return (
    <div class="scrolling reason">
      <SentenceTree label="Reason" size={reason.size} fetch={(range) => ask('reasonPage', range)} />
      {balance && <BalancePicture balance={balance} />}
    </div>
  );
}
