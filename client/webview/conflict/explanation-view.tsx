import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ReasonSummary, RunState } from '../../../server/src/protocol/run';
import { Placeholder } from '../controls/banner';
import { Button } from '../controls/button';
import { Finding } from '../controls/status';
import { Tabs, type Tab } from '../controls/tabs';
import { variableName } from '../format';
import { Graph } from '../graph/graph';
import { act, ask } from '../host/requests';
import { useSaved } from '../host/saved';
import { useAnswer } from '../host/use-answer';
import { Overview } from './overview';
import { ReasonView } from './reason-view';
import { Steps } from './steps';

type Part = 'reason' | 'steps' | 'summary' | 'graph';

const PURPOSE = 'An explanation says why there is no solution, in the constraints that the clauses encode.';
const SLOW_STEPS =
  "Clause-by-clause steps can't count, so for this reason there may be millions of them. Stop ends the search.";

export function ExplanationView({ run }: { run: RunState }): JSX.Element {
  const { reason } = run;
  if (reason?.size) return <Explanation run={run} reason={reason} />;
  if (reason?.completion === 'running') return <Placeholder text="The reason will show here." />;
  return (
    <Placeholder text={reason ? 'The work ended before a reason was found.' : PURPOSE}>
      <Button look="primary" onClick={() => act('explain', { forced: reason?.forced?.literal })}>
        Explain
      </Button>
    </Placeholder>
  );
}

function Explanation({ run, reason }: { run: RunState; reason: ReasonSummary }): JSX.Element {
  const { explanation } = run;
  const [chosen, choose] = useSaved<Part>('explanation.part', 'reason');
  const tabs: Tab<Part>[] = [
    { id: 'reason', title: 'Reason' },
    { id: 'steps', title: 'Steps', count: explanation?.stepCount || undefined },
  ];
  if (explanation?.overview) tabs.push({ id: 'summary', title: 'Summary' });
  if (explanation?.hasGraph) tabs.push({ id: 'graph', title: 'Graph' });
  const part = (tabs.find(({ id }) => id === chosen) ?? tabs[0]).id;
  const select = (next: Part): void => {
    choose(next);
    if (next === 'steps' && !explanation) act('findSteps', {});
  };
  // The steps of one question may be cheap, and those of the next endless.
  useEffect(() => void (!explanation && reason.isCounting && choose('reason')), [reason.revision]);
  const actions = <Exports what={part === 'reason' ? 'explanation' : 'steps'} run={run} />;
  return (
    <>
      <div class="findings" role="status">
        <Finding completion={reason.completion}>
          <strong>{questionOf(reason)}.</strong> {checkOf(reason)}
        </Finding>
      </div>
      <Tabs label="Explanation" look="minor" tabs={tabs} selected={part} onSelect={select} actions={actions}>
        {part === 'reason' && <ReasonView key={reason.revision} reason={reason} />}
        {part === 'steps' && <StepsPart run={run} />}
        {part === 'summary' && explanation?.overview && <Overview overview={explanation.overview} />}
        {part === 'graph' && explanation && (
          <StepGraph key={explanation.revision} revision={explanation.revision} />
        )}
      </Tabs>
    </>
  );
}

function Exports({ what, run }: { what: 'explanation' | 'steps'; run: RunState }): JSX.Element {
  const isDisabled = what === 'steps' && !run.explanation?.size;
  return (
    <>
      <Button
        icon="copy"
        label="Copy as Markdown"
        {...{ isDisabled }}
        onClick={() => act('copy', { what })}
      />
      <Button
        icon="save"
        label="Save as Markdown..."
        isDisabled={isDisabled}
        onClick={() => act('save', { what })}
      />
      <Button
        icon="verified"
        label="Save Certificate..."
        hint='Save Certificate... "clausal verify" checks it again, without a search.'
        onClick={() => act('save', { what: 'certificate' })}
      />
    </>
  );
}

function StepsPart({ run: { explanation, reason } }: { run: RunState }): JSX.Element {
  if (explanation?.size) return <Steps key={explanation.revision} explanation={explanation} />;
  const isRunning = explanation?.completion === 'running';
  const plain = isRunning ? 'The steps will show here.' : 'The steps go clause by clause.';
  return (
    <Placeholder text={reason?.isCounting ? SLOW_STEPS : plain}>
      {!isRunning && (
        <Button look="primary" onClick={() => act('findSteps', {})}>
          Find the Steps
        </Button>
      )}
    </Placeholder>
  );
}

function questionOf({ forced }: ReasonSummary): string {
  if (!forced) return 'Why there is no solution';
  const { literal, name } = forced;
  return `Why ${variableName({ variable: Math.abs(literal), name })} must be ${literal > 0}`;
}

function checkOf({ isChecked, isSummary }: ReasonSummary): string {
  if (!isChecked) return 'Its proof has not been checked.';
  return isSummary ? 'The proof was checked.' : 'The reason was checked.';
}

function StepGraph({ revision }: { revision: number }): JSX.Element | null {
  const graph = useAnswer(() => ask('explanationGraph', {}), revision);
  const [selected, setSelected] = useState<string>();
  if (!graph) return null;
  const select = (id: string): void => {
    setSelected(id);
    act('highlight', { lines: graph.nodes.find((node) => node.id === id)?.lines ?? [] });
  };
  return <Graph label="The steps as a graph" data={graph} selected={selected} onSelect={select} />;
}
