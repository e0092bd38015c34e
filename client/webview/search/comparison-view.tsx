import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import uPlot from 'uplot';
import { VERDICT_WORDS } from '../../../server/src/protocol/run';
import type { Comparison, Contestant, Sample } from '../../../server/src/protocol/search';
import { Button } from '../controls/button';
import { Icon } from '../controls/icon';
import { compact, duration, inWords } from '../format';
import { act, ask } from '../host/requests';
import { useAnswer } from '../host/use-answer';
import { Chart, Swatch } from './chart';
import { conflictRate, gauge, timesOf, type Measure } from './measures';

const STATE_WORDS: Record<Contestant['state'], string> = {
  ...VERDICT_WORDS,
  waiting: 'Waiting',
  running: 'Running',
  failed: 'Failed',
};

const CHARTS: Record<string, Measure> = {
  'Conflicts a second': conflictRate,
  'Slow LBD': gauge('slowLbd'),
  'Learnt clauses kept': gauge('learntClauses'),
  'Remaining variables': gauge('remainingVariables'),
};

export function ComparisonView({ comparison }: { comparison: Comparison }): JSX.Element {
  const { contestants, winner, timeLimit } = comparison;
  const histories = useAnswer(() => ask('comparisonHistory', {}), comparison.revision);
  const charts = useMemo(
    () => histories?.some((each) => each.length > 1) && chartsOf(histories),
    [histories],
  );
  return (
    <div class="scrolling comparison" tabIndex={0}>
      <div class="toolbar">
        {winner === undefined ? (
          `Each configuration has ${duration(timeLimit)}.`
        ) : (
          <Winner {...{ contestants, winner }} />
        )}
        <div class="actions">
          <Button
            icon="save"
            label="Save Statistics as CSV..."
            onClick={() => act('save', { what: 'statistics' })}
          />
        </div>
      </div>
      <table>
        <thead>
          <tr>
            <th>{inWords(Object.keys(contestants[0].settings).join(', '))}</th>
            <th>Result</th>
            <th class="figure">Time</th>
            <th class="figure">Conflicts</th>
          </tr>
        </thead>
        <tbody>
          {contestants.map((contestant, index) => (
            <ContestantRow {...{ contestant, index }} isWinner={index === winner} />
          ))}
        </tbody>
      </table>
      <div class="grid">{charts}</div>
    </div>
  );
}

function Winner({ contestants, winner }: { contestants: Contestant[]; winner: number }): JSX.Element {
  const isOver = contestants.every(({ state }) => state !== 'waiting' && state !== 'running');
  return (
    <>
      <p class="finding">
        <Icon name="star-full" tone="warning" />
        <span>
          <strong>{contestants[winner].label}</strong> is the fastest{isOver ? '.' : ' so far.'}
        </span>
      </p>
      <Button look="primary" onClick={() => act('keepConfiguration', { index: winner })}>
        Keep as Setting
      </Button>
    </>
  );
}

function ContestantRow(props: { contestant: Contestant; index: number; isWinner: boolean }): JSX.Element {
  const { settings, state, seconds, latest, message } = props.contestant;
  return (
    <>
      <tr class={props.isWinner ? 'winner' : undefined}>
        <td class="choice">
          <Swatch series={props.index} /> {Object.values(settings).join(', ')}
        </td>
        <td>{STATE_WORDS[state]}</td>
        <td class="figure">{seconds > 0 && duration(seconds)}</td>
        <td class="figure">{latest && compact(latest.conflicts)}</td>
      </tr>
      {message && (
        <tr>
          <td class="wide muted remark" colSpan={4}>
            {message}
          </td>
        </tr>
      )}
    </>
  );
}

function chartsOf(histories: Sample[][]): JSX.Element[] {
  return Object.entries(CHARTS).map(([title, measure]) => (
    <Chart
      title={title}
      data={uPlot.join(histories.map((samples) => [timesOf(samples), measure(samples)]))}
    />
  ));
}
