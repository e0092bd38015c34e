/** Where each kind of step ends. */
import type { SearchEvent } from '../solver/kernel/observer';

/** Is asked at each halt, with the events that led there. */
export type StepEnd = (events: SearchEvent[]) => boolean;

export function includes(events: SearchEvent[], kind: SearchEvent['kind']): boolean {
  return events.some((event) => event.kind === kind);
}

/** The kernel also halts when it is about to decide, which changes nothing that a user can see. */
export function isVisible(events: SearchEvent[]): boolean {
  return events.some((event) => event.kind !== 'choose');
}

/** Takes a conflict up to the literal that it asserts, and anything else up to the next decision or conflict. */
export function stepOverEnd(isAtConflict: boolean): StepEnd {
  if (isAtConflict) return (events) => includes(events, 'propagate');
  let hasMoved = false;
  return (events) => {
    hasMoved ||= isVisible(events);
    return includes(events, 'conflict') || (hasMoved && includes(events, 'choose'));
  };
}
