import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type {
  ConflictGraph,
  FromGraphPanel,
  GraphPanelState,
} from '../../../server/src/protocol/debug-graph';
import { Logic } from '../controls/logic';
import { listen, webviewApi } from '../host/webview-api';
import { ImplicationGraph } from './implication-graph';
import { ResolutionSteps } from './resolution-steps';
import './debug.css';

function send(message: FromGraphPanel): void {
  webviewApi.postMessage(message);
}

function reveal(line: number): void {
  send({ type: 'reveal', line });
}

export function DebugApp(): JSX.Element | null {
  const [state, setState] = useState<GraphPanelState>();
  useEffect(() => {
    const stopListening = listen<GraphPanelState>(setState);
    send({ type: 'ready' });
    return stopListening;
  }, []);
  if (!state) return null;
  const { graph, isCurrent } = state;
  return (
    <main class="conflict-page">
      <header aria-live="polite">
        <h1>
          Conflict {graph.number}, at level {graph.level}
          {!isCurrent && <span class="muted"> (the search is no longer here)</span>}
        </h1>
        <Lesson lesson={graph.lesson} />
      </header>
      <ImplicationGraph graph={graph} onReveal={reveal} />
      <ResolutionSteps graph={graph} onReveal={reveal} />
    </main>
  );
}

function Lesson({ lesson }: Pick<ConflictGraph, 'lesson'>): JSX.Element {
  if (!lesson) return <p>No decision is left to undo, so the formula is unsatisfiable.</p>;
  return (
    <dl>
      <dt>First UIP</dt>
      <dd>
        <Logic text={lesson.uip} />
      </dd>
      <dt>Learnt clause</dt>
      <dd>
        <Logic text={lesson.kept ?? lesson.clause} />
        {lesson.kept && <span class="muted"> (what the options make of the last resolvent)</span>}
      </dd>
      <dt>Jumps back to</dt>
      <dd>level {lesson.backjumpLevel}</dd>
    </dl>
  );
}
