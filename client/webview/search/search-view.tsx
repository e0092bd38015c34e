import type { JSX } from 'preact';
import type { RunState } from '../../../server/src/protocol/run';
import type { SearchState } from '../../../server/src/protocol/search';
import { Button } from '../controls/button';
import { Tabs, type Tab } from '../controls/tabs';
import { compact, whole } from '../format';
import { CommandButton } from '../head/run-controls';
import { act } from '../host/requests';
import { useSaved } from '../host/saved';
import { LearntClauses } from './learnt-clauses';
import { Ranking } from './ranking';
import { SearchCharts } from './search-charts';
import { SearchControls } from './search-controls';
import { Threads } from './threads';
import './search.css';

type Part = 'charts' | 'ranking' | 'learnt';

const TABS: Tab<Part>[] = [
  { id: 'charts', title: 'Charts' },
  { id: 'ranking', title: 'Activity' },
  { id: 'learnt', title: 'Learnt clauses' },
];
const COUNTERS = ['conflicts', 'decisions', 'propagations', 'restarts'] as const;

const OUTRUN =
  'The verdict did not come from this search. A checked reason was found beside it, and the search was ended.';

export function SearchView({ search, run }: { search: SearchState; run: RunState }): JSX.Element {
  const [part, choose] = useSaved<Part>('search.part', 'charts');
  // Sorting every variable or clause takes the search's time, so these parts follow it once a second.
  const slowRevision = search.isLive ? Math.floor(search.latest.seconds) : -search.revision - 1;
  const actions = (
    <>
      <CommandButton name="compare" icon="graph-line" label="Compare Solver Configurations..." />
      <Button
        icon="save"
        label="Save Statistics as CSV..."
        onClick={() => act('save', { what: 'statistics' })}
      />
      <CommandButton name="openSettings" icon="gear" label="Open Solver Settings" />
    </>
  );
  return (
    <>
      {run.answer?.isByCertificate && <p class="note">{OUTRUN}</p>}
      <dl class="counters">
        {COUNTERS.map((name) => (
          <div title={`${whole(search.latest[name])} ${name}`}>
            <dt>{name}</dt>
            <dd>{compact(search.latest[name])}</dd>
          </div>
        ))}
      </dl>
      {search.threads && <Threads threads={search.threads} isPaused={run.isPaused} />}
      {search.isLive && <SearchControls options={search.options} />}
      <Tabs label="Search" look="minor" tabs={TABS} selected={part} onSelect={choose} actions={actions}>
        {part === 'charts' && <SearchCharts search={search} />}
        {part === 'ranking' && <Ranking revision={slowRevision} />}
        {part === 'learnt' && <LearntClauses revision={slowRevision} />}
      </Tabs>
    </>
  );
}
