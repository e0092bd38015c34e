/** A grid's cells, of which only those in view are drawn. As in a spreadsheet, the arrow keys move one selection. */
import type { JSX, RefObject } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { GridChoice, GridWindow } from '../../../../server/src/protocol/grid';
import type { PageRange } from '../../../../server/src/protocol/pages';
import { ask } from '../../host/requests';
import { useAnswer } from '../../host/use-answer';
import { CellPins, usePinning } from './cell-pins';
import { ROW_HEIGHT, Rows, type Position } from './rows';

interface SheetProps {
  label: string;
  choice: GridChoice;
  revision: string;
  position: Position;
  moveTo(position: Position): void;
}

/** In pixels. */
interface Sizes {
  header: number;
  cell: number;
}

const CHARACTER_WIDTH = 7.3;
/** Cells are fetched in blocks of this many each way, so that a small scroll asks for nothing. */
const BLOCK = 8;

export function Sheet({ label, choice, revision, position, moveTo }: SheetProps): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const id = useId();
  const { part, sizes, onScroll } = usePartInView(box, choice, revision);
  const at = part ? clamped(position, part) : position;
  const cell = part?.cells[at.row - part.firstRow]?.[at.column - part.firstColumn];
  const pinning = usePinning(choice, at, revision);
  useLayoutEffect(() => reveal(box.current, at, sizes), [at.row, at.column, part === undefined]);
  const onKeyDown = (event: KeyboardEvent): void => {
    const target = part && targetOf(event, at, part, box.current?.clientHeight ?? 0);
    if (target) moveTo(clamped(target, part));
    if (target || pinning.press(event)) event.preventDefault();
  };
  return (
    <>
      <div
        ref={box}
        class={`sheet ${part?.isWave ? 'wave' : ''}`}
        style={{
          '--header': `${sizes.header}px`,
          '--cell': `${sizes.cell}px`,
          '--columns': part?.columnCount,
        }}
        role="grid"
        tabIndex={0}
        aria-label={label}
        aria-busy={!part}
        aria-rowcount={part && part.rowCount + 1}
        aria-colcount={part && part.columnCount + 1}
        aria-activedescendant={cell === undefined ? undefined : id}
        {...{ onScroll, onKeyDown }}
      >
        {part && <Rows {...{ part, at, id, moveTo }} onOpen={pinning.toggle} />}
      </div>
      <CellPins name={cell?.name} {...pinning} />
    </>
  );
}

function usePartInView(
  box: RefObject<HTMLDivElement>,
  choice: GridChoice,
  revision: string,
): { part?: GridWindow; sizes: Sizes; onScroll(): void } {
  const [scroll, setScroll] = useState({ top: 0, left: 0 });
  const sizes = useRef(sizesOf(undefined));
  const onScroll = (): void =>
    setScroll({ top: box.current?.scrollTop ?? 0, left: box.current?.scrollLeft ?? 0 });
  useLayoutEffect(() => {
    window.addEventListener('resize', onScroll);
    return () => window.removeEventListener('resize', onScroll);
  }, []);
  const rows = rangeInView(scroll.top, window.innerHeight, ROW_HEIGHT);
  const columns = rangeInView(scroll.left, window.innerWidth, sizes.current.cell);
  const part = useAnswer(
    () => ask('gridWindow', { ...choice, rows, columns }),
    JSON.stringify([revision, rows, columns]),
  );
  sizes.current = sizesOf(part);
  return { part, sizes: sizes.current, onScroll };
}

function rangeInView(start: number, length: number, step: number): PageRange {
  const from = Math.max(0, BLOCK * Math.floor(start / step / BLOCK - 0.5));
  return { from, count: Math.ceil(length / step) + 2 * BLOCK };
}

function sizesOf(part: GridWindow | undefined): Sizes {
  const fitting = (characters: number): number => Math.ceil(Math.min(characters, 16) * CHARACTER_WIDTH);
  const header = part?.headerWidth ? fitting(part.headerWidth) + 10 : 1;
  return { header, cell: Math.max(ROW_HEIGHT, fitting(part?.columnWidth ?? 0) + 8) };
}

function clamped({ row, column }: Position, { rowCount, columnCount }: GridWindow): Position {
  const within = (place: number, count: number): number => Math.max(0, Math.min(place, count - 1));
  return { row: within(row, rowCount), column: within(column, columnCount) };
}

function targetOf(
  event: KeyboardEvent,
  { row, column }: Position,
  part: GridWindow,
  height: number,
): Position | undefined {
  const page = Math.max(1, Math.floor(height / ROW_HEIGHT) - 2);
  const isFar = event.ctrlKey || event.metaKey;
  return {
    ArrowUp: { row: row - 1, column },
    ArrowDown: { row: row + 1, column },
    ArrowLeft: { row, column: column - 1 },
    ArrowRight: { row, column: column + 1 },
    PageUp: { row: row - page, column },
    PageDown: { row: row + page, column },
    Home: { row: isFar ? 0 : row, column: 0 },
    End: { row: isFar ? part.rowCount : row, column: part.columnCount },
  }[event.key];
}

/** The headers stay in place, and cover the first row and column of the view. */
function reveal(box: HTMLElement | null, { row, column }: Position, { header, cell }: Sizes): void {
  if (!box) return;
  const [top, left] = [row * ROW_HEIGHT, column * cell];
  box.scrollTop = Math.min(top, Math.max(box.scrollTop, top + 2 * ROW_HEIGHT - box.clientHeight));
  box.scrollLeft = Math.min(left, Math.max(box.scrollLeft, left + header + cell - box.clientWidth));
}
