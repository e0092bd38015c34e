/**
 * A hidden webview is destroyed. What the user chose in it is kept here, for as long as the run is the same. The
 * shape of a grid is kept for as long as the file is.
 */
import { useState } from 'preact/hooks';
import type { SavedPanelState } from '../../../server/src/protocol/panel';
import { webviewApi } from './webview-api';

interface Saved extends SavedPanelState {
  runId?: number;
  choices: Record<string, unknown>;
}

let saved: Saved = { choices: {}, ...(webviewApi.getState() as Partial<Saved> | undefined) };

function save(next: Saved): void {
  saved = next;
  webviewApi.setState(next);
}

export function saveRun(uri: string | undefined, runId: number | undefined): void {
  if (uri === saved.uri && runId === saved.runId) return;
  const lasting = Object.entries(uri === saved.uri ? saved.choices : {}).filter(([name]) =>
    name.startsWith('grid.'),
  );
  save({ uri, runId, choices: Object.fromEntries(lasting) });
}

export function saveChoice(name: string, value: unknown): void {
  save({ ...saved, choices: { ...saved.choices, [name]: value } });
}

export function useSaved<Value>(name: string, initial: Value): [Value, (value: Value) => void] {
  const [, redraw] = useState<Value>();
  const choose = (value: Value): void => {
    saveChoice(name, value);
    redraw(value);
  };
  return [(saved.choices[name] as Value | undefined) ?? initial, choose];
}
