import type { ComponentChildren, JSX } from 'preact';
import type { CoreRow } from '../../../server/src/protocol/pages';
import { Button } from '../controls/button';
import { Logic } from '../controls/logic';
import { act } from '../host/requests';
import type { RowSource } from '../list/paged-rows';
import { Cell, VirtualList } from '../list/virtual-list';
import { KeepHeading } from './kept';
import { HeadingText } from './origin-link';
import './conflict.css';

interface ListProps {
  label: string;
  rows: RowSource<CoreRow>;
  /** Whether some rows stand for a range of lines, which takes a wider column. */
  hasRanges?: boolean;
}

/** Lines of the file as logic, under their headings. */
export function ConstraintList({ label, rows, hasRanges }: ListProps): JSX.Element {
  return (
    <VirtualList
      label={label}
      layout={hasRanges ? 'constraints ranges' : 'constraints'}
      rows={rows}
      cells={(row) => <ConstraintCells row={row} />}
      onSelect={(row) =>
        act('highlight', { lines: (row.kind === 'constraint' && row.encoded?.lines) || [row.line] })
      }
      onOpen={({ line }) => act('reveal', { line })}
    />
  );
}

function ConstraintCells({ row }: { row: CoreRow }): JSX.Element {
  if (row.kind === 'heading')
    return (
      <Cell kind="wrapped heading">
        <span>
          <HeadingText text={row.text} />
        </span>
        <KeepHeading text={row.text} />
      </Cell>
    );
  return (
    <>
      <Cell kind="line" hint={row.encoded ? undefined : `Constraint ${row.number}`}>
        {row.encoded?.place.replace(/^l/, 'L') ?? `Line ${row.line + 1}`}
      </Cell>
      <Cell kind="wrapped">
        <Logic text={row.text} />
      </Cell>
    </>
  );
}

export function LineLink({ line, children }: { line: number; children: ComponentChildren }): JSX.Element {
  return (
    <Button look="link" hint={`Go to line ${line + 1}`} onClick={() => act('reveal', { line })}>
      {children}
    </Button>
  );
}
