import type { JSX } from 'preact';
import type { ModelFilter, ModelRow } from '../../../server/src/protocol/pages';
import type { RunState } from '../../../server/src/protocol/run';
import { Button } from '../controls/button';
import { Filter } from '../controls/fields';
import { Icon } from '../controls/icon';
import { variableName } from '../format';
import { act, ask } from '../host/requests';
import { useSaved } from '../host/saved';
import { usePagedRows } from '../list/use-paged-rows';
import { Cell, VirtualList } from '../list/virtual-list';
import { ShareCell, useHasShares } from './count';
import { ModelExports } from './model-actions';

type Only = NonNullable<ModelFilter['only']>;

const ONLY_FACES: Record<Only, { children: string } | { icon: string; label: string }> = {
  true: { children: 'True only' },
  backbone: { icon: 'lock', label: 'Forced only' },
  implicant: { icon: 'key', label: 'Implicant only' },
};
const PIN_KEYS: Record<string, boolean | undefined> = { t: true, f: false, Delete: undefined };

export function VariableTable(props: { run: RunState; showExplanation(): void }): JSX.Element {
  const { model, backbone, implicant, shares, assumptions, formula } = props.run;
  const hasShares = useHasShares(props.run);
  const hasNames = formula?.hasNames ?? false;
  const [text, setText] = useSaved('model.filter', '');
  const [chosen, setOnly] = useSaved<Only | undefined>('model.only', undefined);
  const offered = (['true', 'backbone', 'implicant'] as const).filter(
    (each) => ({ true: model, backbone, implicant })[each],
  );
  const only = offered.find((each) => each === chosen);
  const revision = [
    model?.revision,
    backbone?.revision,
    implicant?.revision,
    shares,
    assumptions,
    text,
    only,
  ];
  const rows = usePagedRows((range) => ask('modelPage', { ...range, text, only }), JSON.stringify(revision));
  return (
    <div class="view" style={{ '--digits': String(formula?.variableCount).length }}>
      <div class="toolbar">
        <Filter label="Filter by name or number" text={text} onChange={setText} />
        {offered.map((each) => (
          <Button
            look="toggle"
            isPressed={each === only}
            onClick={() => setOnly(each === only ? undefined : each)}
            {...ONLY_FACES[each]}
          />
        ))}
        {model && <ModelExports />}
      </div>
      <VirtualList
        label="Variables"
        layout={`variables numbered ${hasNames ? 'named' : ''} ${backbone || implicant ? 'with-roles' : ''} ${hasShares ? 'with-shares' : ''}`}
        headers={['#', ...(hasNames ? ['Name'] : []), 'Value', 'Pin', ...(hasShares ? ['True in'] : [])]}
        emptyText="No variable matches."
        rows={rows}
        restartOn={`${chosen} ${text}`}
        cells={(row) => (
          <VariableCells {...{ row, hasNames, hasShares }} showExplanation={props.showExplanation} />
        )}
        onKey={({ variable }, key) => key in PIN_KEYS && act('pin', { variable, value: PIN_KEYS[key] })}
      />
    </div>
  );
}

function VariableCells(props: {
  row: ModelRow;
  hasNames: boolean;
  hasShares: boolean;
  showExplanation(): void;
}): JSX.Element {
  const { row, hasNames, showExplanation } = props;
  const { variable, value } = row;
  const name = variableName(row);
  const explain = (): void => {
    act('explain', { forced: value ? variable : -variable });
    showExplanation();
  };
  return (
    <>
      <Cell kind="number">{variable}</Cell>
      {hasNames && (
        <Cell kind="clipped" hint={row.name}>
          {row.name}
        </Cell>
      )}
      <Cell kind="inline">
        {value !== undefined && (
          <span class={`value ${value}`}>
            <Icon name={value ? 'circle-filled' : 'circle'} />
            {String(value)}
          </span>
        )}
        {row.isForced && <Button icon="lock" label={`Why is ${name} forced?`} onClick={explain} />}
        {row.isInImplicant && (
          <span
            class="codicon codicon-key"
            role="img"
            aria-label="In the implicant"
            title="In the implicant"
          />
        )}
      </Cell>
      <Cell kind="inline pins">
        <Pin row={row} value={true} />
        <Pin row={row} value={false} />
      </Cell>
      {props.hasShares && <ShareCell share={row.share} />}
    </>
  );
}

function Pin({ row, value }: { row: ModelRow; value: boolean }): JSX.Element {
  const isPinned = row.pinned === value;
  return (
    <Button
      look="toggle"
      label={`Pin ${variableName(row)} ${value}`}
      isPressed={isPinned}
      onClick={() => act('pin', { variable: row.variable, value: isPinned ? undefined : value })}
    >
      {value ? 'T' : 'F'}
    </Button>
  );
}
