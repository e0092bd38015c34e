import { quoted } from '../dimacs/text';
import type { BreakEvent, BreakpointRequest, BreakTarget } from '../protocol/debugging';
import type { ClauseView, Inspector } from '../solver/kernel/inspector';
import type { SearchEvent } from '../solver/kernel/observer';
import { readLiteral, type Problem } from './problem';

export type Trigger =
  /** The labels from `first` up to `end`. */
  | { kind: 'labels'; first: number; end: number }
  /** A negative literal waits for false alone. */
  | { kind: 'variable'; literal: number }
  | { kind: 'event'; event: BreakEvent };

export interface Breakpoint {
  id: number;
  /** The same for breakpoints that wait for the same thing, so that a count outlasts an edit of the list. */
  key: string;
  trigger: Trigger;
  stopsAt(hit: number): boolean;
}

const COMPARISONS: Record<string, (hit: number, count: number) => boolean> = {
  '=': (hit, count) => hit === count,
  '==': (hit, count) => hit === count,
  '>=': (hit, count) => hit >= count,
  '>': (hit, count) => hit > count,
  '<=': (hit, count) => hit <= count,
  '<': (hit, count) => hit < count,
  '%': (hit, count) => hit % count === 0,
};

/** Throws if the variable or the hit count cannot be read. */
export function breakpointOf(id: number, request: BreakpointRequest, problem: Problem): Breakpoint {
  const trigger = triggerOf(request.target, problem);
  return { id, key: JSON.stringify(trigger), trigger, stopsAt: readHitCondition(request.hitCondition) };
}

function triggerOf(target: BreakTarget, { formula, cnf }: Problem): Trigger {
  if (target.kind === 'event') return target;
  if (target.kind === 'variable') return { kind: 'variable', literal: readLiteral(target.text, formula) };
  return {
    kind: 'labels',
    first: cnf.firstClauseOf(target.first) + 1,
    end: cnf.firstClauseOf(target.end) + 1,
  };
}

function readHitCondition(text = ''): (hit: number) => boolean {
  if (text.trim() === '') return () => true;
  const match = /^(==?|[<>]=?|%)?\s*([1-9]\d*)$/.exec(text.trim());
  if (!match) throw new Error(`A hit count is such as 5, >= 5 or % 5, not ${quoted(text)}.`);
  return (hit) => COMPARISONS[match[1] ?? '='](hit, Number(match[2]));
}

/** The event must be the latest, since its clause is looked up in the solver. */
export function isTriggered(trigger: Trigger, event: SearchEvent, inspect: Inspector): boolean {
  if (trigger.kind === 'event') return event.kind === trigger.event;
  if (trigger.kind === 'variable') {
    return (
      'literal' in event &&
      (event.literal === trigger.literal || event.literal === -Math.abs(trigger.literal))
    );
  }
  const label = clauseOf(event, inspect)?.label ?? 0;
  return label >= trigger.first && label < trigger.end;
}

/** The clause that has propagated or failed. */
export function clauseOf(event: SearchEvent, inspect: Inspector): ClauseView | undefined {
  if (event.kind === 'propagate') return inspect.reason(Math.abs(event.literal));
  return event.kind === 'conflict' ? inspect.conflict() : undefined;
}
