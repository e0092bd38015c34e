/** The headers and cells of the part of a grid that is in view. */
import type { JSX } from 'preact';
import type { GridCell, GridWindow } from '../../../../server/src/protocol/grid';

export const ROW_HEIGHT = 24;

export interface Position {
  row: number;
  column: number;
}

interface RowsProps {
  part: GridWindow;
  at: Position;
  /** Of the selected cell. */
  id: string;
  moveTo(position: Position): void;
  onOpen(): void;
}

export function Rows(props: RowsProps): JSX.Element {
  const { part, at } = props;
  const { firstRow, firstColumn, columns } = part;
  return (
    <div role="rowgroup" style={{ height: (part.rowCount + 1) * ROW_HEIGHT, '--skipped': firstColumn }}>
      <div role="row" aria-rowindex={1}>
        <Header role="columnheader" text={part.corner} place={1} />
        {columns.map(({ text }, across) => (
          <Header
            role="columnheader"
            text={text}
            place={firstColumn + across + 2}
            isCurrent={firstColumn + across === at.column}
          />
        ))}
      </div>
      {part.cells.map((_, down) => (
        <Row key={firstRow + down} {...props} down={down} />
      ))}
    </div>
  );
}

function Row({ part, at, id, moveTo, onOpen, down }: RowsProps & { down: number }): JSX.Element {
  const row = part.firstRow + down;
  const { text, startsBlock } = part.rows[down];
  return (
    <div
      role="row"
      class={startsBlock ? 'block' : ''}
      aria-rowindex={row + 2}
      style={{ top: (row + 1) * ROW_HEIGHT }}
    >
      <Header role="rowheader" text={text} place={1} isCurrent={row === at.row} />
      {part.cells[down].map((cell, across) => {
        const column = part.firstColumn + across;
        const isSelected = row === at.row && column === at.column;
        return (
          <div
            role="gridcell"
            id={isSelected ? id : undefined}
            class={`${lookOf(cell)} ${part.columns[across].startsBlock ? 'block' : ''}`}
            title={describe(cell)}
            aria-label={describe(cell)}
            aria-colindex={column + 2}
            aria-selected={isSelected}
            onClick={() => moveTo({ row, column })}
            onDblClick={onOpen}
          >
            {cell?.entries.flatMap(({ text, value, pinned }) => ((value ?? pinned) && text) || []).join(',')}
          </div>
        );
      })}
    </div>
  );
}

/** One without a text is a plain cell, since a screen reader could announce nothing for it. */
function Header(props: {
  role: 'rowheader' | 'columnheader';
  text: string;
  place: number;
  isCurrent?: boolean;
}): JSX.Element {
  const { role, text, place, isCurrent } = props;
  return (
    <div
      role={text ? role : 'gridcell'}
      class={`side ${isCurrent ? 'current' : ''}`}
      title={text}
      aria-colindex={place}
    >
      {text}
    </div>
  );
}

function lookOf(cell: GridCell | null): string {
  if (!cell) return 'absent';
  const [first] = cell.entries;
  const value = first && first.text === undefined ? (first.value ?? first.pinned) : undefined;
  return `${value ?? ''} ${cell.entries.some(({ pinned }) => pinned !== undefined) ? 'pinned' : ''}`;
}

/** `Ana_Mon: true, pinned true`, or `r1c3=*: 5, pinned 5`. */
function describe(cell: GridCell | null): string {
  if (!cell) return 'No variable';
  const values = cell.entries.flatMap(({ text, value }) =>
    text === undefined ? (value ?? []) : value ? text : [],
  );
  const pins = cell.entries.flatMap(({ text, pinned }) =>
    pinned === undefined ? [] : `pinned ${text === undefined ? pinned : pinned ? text : `not ${text}`}`,
  );
  return `${cell.name}: ${[...values, ...pins].join(', ') || 'none'}`;
}
