import { useLayoutEffect, useState } from 'preact/hooks';
import type { RowSource } from './paged-rows';
import type { Scroller } from './scroller';

export interface Selectable<Row> {
  rows: RowSource<Row>;
  /** When this changes, as with a new filter, the list goes back to its top. */
  restartOn?: string;
  /** The selection has come to the row. */
  onSelect?(row: Row): void;
  /** The row was clicked, or Enter was pressed on it. */
  onOpen?(row: Row): void;
  onKey?(row: Row, key: string): void;
}

interface Selection {
  /** -1 while no row is selected. */
  selected: number;
  setSelected(index: number): void;
  press(event: KeyboardEvent): void;
}

export function useSelection<Row>(list: Selectable<Row>, scroller: Scroller): Selection {
  const [selected, setSelected] = useState(-1);
  const row = list.rows.rowAt(selected);
  useLayoutEffect(() => {
    if (row) list.onSelect?.(row);
  }, [selected, row === undefined]);
  useLayoutEffect(() => {
    setSelected(-1);
    scroller.element?.scrollTo(0, 0);
  }, [list.restartOn]);

  const press = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const target = rowAfterKey(event.key, selected, scroller.rowsInView, list.rows.total ?? 0);
    if (target !== undefined) {
      event.preventDefault();
      scroller.element?.focus();
      setSelected(target);
      scroller.reveal(target);
    } else if (row && event.target === event.currentTarget) {
      if (event.key === 'Enter') list.onOpen?.(row);
      else list.onKey?.(row, event.key);
    }
  };
  return { selected, setSelected, press };
}

function rowAfterKey(key: string, selected: number, pageRows: number, total: number): number | undefined {
  const steps = {
    ArrowUp: -1,
    ArrowDown: 1,
    PageUp: -pageRows,
    PageDown: pageRows,
    Home: -Infinity,
    End: total,
  };
  const step = (steps as Partial<Record<string, number>>)[key];
  return step === undefined || total === 0 ? undefined : Math.max(0, Math.min(selected + step, total - 1));
}
