import type { JSX } from 'preact';
import type { Listing } from '../../../server/src/protocol/run';
import { Button } from '../controls/button';
import { Finding } from '../controls/status';
import { counted } from '../format';
import { act, ask } from '../host/requests';
import { usePagedRows } from '../list/use-paged-rows';
import { Cell, VirtualList } from '../list/virtual-list';

/** Each request lists ten times as many as there are. */
export function listModels(known: number): void {
  act('listModels', { limit: Math.max(100, known * 10) });
}

export function ModelList({ list, onShow }: { list: Listing; onShow(): void }): JSX.Element {
  const { completion, size } = list;
  const rows = usePagedRows((range) => ask('modelListPage', range), list.revision);
  const ending = { running: ' so far.', complete: '. There are no more.', partial: '. There may be more.' };
  return (
    <>
      <div class="toolbar">
        <Finding completion={completion}>{counted(size, 'model') + ending[completion]}</Finding>
        {completion === 'partial' && (
          <Button look="link" onClick={() => listModels(size)}>
            List more
          </Button>
        )}
        <div class="actions">
          <Button icon="copy" label="Copy Models" onClick={() => act('copy', { what: 'model-list' })} />
          <Button icon="save" label="Save Models..." onClick={() => act('save', { what: 'model-list' })} />
        </div>
      </div>
      <VirtualList
        label="Models"
        layout="models numbered"
        headers={['#', 'True variables']}
        rows={rows}
        cells={({ number, text }) => [
          <Cell kind="number">{number}</Cell>,
          <Cell kind="wrapped">{text}</Cell>,
        ]}
        onOpen={({ number }) => {
          act('showModel', { number });
          onShow();
        }}
      />
    </>
  );
}
