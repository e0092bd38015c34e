import type { ComponentChildren, JSX } from 'preact';
import type { Completion, Status } from '../../../server/src/protocol/run';
import { Icon, Spinner } from './icon';

const STATUS_ICONS: Record<Status, string> = { sat: 'pass-filled', unsat: 'error', unknown: 'question' };

export function StatusIcon({ status }: { status: Status }): JSX.Element {
  return <Icon name={STATUS_ICONS[status]} tone={status} />;
}

/** A line on a piece of work, behind a sign of whether it goes on, is done, or was cut short. */
export function Finding(props: {
  completion: Completion;
  icon?: string;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <p class="finding">
      {props.completion === 'running' && <Spinner />}
      {props.completion === 'complete' && <Icon name={props.icon ?? 'check'} tone="sat" />}
      {props.completion === 'partial' && <Icon name="warning" tone="warning" />}
      <span>{props.children}</span>
    </p>
  );
}
