import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { ToPanel } from '../../server/src/protocol/panel';
import { Placeholder } from './controls/banner';
import { Button } from './controls/button';
import { Banners } from './head/banners';
import { Head } from './head/head';
import { act, send } from './host/requests';
import { saveChoice, saveRun } from './host/saved';
import { listen } from './host/webview-api';
import { ComparisonView } from './search/comparison-view';
import { Views } from './views';

type PanelState = Extract<ToPanel, { type: 'state' }>;

export function App(): JSX.Element | null {
  const state = usePanelState();
  if (!state) return null;
  const { run, uri, isDimming } = state;
  if (!run) return <NoRun uri={uri} />;
  return (
    <main key={run.id}>
      <Head run={run} />
      <Banners run={run} />
      {run.comparison ? <ComparisonView comparison={run.comparison} /> : <Views {...{ run, isDimming }} />}
    </main>
  );
}

function usePanelState(): PanelState | undefined {
  const [state, setState] = useState<PanelState>();
  useLayoutEffect(() => {
    const stop = listen<ToPanel>((message) => {
      if (message.type === 'state') {
        saveRun(message.uri, message.run?.id);
        setState(message);
        // A timer set within a frame's callback fires once that frame has been painted.
        requestAnimationFrame(() => setTimeout(() => send({ type: 'drawn' })));
      } else if (message.type === 'show') {
        saveChoice('view', message.view);
        setState((current) => current && { ...current });
      }
    });
    send({ type: 'ready' });
    return stop;
  }, []);
  return state;
}

function NoRun({ uri }: { uri?: string }): JSX.Element {
  const name = uri && decodeURIComponent(uri.slice(uri.search(/[^/:]*$/)));
  return (
    <main>
      <header class="head">
        <h1>No result</h1>
      </header>
      <Placeholder
        text={name ? `Solve ${name} to see its result here.` : 'Open a DIMACS file, then run DIMACS: Solve.'}
      >
        {name && (
          <Button look="primary" icon="play" onClick={() => act('solveAgain', {})}>
            Solve Again
          </Button>
        )}
      </Placeholder>
    </main>
  );
}
