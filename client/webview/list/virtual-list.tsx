import type { VirtualItem } from '@tanstack/virtual-core';
import type { ComponentChildren, JSX } from 'preact';
import { useId, useLayoutEffect, useMemo } from 'preact/hooks';
import { IsTabStop } from '../controls/button';
import type { RowSource } from './paged-rows';
import { Scroller } from './scroller';
import { ROW_HEIGHT } from './stretch';
import { useRedraw } from './use-paged-rows';
import { useSelection, type Selectable } from './use-selection';
import './list.css';

interface ListProps<Row> extends Selectable<Row> {
  label: string;
  /** The class that lays the cells out. */
  layout: string;
  headers?: string[];
  emptyText?: string;
  cells(row: Row, index: number): ComponentChildren;
  /** Makes the list a tree. */
  nesting?(row: Row): { 'aria-level': number; 'aria-expanded'?: boolean };
}

/** A table of any length that draws only the rows in view. The arrow keys move its selection. */
export function VirtualList<Row>(props: ListProps<Row>): JSX.Element {
  const { rows, headers } = props;
  const id = useId();
  const { scroller, items } = useScroller(rows, headers ? ROW_HEIGHT : 0);
  const { selected, setSelected, press } = useSelection(props, scroller);
  const note = rows.error ?? (rows.total === 0 ? props.emptyText : undefined);
  return (
    <>
      <div
        ref={(element) => void (scroller.element = element ?? scroller.element)}
        class={`list ${props.layout}`}
        role={props.nesting ? 'treegrid' : 'grid'}
        tabIndex={0}
        aria-label={props.label}
        aria-busy={rows.total === undefined}
        aria-rowcount={(rows.total ?? 0) + (headers ? 1 : 0)}
        aria-activedescendant={items.some(({ key }) => key === selected) ? `${id}-${selected}` : undefined}
        onKeyDown={press}
        onScroll={() => scroller.follow()}
      >
        {headers && <HeaderRow headers={headers} />}
        <div class="list-body" style={{ height: scroller.height }}>
          {items.map((item) => (
            <ListRow key={item.key} list={props} {...{ id, item, scroller, selected, setSelected }} />
          ))}
        </div>
      </div>
      {note && <p class="note">{note}</p>}
    </>
  );
}

export function Cell(props: { kind?: string; hint?: string; children?: ComponentChildren }): JSX.Element {
  return (
    <div role="gridcell" class={props.kind} title={props.hint}>
      {props.children}
    </div>
  );
}

function HeaderRow({ headers }: { headers: string[] }): JSX.Element {
  return (
    <div class="row header" role="row" aria-rowindex={1}>
      {headers.map((header) => (
        <div role="columnheader">{header}</div>
      ))}
    </div>
  );
}

interface RowProps<Row> {
  list: ListProps<Row>;
  id: string;
  item: VirtualItem;
  scroller: Scroller;
  selected: number;
  setSelected(index: number): void;
}

function ListRow<Row>({ list, id, item, scroller, selected, setSelected }: RowProps<Row>): JSX.Element {
  const index = Number(item.key);
  const row = list.rows.rowAt(index);
  const click = (): void => {
    setSelected(index);
    if (row) list.onOpen?.(row);
  };
  return (
    <div
      ref={scroller.measure}
      id={`${id}-${index}`}
      class={list.onOpen ? 'row opens' : 'row'}
      role="row"
      data-index={item.index}
      aria-rowindex={index + (list.headers ? 2 : 1)}
      aria-selected={index === selected}
      style={{ top: item.start, height: row ? undefined : item.size }}
      onClick={click}
      {...(row && list.nesting?.(row))}
    >
      <IsTabStop.Provider value={index === selected}>
        {row ? list.cells(row, index) : <Cell />}
      </IsTabStop.Provider>
    </div>
  );
}

function useScroller(
  rows: RowSource<unknown>,
  headerHeight: number,
): { scroller: Scroller; items: VirtualItem[] } {
  const redraw = useRedraw();
  const scroller = useMemo(() => new Scroller(headerHeight, redraw), []);
  const items = scroller.layOut(rows.total ?? 0);
  useLayoutEffect(() => scroller.mount(), []);
  useLayoutEffect(() => {
    scroller.didDraw();
    rows.want(Number(items[0]?.key ?? 0), Number(items.at(-1)?.key ?? 0));
  });
  return { scroller, items };
}
