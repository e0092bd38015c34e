import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type uPlot from 'uplot';
import type { GivenUpRow, WishRow } from '../../../server/src/protocol/optimum';
import type { OptimumSummary, RunState } from '../../../server/src/protocol/run';
import { Button } from '../controls/button';
import { Logic } from '../controls/logic';
import { Finding } from '../controls/status';
import { counted, literalName } from '../format';
import { act, ask } from '../host/requests';
import { useAnswer } from '../host/use-answer';
import { usePagedRows } from '../list/use-paged-rows';
import { Cell, VirtualList } from '../list/virtual-list';
import { Chart } from '../search/chart';
import type { View } from '../view-choice';
import './cost.css';

type Explain = (wish?: WishRow) => void;

/** The bounds on the cost of a MaxSAT problem, and the soft clauses that its best model gives up. */
export function CostView({ run, show }: { run: RunState; show(view: View): void }): JSX.Element {
  const { optimum } = run;
  const explain: Explain = (wish) => {
    act('explainCost', { wish: wish?.number });
    show('why');
  };
  if (!optimum)
    return <p class="note">{run.activity ? 'Looking for a first model.' : 'No model was found.'}</p>;
  const { givenUp, completion } = optimum;
  return (
    <>
      <div class="findings" role="status">
        <Finding completion={completion}>
          <CostSentence
            optimum={optimum}
            isPinned={run.assumptions.length > 0 || run.assignment !== undefined}
          />
        </Finding>
      </div>
      {completion === 'partial' && !run.assignment && (
        <div class="toolbar">
          <Button look="secondary" onClick={() => act('assume', { text: run.assumptionText ?? '' })}>
            Keep Searching
          </Button>
        </div>
      )}
      <BoundsChart optimum={optimum} seconds={run.seconds} />
      {givenUp && givenUp.size > 0 && (
        <>
          <div class="toolbar">
            <h2>{counted(givenUp.size, 'wish', 'wishes')} given up</h2>
            <div class="actions">
              <Button look="secondary" onClick={() => explain()}>
                Why Not Cheaper?
              </Button>
            </div>
          </div>
          <GivenUp revision={givenUp.revision} explain={explain} />
        </>
      )}
    </>
  );
}

function CostSentence({ optimum, isPinned }: { optimum: OptimumSummary; isPinned: boolean }): JSX.Element {
  const { cost, lowerBound, completion, unpinnedCost, givenUp } = optimum;
  if (completion !== 'complete') {
    return (
      <>
        <strong>Cost {cost}</strong> so far. No model costs less than {lowerBound}.
      </>
    );
  }
  return (
    <>
      <strong>Cost {cost}.</strong>{' '}
      {givenUp?.size === 0
        ? 'Every wish is kept.'
        : `No model${isPinned ? ' with your values' : ''} is cheaper.`}
      {isPinned &&
        unpinnedCost !== undefined &&
        (unpinnedCost === cost ? ' The pins cost nothing.' : ` Without the pins it is ${unpinnedCost}.`)}
    </>
  );
}

function BoundsChart({ optimum, seconds }: { optimum: OptimumSummary; seconds: number }): JSX.Element | null {
  const samples = useAnswer(() => ask('boundsHistory', {}), optimum.revision);
  const data = useMemo(() => {
    const last = samples?.at(-1);
    if (!samples || !last) return undefined;
    // The first models are often so dear that they would flatten all the rest.
    const ceiling = last.cost + 3 * (last.cost - samples[0].lowerBound || Infinity);
    // The bounds hold until now, though they may not have moved for a while.
    const all = [...samples, { ...last, seconds: Math.max(seconds, last.seconds) }];
    return [
      all.map((each) => each.seconds),
      all.map((each) => (each.cost > ceiling ? null : each.cost)),
      all.map((each) => each.lowerBound),
    ] satisfies uPlot.AlignedData;
  }, [samples, seconds]);
  if (!data) return null;
  return (
    <div class="bounds">
      <Chart title="Bounds on the cost" labels={['best model', 'lower bound']} data={data} isStepped />
    </div>
  );
}

function GivenUp({ revision, explain }: { revision: number; explain: Explain }): JSX.Element {
  return (
    <VirtualList<GivenUpRow>
      label="Wishes given up"
      layout="constraints wishes"
      rows={usePagedRows((range) => ask('givenUpPage', range), revision)}
      cells={(row) =>
        row.kind === 'heading' ? (
          <Cell kind="wrapped heading">{row.text}</Cell>
        ) : (
          <WishCells {...{ row, explain }} />
        )
      }
      onSelect={({ line }) => act('highlight', { lines: [line] })}
      onOpen={({ line }) => act('reveal', { line })}
    />
  );
}

function WishCells({ row, explain }: { row: WishRow; explain: Explain }): JSX.Element {
  const [literal] = row.literals;
  return (
    <>
      <Cell kind="line" hint={`Constraint ${row.number}`}>
        Line {row.line + 1}
      </Cell>
      <Cell kind="wrapped">
        <Logic text={row.text} />
      </Cell>
      <Cell kind="weight">costs {row.weight}</Cell>
      <Cell kind="wish-actions">
        <Button look="link" label={`Why is ${row.text} given up?`} onClick={() => explain(row)}>
          Why?
        </Button>
        {row.literals.length === 1 && (
          <Button
            icon="pin"
            label={`Insist on ${literalName(literal)}`}
            onClick={() => pin(literal.literal)}
          />
        )}
      </Cell>
    </>
  );
}

export function pin(literal: number): void {
  act('pin', { variable: Math.abs(literal), value: literal > 0 });
}
