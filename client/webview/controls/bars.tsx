import type { ComponentChildren, JSX } from 'preact';

interface BarsProps {
  title: string;
  bars: { label: ComponentChildren; hint?: string; value: number }[];
  /** Without it, the values are not shown. */
  format?(value: number): string;
}

/** A few labelled bars, the longest of which fills the width. */
export function Bars({ title, bars, format }: BarsProps): JSX.Element {
  const largest = Math.max(Number.MIN_VALUE, ...bars.map(({ value }) => value));
  return (
    <div class="bars">
      <h2>{title}</h2>
      <ol>
        {bars.map(({ label, hint, value }) => (
          <li>
            <span class="label" title={hint}>
              {label}
            </span>
            <Bar share={value / largest} />
            <span class="amount">{format?.(value)}</span>
          </li>
        ))}
      </ol>
    </div>
  );
}

export function Bar({ share }: { share: number }): JSX.Element {
  return <span class="bar" style={{ '--share': share }} />;
}
