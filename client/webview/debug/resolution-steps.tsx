import type { JSX } from 'preact';
import type { ClauseOrigin } from '../../../server/src/protocol/debug-graph';
import { Button } from '../controls/button';
import { Logic } from '../controls/logic';
import { whole } from '../format';
import type { ConflictProps } from './implication-graph';

export function ResolutionSteps({ graph, onReveal }: ConflictProps): JSX.Element {
  return (
    <section class="resolution">
      <h2>Resolution</h2>
      <ol>
        {graph.steps.map(({ pivot, clause, origin, resolvent }) => (
          <li>
            <p class="muted">
              {pivot === undefined ? (
                'Start from '
              ) : (
                <>
                  Resolve on <Logic text={pivot} /> with{' '}
                </>
              )}
              <Origin origin={origin} onReveal={onReveal} />
              {clause !== resolvent && (
                <>
                  {' '}
                  (<Logic text={clause} />)
                </>
              )}
              :
            </p>
            <Logic text={resolvent} />
          </li>
        ))}
      </ol>
      {graph.omittedSteps > 0 && <p class="muted">{whole(graph.omittedSteps)} more follow.</p>}
    </section>
  );
}

function Origin({
  origin: { label, line },
  onReveal,
}: {
  origin: ClauseOrigin;
  onReveal(line: number): void;
}): JSX.Element {
  if (line === undefined) return <>{label}</>;
  return (
    <Button look="link" onClick={() => onReveal(line)}>
      {label}
    </Button>
  );
}
