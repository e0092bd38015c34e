import type { Formula } from '../../dimacs/formula';
import type { ExplanationSummary } from '../../protocol/run';
import type { Budget, Task } from '../../solver/task';
import { headingOf, UNTITLED } from '../cores/partition';
import { everyStep, type Step } from './steps';

const MOST_SHOWN = 6;
const STEPS_A_SLICE = 2048;

export type Overview = NonNullable<ExplanationSummary['overview']>;

export interface Census {
  /** Cases and the steps inside them included. */
  stepCount: number;
  /** The indices, rising, of the constraints that are cited. */
  constraints: number[];
  /** A heading counts its cited constraints, and a variable the steps that use it. */
  overview: Overview;
}

export function* takeCensus(
  formula: Formula,
  steps: readonly Step[],
  budget?: Budget,
): Task<Census | undefined> {
  const cited = new Set<number>();
  const uses = new Map<number, number>();
  let stepCount = 0;
  for (const step of everyStep(steps)) {
    if (++stepCount % STEPS_A_SLICE === 0) {
      if (budget?.isSpent) return undefined;
      yield;
    }
    if (step.kind === 'case') continue;
    if (step.rule.kind === 'constraint') cited.add(step.rule.index);
    for (const { literal } of step.premises)
      if (Math.abs(literal) <= formula.variableCount) tally(uses, Math.abs(literal));
  }
  const sections = new Map<number, number>();
  for (const constraint of cited) tally(sections, headingOf(formula, constraint));
  sections.delete(UNTITLED);
  const overview = {
    headings: heaviest(sections).map(([index, count]) => {
      const { text, line } = formula.headings[index];
      return { text, line, count };
    }),
    variables: heaviest(uses).map(([variable, count]) => ({
      variable,
      name: formula.names.byVariable.get(variable),
      count,
    })),
  };
  return { stepCount, constraints: [...cited].sort((a, b) => a - b), overview };
}

function tally(counts: Map<number, number>, key: number): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}

function heaviest(counts: Map<number, number>): [key: number, count: number][] {
  return [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0]).slice(0, MOST_SHOWN);
}
