import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { compact } from '../format';
import { colourOf, createPlot, isDashed, keepFitting, type Annotations } from './plot';

interface ChartProps extends Annotations {
  title: string;
  /** One for each series. A chart of one series needs none. */
  labels?: string[];
  data: uPlot.AlignedData;
  isStepped?: boolean;
}

/** Lines over time. The legend gives the values under the pointer, or else the latest. */
export function Chart(props: ChartProps): JSX.Element {
  const { title, labels, data } = props;
  const [cursor, onCursor] = useState<number>();
  const parent = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot>();
  const latest = useRef(props);
  latest.current = props;
  const readings = data.slice(1).map((values) => readingOf(Array.from(values), cursor));
  const seriesCount = readings.length;
  useLayoutEffect(() => {
    const element = parent.current as HTMLElement;
    const created = createPlot(element, {
      seriesCount,
      isStepped: props.isStepped,
      annotations: () => latest.current,
      onCursor,
    });
    const stopFitting = keepFitting(created, element);
    plot.current = created;
    return () => {
      stopFitting();
      created.destroy();
    };
  }, [seriesCount]);
  useLayoutEffect(() => plot.current?.setData(data), [data]);
  return (
    <div class="chart">
      <div class="chart-title">
        <h2>{title}</h2>
        {readings.map(
          (value, series) =>
            value !== undefined && (
              <span class="reading" title={labels?.[series]}>
                {seriesCount > 1 && <Swatch series={series} />}
                {labels?.[series]} {compact(value)}
              </span>
            ),
        )}
      </div>
      <div ref={parent} class="plot" role="img" aria-label={`${title}, over time`} />
    </div>
  );
}

export function Swatch({ series }: { series: number }): JSX.Element {
  return (
    <span
      class={isDashed(series) ? 'swatch dashed' : 'swatch'}
      style={{ color: `var(${colourOf(series)})` }}
    />
  );
}

function readingOf(values: (number | null | undefined)[], cursor = Infinity): number | undefined {
  return values.findLast((each, index): each is number => index <= cursor && typeof each === 'number');
}
