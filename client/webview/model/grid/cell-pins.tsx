/** Pins the selected cell of a grid, by key or from the bar below the grid. */
import type { JSX } from 'preact';
import type { GridChoice, GridEntry } from '../../../../server/src/protocol/grid';
import { Button } from '../../controls/button';
import { Select } from '../../controls/fields';
import { act, ask } from '../../host/requests';
import { useAnswer } from '../../host/use-answer';

interface Pinning {
  entries: GridEntry[];
  /** Returns whether the key means something here. */
  press(event: KeyboardEvent): boolean;
  /** Pins the cell as it stands, or takes its pins off. */
  toggle(): void;
}

const MOST_CHOICES = 1000;

export function usePinning(
  choice: GridChoice,
  at: { row: number; column: number },
  revision: string,
): Pinning {
  const fetch = (): Promise<GridEntry[]> => ask('gridEntries', { ...choice, ...at });
  const entries = useAnswer(fetch, JSON.stringify([revision, at])) ?? [];
  // A key may come before `entries` has caught up with the selection, so each one asks anew.
  const apply = (key: string): void =>
    void fetch().then(
      (current) => pinByKey(current, key),
      () => undefined,
    );
  const press = ({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean => {
    const isOurs =
      !ctrlKey && !metaKey && !altKey && (key.length === 1 || /^(Enter|Delete|Backspace)$/.test(key));
    if (isOurs) apply(key);
    return isOurs;
  };
  return { entries, press, toggle: () => apply('Enter') };
}

function pinByKey(entries: GridEntry[], key: string): void {
  const isToggle = key === 'Enter' || key === ' ';
  const isPinned = entries.some(({ pinned }) => pinned !== undefined);
  if (key === 'Delete' || key === 'Backspace' || (isToggle && isPinned)) return pinOnly(entries, undefined);
  if (entries.length === 0) return;
  const [{ variable, text, value }] = entries;
  if (text === undefined) {
    const wanted = isToggle ? value : { t: true, f: false }[key.toLowerCase()];
    if (wanted !== undefined) act('pin', { variable, value: wanted });
    return;
  }
  // Typing the same character again goes on to the next value that starts with it.
  const matching = entries.filter((entry) =>
    isToggle ? entry.value : entry.text?.toLowerCase().startsWith(key.toLowerCase()),
  );
  const next = matching.at((matching.findIndex(({ pinned }) => pinned) + 1) % matching.length);
  if (next) pinOnly(entries, next.variable);
}

function pinOnly(entries: GridEntry[], variable: number | undefined): void {
  const replaces = entries.filter(({ pinned }) => pinned !== undefined).map((entry) => entry.variable);
  if (variable !== undefined) act('pin', { variable, value: true, replaces });
  else if (replaces.length > 0) act('pin', { variable: replaces[0], replaces });
}

export function CellPins({ name, entries }: { name?: string; entries: GridEntry[] }): JSX.Element {
  const [first] = entries;
  const pinButton = (value: boolean): JSX.Element => (
    <Button
      look="toggle"
      hint={`Pin ${name} ${value}`}
      isPressed={first.pinned === value}
      onClick={() =>
        act('pin', { variable: first.variable, value: first.pinned === value ? undefined : value })
      }
    >
      Pin {String(value)}
    </Button>
  );
  const choices = entries
    .filter(({ pinned }, at) => pinned || at < MOST_CHOICES)
    .map(({ variable, text }) => ({ value: String(variable), title: `Pin to ${text}` }));
  return (
    <div class="toolbar cell-pins">
      <bdi class="logic">{name}</bdi>
      {name && first && first.text === undefined && [true, false].map(pinButton)}
      {name && first?.text !== undefined && (
        <Select
          key={first.variable}
          label={`Pin ${name}`}
          value={String(entries.find(({ pinned }) => pinned)?.variable ?? '')}
          choices={[{ value: '', title: 'Not pinned' }, ...choices]}
          onChange={(value) => pinOnly(entries, value === '' ? undefined : Number(value))}
        />
      )}
    </div>
  );
}
