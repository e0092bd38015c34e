import type { JSX } from 'preact';
import type { AssignmentCheck } from '../../../server/src/protocol/run';
import { CommandButton } from '../head/run-controls';
import { ask } from '../host/requests';
import { usePagedRows } from '../list/use-paged-rows';
import { ConstraintList } from './constraint-list';

export function ViolatedView({ assignment }: { assignment: AssignmentCheck }): JSX.Element {
  const rows = usePagedRows((range) => ask('violatedPage', range), assignment.revision);
  return (
    <>
      <div class="toolbar">
        Each of these is false under your assignment.
        <div class="actions">
          <CommandButton name="previousCoreLine" icon="arrow-up" label="Previous Violated Line" />
          <CommandButton name="nextCoreLine" icon="arrow-down" label="Next Violated Line" />
        </div>
      </div>
      <ConstraintList label="Violated constraints" rows={rows} />
    </>
  );
}
