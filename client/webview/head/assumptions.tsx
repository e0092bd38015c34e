import type { JSX } from 'preact';
import type { NamedLiteral, RunState } from '../../../server/src/protocol/run';
import { Button } from '../controls/button';
import { counted, literalName, whole } from '../format';
import { act } from '../host/requests';

const MOST_CHIPS = 12;

export function Assumptions({ run }: { run: RunState }): JSX.Element | null {
  if (run.assignment)
    return <p class="assumptions">{assignmentSentence(run, run.assignment.assignedCount)}</p>;
  if (run.assumptions.length === 0) return null;
  return (
    <div class="assumptions">
      <span>Assuming</span>
      <Chips literals={run.assumptions} isRemovable />
      {run.assumptions.length > 1 && (
        <Button icon="clear-all" label="Clear Assumptions" onClick={() => act('assume', { text: '' })} />
      )}
    </div>
  );
}

export function Chips(props: { literals: NamedLiteral[]; isRemovable?: boolean }): JSX.Element {
  const hidden = props.literals.length - MOST_CHIPS;
  return (
    <>
      {props.literals.slice(0, MOST_CHIPS).map((each) => (
        <span key={each.literal} class="chip">
          <bdi title={literalName(each)}>{literalName(each)}</bdi>
          {props.isRemovable && (
            <Button
              icon="close"
              label={`Stop assuming ${literalName(each)}`}
              onClick={() => act('pin', { variable: Math.abs(each.literal) })}
            />
          )}
        </span>
      ))}
      {hidden > 0 && <span>and {whole(hidden)} more</span>}
    </>
  );
}

function assignmentSentence({ answer, assignment }: RunState, size: number): string {
  const subject = `Your assignment of ${counted(size, 'variable')}`;
  if (assignment?.violatedCount)
    return `${subject} violates ${counted(assignment.violatedCount, 'constraint')}.`;
  if (answer?.status === 'unsat') return `${subject} violates no constraint yet, but can't be completed.`;
  if (answer?.status !== 'sat') return `${subject} violates no constraint so far.`;
  return assignment?.isTotal ? `${subject} is a solution.` : `${subject} can be completed to this model.`;
}
