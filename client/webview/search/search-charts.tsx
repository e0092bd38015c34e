import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { SearchHistory, SearchState } from '../../../server/src/protocol/search';
import { Bars } from '../controls/bars';
import { duration, variableName } from '../format';
import { ask } from '../host/requests';
import { useAnswer } from '../host/use-answer';
import { Chart } from './chart';
import { conflictRate, gauge, restartInterval, restartTicks, timesOf, type Measure } from './measures';

const CHARTS: { title: string; measures: Measure[]; labels?: string[]; showsRestarts?: boolean }[] = [
  { title: 'Conflicts a second', measures: [conflictRate] },
  {
    title: 'LBD, restarts',
    measures: [gauge('fastLbd'), gauge('slowLbd')],
    labels: ['fast', 'slow'],
    showsRestarts: true,
  },
  { title: 'Conflicts between restarts', measures: [restartInterval] },
  { title: 'Learnt clauses kept', measures: [gauge('learntClauses')] },
  {
    title: 'Variables',
    measures: [gauge('trailSize'), gauge('remainingVariables')],
    labels: ['trail', 'remaining'],
  },
];

/** As many as are about as tall as a chart. The Activity tab has them all. */
const MOST_BARS = 7;

export function SearchCharts({ search }: { search: SearchState }): JSX.Element {
  const history = useAnswer(() => ask('searchHistory', {}), search.revision);
  // The history takes a request to arrive, so the lines end in the state's own sample, and keep up with the counters.
  // During a search they are therefore drawn once for each state, and not again for each history.
  const charts = useMemo(() => {
    if (!history) return undefined;
    const { latest } = search;
    const samples = history.samples.filter(({ seconds }) => seconds < latest.seconds).concat(latest);
    return samples.length > 1 ? chartsOf({ ...history, samples }) : undefined;
  }, [search.revision, search.isLive ? history?.marks.length : history]);
  const bars = search.mostActive.map((each) => {
    const label = variableName(each);
    return { label, hint: label, value: each.activity };
  });
  return (
    <div class="scrolling" tabIndex={0}>
      {history && !charts && !search.isLive && <p class="note">The search was too short to chart.</p>}
      <ol class="marks" aria-label="Your changes">
        {history?.marks.map(({ seconds, label }, index) => (
          <li>
            <span class="badge">{index + 1}</span> {label} <span class="muted">at {duration(seconds)}</span>
          </li>
        ))}
      </ol>
      <div class="grid">
        {charts?.slice(0, 1)}
        {bars.length > 0 && <Bars title="Most active variables" bars={bars.slice(0, MOST_BARS)} />}
        {charts?.slice(1)}
      </div>
    </div>
  );
}

function chartsOf({ samples, marks }: SearchHistory): JSX.Element[] {
  return CHARTS.map(({ title, measures, labels, showsRestarts }) => (
    <Chart
      key={title}
      {...{ title, labels, marks }}
      data={[timesOf(samples), ...measures.map((measure) => measure(samples))]}
      ticks={showsRestarts ? restartTicks(samples) : undefined}
    />
  ));
}
