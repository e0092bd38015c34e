import type { JSX } from 'preact';

const OPERATOR = /([∧∨→↔¬⊕])/u;

/** A formula in names, with its operators set off. */
export function Logic({ text }: { text: string }): JSX.Element {
  const parts = text.split(OPERATOR);
  return (
    <span class="logic">
      {parts.map((part, index) => (index % 2 === 1 ? <span class="operator">{part}</span> : part))}
    </span>
  );
}
