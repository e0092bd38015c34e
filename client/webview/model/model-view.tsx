import type { JSX } from 'preact';
import type { RunState } from '../../../server/src/protocol/run';
import { Banner } from '../controls/banner';
import { Button } from '../controls/button';
import { Tabs, type Tab } from '../controls/tabs';
import { Chips } from '../head/assumptions';
import { useSaved } from '../host/saved';
import type { View } from '../view-choice';
import { BitVectors } from './bit-vectors';
import { ModelActions } from './model-actions';
import { ModelList } from './model-list';
import { VariableTable } from './variable-table';
import './model.css';

type Part = 'variables' | 'vectors' | 'list';

export function ModelView({ run, show }: { run: RunState; show(view: View): void }): JSX.Element {
  const [chosen, choose] = useSaved<Part>('model.part', 'variables');
  const { model, modelList } = run;
  const tabs: Tab<Part>[] = [{ id: 'variables', title: 'Variables' }];
  if (model && run.formula?.bitVectorCount) tabs.push({ id: 'vectors', title: 'Bit vectors' });
  if (modelList) tabs.push({ id: 'list', title: 'Models' });
  const part = tabs.some(({ id }) => id === chosen) ? chosen : 'variables';
  const content = (
    <>
      {part === 'variables' && <VariableTable run={run} showExplanation={() => show('explanation')} />}
      {part === 'vectors' && model && <BitVectors revision={model.revision} />}
      {part === 'list' && modelList && <ModelList list={modelList} onShow={() => choose('variables')} />}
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
        <Tabs label="Model" look="minor" tabs={tabs} selected={part} onSelect={choose}>
          {content}
        </Tabs>
      ) : (
        content
      )}
    </>
  );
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
