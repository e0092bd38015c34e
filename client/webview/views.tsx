import type { JSX } from 'preact';
import type { RunState } from '../../server/src/protocol/run';
import { CoreView } from './conflict/core-view';
import { ExplanationView } from './conflict/explanation-view';
import { RepairsView } from './conflict/repairs-view';
import { ViolatedView } from './conflict/violated-view';
import { Tabs } from './controls/tabs';
import { CostView } from './cost/cost-view';
import { WhyView } from './cost/why-view';
import { inWords } from './format';
import { act } from './host/requests';
import { useSaved } from './host/saved';
import { ModelView } from './model/model-view';
import { QueriesView } from './model/queries-view';
import { SearchView } from './search/search-view';
import { frontView, viewsOf, type View } from './view-choice';

export function Views({ run, isDimming }: { run: RunState; isDimming: boolean }): JSX.Element | null {
  const [chosen, show] = useSaved<View | undefined>('view', undefined);
  const views = viewsOf(run, chosen);
  const front = frontView(run, views, chosen);
  if (!front) return null;
  const counts: Partial<Record<View, number>> = {
    queries: run.queries?.total,
    violated: run.assignment?.violatedCount,
    core: run.core?.unit === 'constraint' ? run.core.listedCount : run.core?.size,
    repairs: run.repairs && run.repairs.changeCount + run.repairs.items.length,
  };
  const tabs = views.map((id) => ({ id, title: inWords(id), count: counts[id] }));
  // A view that the user is working in stays in front when the answer changes. The charts give way to it.
  const stay = (): void => void (front !== 'search' && show(front));
  const select = (view: View): void => {
    act('highlight', { lines: [] });
    show(view);
  };
  // Lists of lines keep room for about the longest number, so that their rows line up.
  const lineDigits = String((run.formula?.constraintCount ?? 0) + (run.formula?.variableCount ?? 0)).length;
  return (
    <Tabs<View> label="Result" look="main" tabs={tabs} selected={front} onSelect={select}>
      <div key={front} class="view" style={{ '--line-digits': lineDigits }} onFocusIn={stay}>
        {front === 'queries' && run.queries && <QueriesView queries={run.queries} />}
        {front === 'violated' && run.assignment && <ViolatedView assignment={run.assignment} />}
        {front === 'cost' && <CostView run={run} show={show} />}
        {front === 'why' && <WhyView run={run} show={show} />}
        {front === 'model' && <ModelView run={run} show={show} />}
        {front === 'core' && <CoreView run={run} isDimming={isDimming} />}
        {front === 'explanation' && <ExplanationView run={run} />}
        {front === 'repairs' && <RepairsView run={run} />}
        {front === 'search' && run.search && <SearchView search={run.search} run={run} />}
      </div>
    </Tabs>
  );
}
