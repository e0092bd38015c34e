import type { JSX } from 'preact';
import type { LiveOption, OptionValue } from '../../../server/src/protocol/search';
import { Button } from '../controls/button';
import { Select, useDraft } from '../controls/fields';
import { Icon } from '../controls/icon';
import { inWords } from '../format';
import { act } from '../host/requests';
import { useSaved } from '../host/saved';

/** These change the running search, and not the settings. */
export function SearchControls({ options }: { options: LiveOption[] }): JSX.Element {
  const [isOpen, setOpen] = useSaved('search.controls', false);
  return (
    <details class="steering" open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <Icon name={isOpen ? 'chevron-down' : 'chevron-right'} />
        Steer this search
      </summary>
      <div class="toolbar">
        {options.map((option) => (
          <label key={option.name} title={option.help}>
            {inWords(option.name)}
            <OptionField
              option={option}
              onChange={(value) => act('setOption', { name: option.name, value })}
            />
          </label>
        ))}
        <Button look="secondary" onClick={() => act('restartNow', {})}>
          Restart Now
        </Button>
        <Button look="secondary" hint="Reduce the learnt clauses" onClick={() => act('forgetNow', {})}>
          Forget Now
        </Button>
      </div>
    </details>
  );
}

function OptionField({
  option,
  onChange,
}: {
  option: LiveOption;
  onChange(value: OptionValue): void;
}): JSX.Element {
  const { name, value } = option;
  const [draft, setDraft] = useDraft(String(value));
  if (typeof value === 'number') {
    return (
      <input
        type="number"
        step={(option.maximum ?? Infinity) <= 1 ? 0.01 : 1}
        min={option.minimum}
        max={option.maximum}
        value={draft}
        onInput={(event) => setDraft(event.currentTarget.value)}
        onChange={({ currentTarget }) => currentTarget.value !== '' && onChange(currentTarget.valueAsNumber)}
      />
    );
  }
  return (
    <Select
      label={inWords(name)}
      value={String(value)}
      choices={(option.choices ?? ['true', 'false']).map((each) => ({ value: each, title: each }))}
      onChange={(chosen) => onChange(typeof value === 'boolean' ? chosen === 'true' : chosen)}
    />
  );
}
