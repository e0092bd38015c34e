import type { JSX } from 'preact';
import type { GridFamilies } from '../../../server/src/protocol/grid';
import type { RunState } from '../../../server/src/protocol/run';
import { Banner, Placeholder } from '../controls/banner';
import { Button } from '../controls/button';
import { Tabs, type Tab } from '../controls/tabs';
import { Chips } from '../head/assumptions';
import { ask } from '../host/requests';
import { useSaved } from '../host/saved';
import { useAnswer } from '../host/use-answer';
import type { View } from '../view-choice';
import { BitVectors } from './bit-vectors';
import { GridView } from './grid/grid-view';
import { ModelActions } from './model-actions';
import { ModelList } from './model-list';
import { VariableTable } from './variable-table';
import './model.css';

type Part = 'grid' | 'variables' | 'vectors' | 'list';

const LOOKING = 'Looking for indices in the names…';
const NO_GRID = 'The names have no indices that make a grid.';

export function ModelView({ run, show }: { run: RunState; show(view: View): void }): JSX.Element {
  const [chosen, choose] = useSaved<Part | undefined>('model.part', undefined);
  const grids = useGrids(run, chosen === 'grid');
  const { model, modelList } = run;
  const tabs: Tab<Part>[] = [{ id: 'variables', title: 'Variables' }];
  const hasGrid = grids?.families.some(({ isHelper }) => !isHelper);
  if (hasGrid || grids?.isDeferred || chosen === 'grid') tabs.unshift({ id: 'grid', title: 'Grid' });
  if (model && run.formula?.bitVectorCount) tabs.push({ id: 'vectors', title: 'Bit vectors' });
  if (modelList) tabs.push({ id: 'list', title: 'Models' });
  const first = grids?.areMain && !run.formula?.bitVectorCount ? 'grid' : 'variables';
  const part = tabs.find(({ id }) => id === chosen)?.id ?? first;
  const content = grids && (
    <>
      {part === 'grid' && hasGrid && <GridView run={run} grids={grids} />}
      {part === 'grid' && !hasGrid && <Placeholder text={grids.isDeferred ? LOOKING : NO_GRID} />}
      {part === 'variables' && <VariableTable run={run} showExplanation={() => show('explanation')} />}
      {part === 'vectors' && model && <BitVectors revision={model.revision} />}
      {part === 'list' && modelList && <ModelList list={modelList} onShow={() => choose(first)} />}
    </>
  );
  return (
    <>
      {run.answer?.status === 'unsat' ? (
        <Clash run={run} show={show} />
      ) : (
        <ModelActions run={run} onList={() => choose('list')} />
      )}
      {tabs.length > 1 ? (
        <Tabs<Part> label="Model" look="minor" tabs={tabs} selected={part} onSelect={choose}>
          {content}
        </Tabs>
      ) : (
        content
      )}
    </>
  );
}

/** Undefined until it is known, so that the view does not open on the table and then jump. */
function useGrids({ formula, model }: RunState, isAskedFor: boolean): GridFamilies | undefined {
  const none = { families: [], areMain: false, otherCount: 0 };
  const question = async (): Promise<GridFamilies> =>
    formula?.hasNames ? ask('gridFamilies', { isAskedFor }).catch(() => none) : none;
  const grids = useAnswer(question, `${model !== undefined} ${isAskedFor}`);
  return formula?.hasNames ? grids : none;
}

function Clash({ run: { core }, show }: { run: RunState; show(view: View): void }): JSX.Element {
  const why = (
    <Button look="secondary" onClick={() => show('explanation')}>
      Show Why
    </Button>
  );
  const clashing = core?.assumptions ?? [];
  return (
    <Banner severity="warning" actions={why}>
      {!core && 'There is no model under these pins.'}
      {core && clashing.length === 0 && 'The file has no model, whatever the pins.'}
      {clashing.length > 0 && (
        <span class="clash">
          {clashing.length === 1 ? 'No model has' : 'These pins clash:'} <Chips literals={clashing} />
        </span>
      )}
    </Banner>
  );
}
