/** A hidden webview is destroyed. What the user chose in it is kept here, for as long as the run is the same. */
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
  if (uri !== saved.uri || runId !== saved.runId) save({ uri, runId, choices: {} });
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
