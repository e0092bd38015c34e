import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Failure, RunState } from '../../../server/src/protocol/run';
import { Banner } from '../controls/banner';
import { Button } from '../controls/button';
import { act, onActionError } from '../host/requests';
import { useSaved } from '../host/saved';

const OUT_OF_DATE_CAUSES: Record<NonNullable<RunState['outOfDate']>, string> = {
  edited: 'The file has changed since it was solved.',
  closed: 'The text that was solved has been closed.',
  deleted: 'The file has been moved or deleted.',
};

export function Banners({ run }: { run: RunState }): JSX.Element {
  const { outOfDate, held, changes, failure, notice } = run;
  const [error, setError] = useState<string>();
  useEffect(() => onActionError(setError), []);
  return (
    <>
      {(held || outOfDate) && (
        <Banner severity="warning" actions={(held || outOfDate !== 'deleted') && <SolveAgain />}>
          <strong>Out of date.</strong> {held ?? OUT_OF_DATE_CAUSES[outOfDate ?? 'edited']}
        </Banner>
      )}
      {changes && !held && !outOfDate && <Changes sentences={changes} />}
      {!outOfDate && run.suspects?.map((suspect) => <Suspect key={suspect.effect} {...suspect} />)}
      {failure && (
        <Banner severity="error" actions={<WayOn failure={failure} />}>
          {failure.message}
        </Banner>
      )}
      {notice && <Banner severity="info">{notice}</Banner>}
      {error && (
        <Banner
          severity="error"
          actions={<Button icon="close" label="Dismiss" onClick={() => setError(undefined)} />}
        >
          {error}
        </Banner>
      )}
    </>
  );
}

function Changes({ sentences }: { sentences: string[] }): JSX.Element | null {
  const [isDismissed, dismiss] = useSaved('changes.dismissed', false);
  if (isDismissed) return null;
  return (
    <Banner severity="info" actions={<Button icon="close" label="Dismiss" onClick={() => dismiss(true)} />}>
      <strong>Solved again.</strong> {sentences.join(' ')}
    </Banner>
  );
}

function Suspect({
  effect,
  sentences: [first, ...rest],
}: NonNullable<RunState['suspects']>[number]): JSX.Element {
  return (
    <Banner severity={effect === 'no-model' ? 'warning' : 'info'}>
      <strong>{first}</strong>
      {rest.map((sentence) => `\n${sentence}`)}
      <span class="banner-action">
        <Button look="primary" onClick={() => act('renumberHelpers', {})}>
          Number the Helpers Apart
        </Button>
      </span>
    </Banner>
  );
}

function SolveAgain(): JSX.Element {
  return (
    <Button look="primary" onClick={() => act('solveAgain', {})}>
      Solve Again
    </Button>
  );
}

function WayOn({ failure: { kind, line } }: { failure: Failure }): JSX.Element | null {
  if (kind === 'lost') return <SolveAgain />;
  if (line === undefined) return null;
  return (
    <Button look="secondary" onClick={() => act('reveal', { line })}>
      Go to Line {line + 1}
    </Button>
  );
}
