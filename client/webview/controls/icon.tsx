import type { JSX } from 'preact';

/** A codicon. It is decoration: the words beside it, or its button's label, carry the meaning. */
export function Icon({ name, tone = '' }: { name: string; tone?: string }): JSX.Element {
  return <span class={`codicon codicon-${name} ${tone}`} aria-hidden="true" />;
}

export function Spinner(): JSX.Element {
  return <Icon name="loading" tone="spinning" />;
}
