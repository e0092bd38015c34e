import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Icon } from './icon';

/** What the user has entered, until `value` itself changes. A redraw then does not undo their typing. */
export function useDraft<Value>(value: Value): [Value, (draft: Value) => void] {
  const [entry, setEntry] = useState({ over: value, draft: value });
  if (entry.over !== value) setEntry({ over: value, draft: value });
  return [entry.over === value ? entry.draft : value, (draft) => setEntry({ over: value, draft })];
}

interface SelectProps<Value> {
  label: string;
  value: Value;
  choices: { value: Value; title: string }[];
  isDisabled?: boolean;
  onChange(value: Value): void;
}

export function Select<Value extends string>(props: SelectProps<Value>): JSX.Element {
  const [draft, setDraft] = useDraft(props.value);
  const choose = (value: Value): void => {
    setDraft(value);
    props.onChange(value);
  };
  return (
    <span class="select">
      <select
        aria-label={props.label}
        value={draft}
        disabled={props.isDisabled}
        onChange={(event) => choose(event.currentTarget.value as Value)}
      >
        {props.choices.map(({ value, title }) => (
          <option value={value}>{title}</option>
        ))}
      </select>
      <Icon name="chevron-down" />
    </span>
  );
}

export function Filter(props: { label: string; text: string; onChange(text: string): void }): JSX.Element {
  return (
    <input
      class="filter"
      type="text"
      spellcheck={false}
      aria-label={props.label}
      placeholder={props.label}
      value={props.text}
      onInput={(event) => props.onChange(event.currentTarget.value)}
      onKeyDown={(event) => event.key === 'Escape' && props.onChange('')}
    />
  );
}
