import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Failure, RunState } from '../../../server/src/protocol/run';
import { Banner } from '../controls/banner';
import { Button } from '../controls/button';
import { act, onActionError } from '../host/requests';

const OUT_OF_DATE_CAUSES: Record<NonNullable<RunState['outOfDate']>, string> = {
  edited: 'The file has changed since it was solved.',
  closed: 'The text that was solved has been closed.',
  deleted: 'The file has been moved or deleted.',
};

export function Banners({ run: { outOfDate, failure, notice } }: { run: RunState }): JSX.Element {
  const [error, setError] = useState<string>();
  useEffect(() => onActionError(setError), []);
  return (
    <>
      {outOfDate && (
        <Banner severity="warning" actions={outOfDate !== 'deleted' && <SolveAgain />}>
          <strong>Out of date.</strong> {OUT_OF_DATE_CAUSES[outOfDate]}
        </Banner>
      )}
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
