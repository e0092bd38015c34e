import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { CoreUnit, RepairList, RunState } from '../../../server/src/protocol/run';
import { Placeholder } from '../controls/banner';
import { Button } from '../controls/button';
import { Select } from '../controls/fields';
import { Finding } from '../controls/status';
import { counted } from '../format';
import { act, ask } from '../host/requests';
import { usePagedRows } from '../list/use-paged-rows';
import { Changes } from './changes';
import { ConstraintList } from './constraint-list';
import { unitsOf } from './core-view';
import { KeepCommand, KeptChips, KeptSoFar, NOTHING_KEPT } from './kept';

const READ_FROM_DISK =
  'The file was read from disk. To apply a repair, open it and solve again or, if it is compressed or over 50 MB, run "clausal repair --output".';

export function RepairsView({ run }: { run: RunState }): JSX.Element {
  const { repairs } = run;
  const find = (): void => act('findRepairs', {});
  // Opening the view asks for them, unless that would take the place of other work.
  useEffect(() => void (!repairs && !run.activity && find()), []);
  if (!repairs) {
    return (
      <Placeholder text="A repair makes the file satisfiable: it moves a bound, or drops some constraints.">
        <Button look="primary" onClick={find}>
          Find Repairs
        </Button>
      </Placeholder>
    );
  }
  return (
    <>
      <div class="findings" role="status">
        <Finding completion={repairs.completion}>{repairsSentence(repairs, run)}</Finding>
      </div>
      <RepairsToolbar run={run} unit={repairs.unit} />
      <KeptChips kept={run.kept} />
      <div class="scrolling cards">
        {run.version === undefined && repairs.items.length + repairs.changeCount > 0 && (
          <p class="muted">{READ_FROM_DISK}</p>
        )}
        {repairs.changeCount > 0 && (
          <Changes revision={repairs.revision} obstacle={obstacleToApplying(run)} />
        )}
        {repairs.changeCount > 0 && repairs.items.length > 0 && <p class="muted">Or remove single lines:</p>}
        {repairs.items.map((item, index) => (
          <Repair key={index} {...{ ...item, index, run }} revision={repairs.revision} />
        ))}
        {repairs.completion === 'partial' && (
          <Button look="secondary" onClick={find}>
            Search Again
          </Button>
        )}
      </div>
    </>
  );
}

function RepairsToolbar({ run, unit }: { run: RunState; unit: CoreUnit }): JSX.Element {
  const choices = unitsOf(run).map((value) => ({ value, title: `By ${value}` }));
  return (
    <div class="toolbar">
      {choices.length > 1 && (
        <Select
          label="What a repair removes"
          value={unit}
          choices={choices}
          onChange={(unit) => act('findRepairs', { unit })}
        />
      )}
      <div class="actions">
        <KeepCommand />
      </div>
    </div>
  );
}

function repairsSentence(
  { completion, items, changeCount }: RepairList,
  { assumptions, assignment }: RunState,
): string {
  const count = items.length + changeCount;
  if (count === 0) {
    if (completion === 'complete') return 'No removal of constraints makes this satisfiable.';
    return completion === 'running' ? 'Looking for repairs.' : 'The search ended before it found a repair.';
  }
  const advice =
    count === 1 ? 'This repair' : `Any one of these ${changeCount > 0 ? '' : `${count} `}repairs`;
  const condition = assignment
    ? ' with your assignment'
    : assumptions.length > 0
      ? ' under the assumptions'
      : '';
  return `${advice} makes the file satisfiable${condition}.${completion === 'partial' ? ' The list is partial.' : ''}`;
}

type RepairProps = RepairList['items'][number] & { index: number; revision: number; run: RunState };

function Repair({ size, unitCount, isSmallest, index, revision, run }: RepairProps): JSX.Element {
  const rows = usePagedRows((range) => ask('repairPage', { ...range, index }), revision);
  const obstacle = obstacleToApplying(run);
  const unit = run.repairs?.unit ?? 'constraint';
  return (
    <div class="card repair">
      <div class="card-title">
        <h2>
          Remove {counted(unitCount, unit)}
          {unit !== 'constraint' && ` with ${counted(size, 'constraint')}`}
        </h2>
        {isSmallest && run.repairs?.items.some((other) => other.unitCount > unitCount) && (
          <span class="badge" title="No repair removes fewer">
            smallest
          </span>
        )}
        <Button
          look="secondary"
          label={`Apply repair ${index + 1}`}
          hint={obstacle ?? 'Comment these lines out and solve again'}
          isDisabled={obstacle !== undefined}
          onClick={() => act('applyRepair', { index })}
        >
          Apply
        </Button>
      </div>
      <KeptSoFar.Provider value={unit === 'group' ? undefined : (run.kept ?? NOTHING_KEPT)}>
        <ConstraintList label={`Repair ${index + 1}`} rows={rows} />
      </KeptSoFar.Provider>
    </div>
  );
}

function obstacleToApplying({ outOfDate, version }: RunState): string | undefined {
  if (outOfDate) return 'The result is out of date. Solve again first.';
  return version === undefined ? READ_FROM_DISK : undefined;
}
