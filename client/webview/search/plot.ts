/** uPlot, dressed in the editor's theme. */
import uPlot from 'uplot';
import type { SearchMark } from '../../../server/src/protocol/search';
import { compact } from '../format';

/** The themes' orange is see-through, so it is left out. */
const COLOURS = ['blue', 'yellow', 'green', 'purple', 'red', 'foreground'].map(
  (name) => `--vscode-charts-${name}`,
);
const HEIGHT = 116;
const LABEL_WIDTH = 24;

export interface Annotations {
  marks?: SearchMark[];
  ticks?: { seconds: number; weight: number }[];
}

/** The CSS variable of a series' colour. */
export function colourOf(series: number): string {
  return COLOURS[series % COLOURS.length];
}

/** Once the colours run out, they come again in dashes. */
export function isDashed(series: number): boolean {
  return series >= COLOURS.length;
}

interface PlotSetup {
  seriesCount: number;
  /** Each value holds until the next, and the axis fits the values, which may be negative. */
  isStepped?: boolean;
  annotations(): Annotations;
  onCursor(index: number | undefined): void;
}

export function createPlot(
  parent: HTMLElement,
  { seriesCount, isStepped, annotations, onCursor }: PlotSetup,
): uPlot {
  const series = Array.from({ length: seriesCount }, (_, index) => ({
    ...seriesStyle(index, seriesCount),
    ...(isStepped && { paths: uPlot.paths.stepped?.({ align: 1 }), width: 2 }),
  }));
  const options: uPlot.Options = {
    width: parent.clientWidth,
    height: HEIGHT,
    padding: [8, 12, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false }, sync: { key: 'search' } },
    scales: {
      x: { time: false },
      y: isStepped ? {} : { range: (_plot, _least, most) => [0, most > 0 ? most * 1.08 : 1] },
    },
    axes: [
      { ...axisStyle(), size: 22, space: 44, values: (_plot, ticks) => ticks.map((each) => `${each} s`) },
      { ...axisStyle(), size: 42, space: 26, values: (_plot, ticks) => ticks.map(compact) },
    ],
    series: [{}, ...series],
    hooks: {
      draw: [(plot) => annotate(plot, annotations())],
      setCursor: [(plot) => onCursor(plot.cursor.idx ?? undefined)],
    },
  };
  return new uPlot(options, [[], ...series.map(() => [])], parent);
}

/** Keeps a plot as wide as its parent and in the current theme, until the returned function is called. */
export function keepFitting(plot: uPlot, parent: HTMLElement): () => void {
  const resizing = new ResizeObserver(() => plot.setSize({ width: parent.clientWidth, height: HEIGHT }));
  const theming = new MutationObserver(() => plot.redraw(false));
  resizing.observe(parent);
  theming.observe(document.documentElement, { attributeFilter: ['style'] });
  return () => {
    resizing.disconnect();
    theming.disconnect();
  };
}

/** A canvas knows no CSS variables. */
function themed(variable: string): string {
  return getComputedStyle(document.body).getPropertyValue(variable);
}

function faint(variable: string): string {
  return `color-mix(in srgb, ${themed(variable)} 12%, transparent)`;
}

function seriesStyle(index: number, seriesCount: number): uPlot.Series {
  return {
    stroke: () => themed(colourOf(index)),
    fill: seriesCount === 1 ? () => faint(colourOf(index)) : undefined,
    dash: isDashed(index) ? [6, 4] : undefined,
    width: 1.5,
    spanGaps: true,
    points: { show: false },
  };
}

function axisStyle(): uPlot.Axis {
  return {
    stroke: () => themed('--vscode-descriptionForeground'),
    font: `10px ${themed('font-family')}`,
    grid: { stroke: () => faint('--vscode-foreground'), width: 1 },
    ticks: { show: false },
  };
}

function annotate(plot: uPlot, { marks = [], ticks = [] }: Annotations): void {
  const { ctx: context, bbox } = plot;
  const pixel = uPlot.pxRatio;
  const xOf = (seconds: number): number => Math.round(plot.valToPos(seconds, 'x', true));
  context.save();
  context.fillStyle = themed('--vscode-foreground');
  context.font = `${10 * pixel}px ${themed('font-family')}`;
  context.textAlign = 'right';
  context.textBaseline = 'top';
  for (const { seconds, weight } of ticks) {
    const height = (3 + 7 * weight) * pixel;
    context.fillRect(xOf(seconds), bbox.top + bbox.height - height, pixel, height);
  }
  let first = 1;
  marks.forEach(({ seconds }, index) => {
    context.fillRect(xOf(seconds), bbox.top, pixel, bbox.height);
    // Marks close together share a label, or 2 and 3 would read as 23.
    const next = marks.at(index + 1);
    if (next && xOf(next.seconds) - xOf(seconds) < LABEL_WIDTH * pixel) return;
    const label = first > index ? String(first) : `${first}–${index + 1}`;
    context.fillText(label, xOf(marks[first - 1].seconds) - 2 * pixel, bbox.top - 6 * pixel);
    first = index + 2;
  });
  context.restore();
}
