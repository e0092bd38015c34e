import type { JSX } from 'preact';
import type { Listing, RunState } from '../../../server/src/protocol/run';
import { Button } from '../controls/button';
import { Finding } from '../controls/status';
import { counted, whole } from '../format';
import { CommandButton } from '../head/run-controls';
import { act } from '../host/requests';
import { CountFinding } from './count';
import { listModels } from './model-list';

export function ModelActions({ run, onList }: { run: RunState; onList(): void }): JSX.Element {
  const { model } = run;
  const action = (title: string, hint: string, onClick: () => void, isDisabled = !model): JSX.Element => (
    <Button look="secondary" {...{ hint, onClick, isDisabled }}>
      {title}
    </Button>
  );
  const list = (): void => {
    if (!run.modelList) listModels(0);
    onList();
  };
  return (
    <>
      <div class="toolbar">
        {!run.optimum &&
          action('Next Model', 'Find a different model', () => act('nextModel', {}), !model || model.isLast)}
        {!run.optimum && action('Random', 'Draw a model at random', () => act('randomModel', {}))}
        {action('Count', "Count the models, and each variable's share of them", () => act('countModels', {}))}
        {!run.optimum && action('List', 'List the models', list)}
        {action('Backbone', "Find the variables that can't be otherwise", () => act('findBackbone', {}))}
        {action('Implicant', 'Find a part of this model that suffices alone', () => act('findImplicant', {}))}
      </div>
      <Findings run={run} />
    </>
  );
}

export function ModelExports(): JSX.Element {
  return (
    <div class="actions">
      <Button icon="copy" label="Copy Model" onClick={() => act('copy', { what: 'model-dimacs' })} />
      <CommandButton name="saveModel" icon="save" label="Save Model..." />
    </div>
  );
}

function Findings({ run }: { run: RunState }): JSX.Element {
  const { model, modelCount, backbone, implicant } = run;
  return (
    <div class="findings" role="status">
      {model?.isRandom && (
        <Finding completion="complete">
          This model was drawn {modelCount?.isWeighted ? 'by weight' : 'uniformly at random'}.
        </Finding>
      )}
      {model && !model.isRandom && (model.number > 1 || model.isLast) && (
        <Finding completion="complete">
          This is model {whole(model.number)}.{model.isLast && ' There is no other.'}
        </Finding>
      )}
      {modelCount && <CountFinding run={run} count={modelCount} />}
      {backbone && (
        <Finding completion={backbone.completion} icon="lock">
          {backboneSentence(backbone)}
        </Finding>
      )}
      {implicant && (
        <Finding completion={implicant.completion} icon="key">
          {implicantSentence(implicant)}
        </Finding>
      )}
    </div>
  );
}

function backboneSentence({ completion, size }: Listing): string {
  const forced = `${counted(size, 'variable is', 'variables are')} forced`;
  if (completion === 'complete') return `${forced}: the same in every model.`;
  return completion === 'running' ? `${forced} so far.` : `At least ${forced}. The backbone is partial.`;
}

function implicantSentence({ completion, size }: Listing): string {
  const suffice = `${counted(size, 'value suffices', 'values suffice')}, whatever the others are`;
  return completion === 'complete' ? `${suffice}.` : `${suffice}. Fewer may do.`;
}
