import type { Handlers, RunActions } from '../../protocol/requests';
import { actionsOf } from './actions';
import { queriesOf } from './pages';
import { Pursuit } from './pursuit';
import { Run } from './run';
import type { RunEvent, RunWorkerRequests } from './setup';

/** What a worker whose role is 'run' serves. Its first request is `begin`, which adds all the others. */
export function createRunHandlers(emit: (event: RunEvent) => void): Handlers<RunWorkerRequests> {
  const handlers: Partial<Handlers<RunWorkerRequests>> = {
    begin: (setup) => {
      const pursuit = new Pursuit(new Run(setup.state, emit), setup);
      Object.assign(handlers, queriesOf(pursuit), published(pursuit.run, actionsOf(pursuit)));
      handlers.valueInModel = ({ variable }) => {
        const value = pursuit.inquiry?.findings.models?.current[variable];
        return value ? value > 0 : undefined;
      };
      pursuit.run.publish();
    },
  };
  return handlers as Handlers<RunWorkerRequests>;
}

/** The state that an action leads to is out before its response, so whoever awaits the one has the other. */
function published(run: Run, actions: Handlers<RunActions>): Partial<Handlers<RunActions>> {
  const entries = Object.entries(actions).map(([name, act]) => [
    name,
    async (params: never): Promise<void> => {
      run.tell(undefined);
      await act(params);
      run.publish();
    },
  ]);
  return Object.fromEntries(entries);
}
