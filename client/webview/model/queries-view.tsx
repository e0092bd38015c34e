import type { JSX } from 'preact';
import type { QueryRow } from '../../../server/src/protocol/pages';
import { VERDICT_WORDS, type QuerySummary } from '../../../server/src/protocol/run';
import { LineLink } from '../conflict/constraint-list';
import { StatusIcon } from '../controls/status';
import { counted, literalName, whole } from '../format';
import { act, ask } from '../host/requests';
import { usePagedRows } from '../list/use-paged-rows';
import { Cell, VirtualList } from '../list/virtual-list';

const MOST_LITERALS = 50;

export function QueriesView({ queries }: { queries: QuerySummary }): JSX.Element {
  const { total, satisfiable, unsatisfiable, selected } = queries;
  const rows = usePagedRows((range) => ask('queryPage', range), queries.revision);
  return (
    <>
      <p class="toolbar">
        {counted(total, 'query', 'queries')}: {whole(satisfiable)} satisfiable, {whole(unsatisfiable)}{' '}
        unsatisfiable.{' '}
        {selected === undefined
          ? 'Pick one to see its model or core.'
          : `The verdict and the other tabs belong to query ${whole(selected + 1)}.`}
      </p>
      <VirtualList
        label="Queries"
        layout="queries numbered"
        headers={['#', 'Assumptions', 'Verdict', 'Line']}
        rows={rows}
        cells={(row) => <QueryCells row={row} isCurrent={row.index === selected} />}
        onOpen={({ index }) => act('selectQuery', { index })}
      />
    </>
  );
}

function QueryCells({ row, isCurrent }: { row: QueryRow; isCurrent: boolean }): JSX.Element {
  const { index, assumptions, status, line } = row;
  const names = assumptions.slice(0, MOST_LITERALS).map(literalName);
  if (assumptions.length > MOST_LITERALS) names.push('…');
  return (
    <>
      <Cell kind="number">{index + 1}</Cell>
      <Cell kind={isCurrent ? 'wrapped current' : 'wrapped'}>{names.join(', ') || 'None'}</Cell>
      <Cell kind="inline">
        {status && <StatusIcon status={status} />}
        {status ? VERDICT_WORDS[status] : 'Not solved'}
      </Cell>
      <Cell>
        <LineLink line={line}>{line + 1}</LineLink>
      </Cell>
    </>
  );
}
