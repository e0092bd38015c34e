import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { Bar } from '../controls/bars';
import { variableName } from '../format';
import { ask } from '../host/requests';
import { usePagedRows } from '../list/use-paged-rows';
import { Cell, VirtualList } from '../list/virtual-list';

/** Every variable by activity. Raw activities grow without bound, so each is given against the first. */
export function Ranking({ revision }: { revision: number }): JSX.Element {
  const highest = useRef(0);
  const rows = usePagedRows(async (range) => {
    const [top, page] = await Promise.all([
      ask('rankingPage', { from: 0, count: 1 }),
      ask('rankingPage', range),
    ]);
    highest.current = top.rows.at(0)?.activity ?? 0;
    return page;
  }, revision);
  return (
    <VirtualList
      label="Variables by activity"
      layout="ranking numbered"
      headers={['Rank', 'Variable', 'Activity, against the highest']}
      emptyText="The search has no variables left."
      rows={rows}
      cells={(row, index) => {
        const share = highest.current > 0 ? Math.min(1, row.activity / highest.current) : 0;
        return [
          <Cell kind="number">{index + 1}</Cell>,
          <Cell kind="clipped" hint={`Variable ${row.variable}`}>
            {variableName(row)}
          </Cell>,
          <Cell kind="inline">
            <Bar share={share} />
            <span class="amount">{(100 * share).toFixed(1)}%</span>
          </Cell>,
        ];
      }}
    />
  );
}
