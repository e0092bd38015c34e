import type { Connection } from 'vscode-languageserver';
import { URI, Utils } from 'vscode-uri';
import { RunTable, type HostedRun } from '../../runs/host/hosted-run';
import { failureOfRefusal } from '../../runs/run/failures';
import type { RunState } from '../../protocol/run';
import {
  LOG_NOTIFICATION,
  REPAIR_EDITS_REQUEST,
  RUN_REQUEST,
  START_REQUEST,
  STATE_NOTIFICATION,
  type RunRequestParams,
  type SpanEdit,
  type StartParams,
} from '../../protocol/solving';
import type { Documents } from '../language/documents';
import { onRequest, synced } from '../requests';
import { repairEdits } from './repair-edits';

export function registerRuns(connection: Connection, documents: Documents): void {
  const runs = new RunTable({
    onState: (run) => {
      void connection.sendNotification(STATE_NOTIFICATION, run.state);
      shareModel(documents, run);
    },
    onLog: (text) => void connection.sendNotification(LOG_NOTIFICATION, { text }),
  });
  documents.onEdited((uri) => runs.of(uri)?.outdate('edited'));
  documents.onClosed((uri) => runs.of(uri)?.state.version !== undefined && runs.of(uri)?.outdate('closed'));
  onRequest(connection, START_REQUEST, (params: StartParams) => start(runs, documents, params));
  onRequest(connection, RUN_REQUEST, ({ runId, method, params }: RunRequestParams) =>
    runs.withId(runId).ask(method, params as never),
  );
  onRequest(connection, REPAIR_EDITS_REQUEST, ({ runId, index }: { runId: number; index: number }) =>
    editsOfRepair(runs.withId(runId), documents, index),
  );
}

async function start(
  runs: RunTable,
  documents: Documents,
  { uri, version, content, goal, settings }: StartParams,
): Promise<RunState> {
  const document = version === undefined ? undefined : await synced(documents, uri, version);
  const address = URI.parse(uri);
  const run = runs.create({ uri, fileName: Utils.basename(address), version: document?.version });
  const refusal = document?.parsed.refusal;
  if (refusal) run.fail(failureOfRefusal(refusal));
  else
    run.begin({
      source: document ? { formula: document.formula } : { file: content ?? address.fsPath },
      goal,
      settings,
    });
  return run.state;
}

async function editsOfRepair(run: HostedRun, documents: Documents, index: number): Promise<SpanEdit[]> {
  const constraints = await run.ask('repairConstraints', { index });
  const document = await synced(documents, run.state.uri, 0);
  const isSame =
    !run.state.outOfDate && document.formula.constraintCount === run.state.formula?.constraintCount;
  if (!isSame) throw new Error('The file has changed since the solve. Solve again.');
  return repairEdits(document.parsed, (line) => document.line(line), constraints);
}

/** Hover shows a literal's value in the model of the text as it is now. */
function shareModel(documents: Documents, run: HostedRun): void {
  const { uri, model, outOfDate } = run.state;
  const version = run.state.version ?? documents.get(uri)?.version;
  if (version === undefined) return;
  const valueOf = (variable: number): Promise<boolean | undefined> =>
    run.ask('valueInModel', { variable }).catch(() => undefined);
  documents.setModel(uri, version, model && !outOfDate ? valueOf : undefined);
}
