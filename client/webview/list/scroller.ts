import {
  elementScroll,
  observeElementOffset,
  observeElementRect,
  Virtualizer,
  type VirtualItem,
} from '@tanstack/virtual-core';
import { ROW_HEIGHT, stretchAroundOffset, stretchAroundRow, stretchFrom, type Stretch } from './stretch';

/** The stretch moves on when the reader comes this close to its end. */
const MARGIN_ROWS = 100;

/** Decides which rows of a list are drawn, and where. The virtualizer sees only the current stretch. */
export class Scroller {
  element: HTMLElement | null = null;
  private total = 0;
  private stretch = stretchFrom(0, 0);
  private afterDrawing?: () => void;
  private readonly virtualizer: Virtualizer<HTMLElement, HTMLElement>;

  constructor(
    private readonly headerHeight: number,
    private readonly redraw: () => void,
  ) {
    this.virtualizer = new Virtualizer(this.options());
  }

  get height(): number {
    return this.virtualizer.getTotalSize();
  }

  get rowsInView(): number {
    const { startIndex = 0, endIndex = 0 } = this.virtualizer.range ?? {};
    return Math.max(1, endIndex - startIndex - 1);
  }

  /** The rows to draw. Each one's `key` is its index in the whole list. */
  layOut(total: number): VirtualItem[] {
    if (total !== this.total) {
      this.total = total;
      this.moveTo(stretchFrom(this.stretch.first, total));
    }
    return this.virtualizer.getVirtualItems();
  }

  readonly measure = (row: HTMLElement | null): void => this.virtualizer.measureElement(row);

  mount(): () => void {
    return this.virtualizer._didMount();
  }

  didDraw(): void {
    this.virtualizer._willUpdate();
    const pending = this.afterDrawing;
    this.afterDrawing = undefined;
    pending?.();
  }

  reveal(row: number): void {
    const scroll = (): void => this.virtualizer.scrollToIndex(row - this.stretch.first);
    if (row >= this.stretch.first && row < this.stretch.first + this.stretch.count) return scroll();
    this.moveTo(stretchAroundRow(row, this.total));
    this.afterDrawing = scroll;
    this.redraw();
  }

  /** Keeps the stretch under the reader. */
  follow(): void {
    if (!this.element || this.afterDrawing || this.stretch.count === this.total) return;
    const offset = this.element.scrollTop;
    const { first, count, paddingBefore, paddingAfter } = this.stretch;
    const top = this.virtualizer.getVirtualItemForOffset(offset);
    if (!top || offset < paddingBefore || offset > this.height - paddingAfter) {
      this.moveTo(stretchAroundOffset(offset, this.total));
      return this.redraw();
    }
    const isNearStart = top.index < MARGIN_ROWS && first > 0;
    const isNearEnd = top.index > count - 2 * MARGIN_ROWS && first + count < this.total;
    if (isNearStart || isNearEnd) this.centreOn(first + top.index, offset - top.start);
  }

  /** Moves the stretch, and the scroll position with it, so that nothing moves on the screen. */
  private centreOn(row: number, pixelsAbove: number): void {
    this.moveTo(stretchAroundRow(row, this.total));
    this.afterDrawing = () => {
      const [start = 0] = this.virtualizer.getOffsetForIndex(row - this.stretch.first, 'start') ?? [];
      this.virtualizer.scrollToOffset(start + this.headerHeight + pixelsAbove);
    };
    this.redraw();
  }

  private moveTo(stretch: Stretch): void {
    this.stretch = stretch;
    this.virtualizer.setOptions(this.options());
  }

  private options(): Parameters<typeof this.virtualizer.setOptions>[0] {
    const { first, count, paddingBefore, paddingAfter } = this.stretch;
    return {
      count,
      paddingStart: paddingBefore + this.headerHeight,
      paddingEnd: paddingAfter,
      scrollPaddingStart: this.headerHeight,
      overscan: 15,
      estimateSize: () => ROW_HEIGHT,
      getItemKey: (index) => first + index,
      getScrollElement: () => this.element,
      onChange: this.redraw,
      scrollToFn: elementScroll,
      observeElementOffset,
      observeElementRect,
    };
  }
}
