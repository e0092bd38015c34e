import type { ResolutionStep } from '../../protocol/debug-graph';
import type { ClauseView, Inspector } from '../../solver/kernel/inspector';
import type { Wording } from './wording';

const SHOWN_STEPS = 50;

export interface Resolution {
  level: number;
  /** The variables resolved away, newest first: the conflict's side of the cut. */
  resolved: number[];
  /** The false literals that are left. At level 0 there are none. */
  literals: number[];
  /** The true literal of the first UIP. */
  uip?: number;
  steps: ResolutionStep[];
}

/**
 * Resolves the falsified clause with the reasons of its newest literals, until one literal of its level is
 * left. The engine does the same without keeping the steps. Like the engine, it drops the literals of level 0.
 */
export function resolveToFirstUip(inspect: Inspector, conflict: ClauseView, words: Wording): Resolution {
  const levelOf = (literal: number): number => inspect.levelOf(Math.abs(literal));
  const level = conflict.literals.reduce((highest, literal) => Math.max(highest, levelOf(literal)), 0);
  const literals = new Set<number>();
  const resolution: Resolution = { level, resolved: [], literals: [], steps: [] };
  let openCount = 0;
  const takeIn = (clause: ClauseView, pivot?: number): void => {
    for (const literal of clause.literals) {
      if (literal === pivot || literals.has(literal) || (level > 0 && levelOf(literal) === 0)) continue;
      literals.add(literal);
      if (levelOf(literal) === level) openCount++;
    }
    if (resolution.steps.length === SHOWN_STEPS) return;
    resolution.steps.push({
      pivot: pivot === undefined ? undefined : words.literal(Math.abs(pivot)),
      clause: words.clause(clause.literals),
      origin: words.origin(clause),
      resolvent: words.clause([...literals]),
    });
  };
  takeIn(conflict);
  for (const literal of inspect.trail().toReversed()) {
    if (!literals.has(-literal) || levelOf(literal) !== level) continue;
    if (level > 0 && openCount === 1) return { ...resolution, literals: [...literals], uip: literal };
    const reason = inspect.reason(Math.abs(literal));
    literals.delete(-literal);
    openCount--;
    resolution.resolved.push(Math.abs(literal));
    if (reason) takeIn(reason, literal);
  }
  return resolution;
}
