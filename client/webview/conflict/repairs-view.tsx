import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { RepairList, RunState } from '../../../server/src/protocol/run';
import { Placeholder } from '../controls/banner';
import { Button } from '../controls/button';
import { Finding } from '../controls/status';
import { counted } from '../format';
import { act, ask } from '../host/requests';
import { usePagedRows } from '../list/use-paged-rows';
import { ConstraintList } from './constraint-list';

const READ_FROM_DISK =
  'The file was read from disk. To apply a repair, open it and solve again or, if it is compressed or over 50 MB, run "clausal repair --output".';

export function RepairsView({ run }: { run: RunState }): JSX.Element {
  const { repairs } = run;
  const find = (): void => act('findRepairs', {});
  // Opening the view asks for them, unless that would take the place of other work.
  useEffect(() => void (!repairs && !run.activity && find()), []);
  if (!repairs) {
    return (
      <Placeholder text="A repair is a set of lines without which the file is satisfiable.">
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
      <div class="scrolling cards">
        {run.version === undefined && repairs.items.length > 0 && <p class="muted">{READ_FROM_DISK}</p>}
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

function repairsSentence({ completion, items }: RepairList, { assumptions, assignment }: RunState): string {
  if (items.length === 0) {
    if (completion === 'complete') return 'No removal of constraints makes this satisfiable.';
    return completion === 'running' ? 'Looking for repairs.' : 'The search ended before it found a repair.';
  }
  const advice = items.length === 1 ? 'This repair' : `Any one of these ${items.length} repairs`;
  const condition = assignment
    ? ' with your assignment'
    : assumptions.length > 0
      ? ' under the assumptions'
      : '';
  return `${advice} makes the file satisfiable${condition}.${completion === 'partial' ? ' The list is partial.' : ''}`;
}

type RepairProps = RepairList['items'][number] & { index: number; revision: number; run: RunState };

function Repair({ size, isSmallest, index, revision, run }: RepairProps): JSX.Element {
  const rows = usePagedRows((range) => ask('repairPage', { ...range, index }), revision);
  const obstacle = obstacleToApplying(run);
  return (
    <div class="card repair">
      <div class="card-title">
        <h2>Remove {counted(size, 'constraint')}</h2>
        {isSmallest && run.repairs?.items.some((other) => other.size > size) && (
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
      <ConstraintList label={`Repair ${index + 1}`} rows={rows} />
    </div>
  );
}

function obstacleToApplying({ outOfDate, version }: RunState): string | undefined {
  if (outOfDate) return 'The result is out of date. Solve again first.';
  return version === undefined ? READ_FROM_DISK : undefined;
}
