import type { JSX } from 'preact';
import type { HostRequests } from '../../../server/src/protocol/panel';
import type { ParamsOf } from '../../../server/src/protocol/requests';
import type { RunState } from '../../../server/src/protocol/run';
import { Button } from '../controls/button';
import { act } from '../host/requests';

type CommandName = ParamsOf<HostRequests['command']>['name'];

interface CommandProps {
  name: CommandName;
  icon: string;
  label: string;
  isPressed?: boolean;
}

/** An icon that runs one of the extension's commands on the run's file. */
export function CommandButton({ name, ...face }: CommandProps): JSX.Element {
  return <Button {...face} onClick={() => act('command', { name })} />;
}

export function RunControls({ run }: { run: RunState }): JSX.Element {
  const { isPaused } = run;
  const canPause = !run.comparison && (!run.externalSolver || run.answer);
  return (
    <div class="actions" role="group" aria-label="Run">
      {run.activity && canPause && (
        <Button
          icon={isPaused ? 'debug-continue' : 'debug-pause'}
          label={isPaused ? 'Resume' : 'Pause'}
          onClick={() => act('pause', { isPaused: !isPaused })}
        />
      )}
      {run.activity && <Button icon="debug-stop" label="Stop" onClick={() => act('stop', {})} />}
      <Button icon="debug-restart" label="Solve Again" onClick={() => act('solveAgain', {})} />
      <span class="divider" />
      {run.answer?.canSaveProof && <CommandButton name="saveProof" icon="save" label="Save Proof..." />}
      <CommandButton name="solveWithAssumptions" icon="pin" label="Solve with Assumptions..." />
      <CommandButton name="checkAssignment" icon="checklist" label="Check Assignment..." />
      <CommandButton name="debug" icon="debug-alt" label="Step Through the Search" />
    </div>
  );
}
