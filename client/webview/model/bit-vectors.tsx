import type { JSX } from 'preact';
import { Filter } from '../controls/fields';
import { ask } from '../host/requests';
import { useSaved } from '../host/saved';
import { usePagedRows } from '../list/use-paged-rows';
import { Cell, VirtualList } from '../list/virtual-list';

export function BitVectors({ revision }: { revision: number }): JSX.Element {
  const [text, setText] = useSaved('vectors.filter', '');
  const rows = usePagedRows((range) => ask('bitVectorPage', { ...range, text }), `${revision} ${text}`);
  return (
    <>
      <div class="toolbar">
        <Filter label="Filter by name" text={text} onChange={setText} />
      </div>
      <VirtualList
        label="Bit vectors"
        layout="vectors"
        headers={['Name', 'Bits', 'Unsigned', 'Signed']}
        emptyText="No bit vector matches."
        rows={rows}
        restartOn={text}
        cells={({ name, width, unsigned, signed }) =>
          [name, String(width), unsigned, signed].map((value) => <Cell kind="wrapped">{value}</Cell>)
        }
      />
    </>
  );
}
