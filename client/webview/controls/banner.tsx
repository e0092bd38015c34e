import type { ComponentChildren, JSX } from 'preact';
import { Icon } from './icon';

interface BannerProps {
  severity: 'info' | 'warning' | 'error';
  actions?: ComponentChildren;
  children: ComponentChildren;
}

export function Banner({ severity, actions, children }: BannerProps): JSX.Element {
  return (
    <div class={`banner ${severity}`} role={severity === 'info' ? 'status' : 'alert'}>
      <Icon name={severity} tone={severity} />
      <p>{children}</p>
      {actions}
    </div>
  );
}

/** Stands where a result will be: says what it is, and offers the way to get it. */
export function Placeholder(props: { text: ComponentChildren; children?: ComponentChildren }): JSX.Element {
  return (
    <div class="placeholder">
      <p>{props.text}</p>
      {props.children}
    </div>
  );
}
