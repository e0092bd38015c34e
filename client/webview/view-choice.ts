/** Which views a run has, and which of them comes to the front while the user has not chosen. */
import type { PanelView } from '../../server/src/protocol/panel';
import type { RunState } from '../../server/src/protocol/run';

export type View = PanelView | 'queries' | 'violated' | 'cost' | 'why';

export function viewsOf(run: RunState, chosen: View | undefined): View[] {
  if (run.failure || !run.formula) return [];
  const isUnsatisfiable = run.answer?.status === 'unsat' && !run.assignment?.violatedCount;
  // The table stays while a change of pins is being solved, and is where clashing pins are taken off.
  const hasPins = run.assumptions.length > 0 || (chosen === 'model' && !run.answer);
  const present: Record<View, unknown> = {
    queries: run.queries,
    violated: run.assignment?.violatedCount,
    cost: run.optimum ?? (chosen === 'cost' && !run.answer),
    why: run.optimum?.givenUp?.size,
    model: run.model ?? hasPins,
    explanation: run.reason ?? isUnsatisfiable,
    core: run.core ?? isUnsatisfiable,
    repairs: run.repairs ?? isUnsatisfiable,
    search: run.search,
  };
  return (Object.keys(present) as View[]).filter((view) => present[view]);
}

export function frontView(run: RunState, views: View[], chosen: View | undefined): View | undefined {
  const answerView = { sat: 'model', unsat: 'explanation', unknown: 'search' }[
    run.answer?.status ?? 'unknown'
  ];
  const wishes = [chosen, 'queries', 'violated', 'cost', answerView] as View[];
  return wishes.find((view) => views.includes(view)) ?? views.at(0);
}
