import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ExplanationSummary, RunState } from '../../../server/src/protocol/run';
import { Placeholder } from '../controls/banner';
import { Button } from '../controls/button';
import { Finding } from '../controls/status';
import { Tabs, type Tab } from '../controls/tabs';
import { counted, variableName } from '../format';
import { Graph } from '../graph/graph';
import { act, ask } from '../host/requests';
import { useSaved } from '../host/saved';
import { useAnswer } from '../host/use-answer';
import { Overview } from './overview';
import { Steps } from './steps';

type Part = 'summary' | 'steps' | 'graph';

export function ExplanationView({ run }: { run: RunState }): JSX.Element {
  const { explanation } = run;
  const literal = explanation?.forced?.literal;
  const explain = (): void => act('explain', { forced: literal });
  // Opening the view asks for it, unless that would take the place of other work.
  useEffect(() => void (!explanation && !run.activity && explain()), []);
  if (explanation?.size) return <Explanation explanation={explanation} />;
  if (explanation?.completion === 'running') return <Placeholder text="The steps will show here." />;
  const purpose = 'An explanation leads, step by step, from the lines of the core to the contradiction.';
  return (
    <Placeholder text={explanation ? 'The work ended before an explanation was found.' : purpose}>
      <Button look="primary" onClick={explain}>
        Explain
      </Button>
    </Placeholder>
  );
}

function Explanation({ explanation }: { explanation: ExplanationSummary }): JSX.Element {
  const { overview, revision, completion, stepCount } = explanation;
  const [chosen, choose] = useSaved<Part | undefined>('explanation.part', undefined);
  const tabs: Tab<Part>[] = [{ id: 'steps', title: 'Steps' }];
  if (overview) tabs.unshift({ id: 'summary', title: 'Summary' });
  if (explanation.hasGraph) tabs.push({ id: 'graph', title: 'Graph' });
  const part = (tabs.find(({ id }) => id === chosen) ?? tabs[0]).id;
  const actions = (
    <>
      <Button icon="copy" label="Copy as Markdown" onClick={() => act('copy', { what: 'explanation' })} />
      <Button icon="save" label="Save as Markdown..." onClick={() => act('save', { what: 'explanation' })} />
    </>
  );
  return (
    <>
      <div class="findings" role="status">
        <Finding completion={completion}>
          <strong>{questionOf(explanation)}</strong>, in {counted(stepCount, 'step')}.
          {completion === 'partial' && ' The explanation is partial.'}
        </Finding>
      </div>
      <Tabs<Part>
        label="Explanation"
        look="minor"
        tabs={tabs}
        selected={part}
        onSelect={choose}
        actions={actions}
      >
        {part === 'summary' && overview && <Overview overview={overview} />}
        {part === 'steps' && <Steps key={revision} explanation={explanation} />}
        {part === 'graph' && <StepGraph key={revision} revision={revision} />}
      </Tabs>
    </>
  );
}

function questionOf({ forced }: ExplanationSummary): string {
  if (!forced) return 'Why there is no solution';
  const { literal, name } = forced;
  return `Why ${variableName({ variable: Math.abs(literal), name })} must be ${literal > 0}`;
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
