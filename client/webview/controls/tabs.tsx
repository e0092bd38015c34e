import type { ComponentChildren, JSX } from 'preact';
import { useId } from 'preact/hooks';
import { compact } from '../format';

export interface Tab<Id> {
  id: Id;
  title: string;
  count?: number;
}

interface TabsProps<Id> {
  label: string;
  look: 'main' | 'minor';
  tabs: Tab<Id>[];
  selected: Id;
  onSelect(id: Id): void;
  /** Stands at the end of the strip. */
  actions?: ComponentChildren;
  children: ComponentChildren;
}

export function Tabs<Id extends string>(props: TabsProps<Id>): JSX.Element {
  const { tabs, selected, onSelect } = props;
  const prefix = useId();
  const move = (event: KeyboardEvent): void => {
    const at = tabs.findIndex((tab) => tab.id === selected);
    const target = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[event.key];
    const tab = target === undefined ? undefined : tabs.at(target);
    if (!tab) return;
    event.preventDefault();
    onSelect(tab.id);
    document.getElementById(prefix + tab.id)?.focus();
  };
  return (
    <>
      <div class={`tab-strip ${props.look}`}>
        <div role="tablist" aria-label={props.label} onKeyDown={move}>
          {tabs.map(({ id, title, count }) => (
            <button
              key={id}
              id={prefix + id}
              role="tab"
              aria-selected={id === selected}
              tabIndex={id === selected ? 0 : -1}
              onClick={() => onSelect(id)}
            >
              {title} {count !== undefined && <span class="badge">{compact(count)}</span>}
            </button>
          ))}
        </div>
        {props.actions && <div class="actions">{props.actions}</div>}
      </div>
      <div class="view" role="tabpanel" aria-labelledby={prefix + selected}>
        {props.children}
      </div>
    </>
  );
}
