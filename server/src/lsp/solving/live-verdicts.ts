import type { Connection } from 'vscode-languageserver';
import { noNames } from '../../dimacs/names/lookup';
import { WorkerHost } from '../../runs/worker-host';
import type { VerdictRequests } from '../../runs/live-verdict';
import type { ParsedDocument } from '../../language/document';
import { VERDICT_NOTIFICATION, type LiveVerdict } from '../../protocol/solving';
import type { Documents } from '../language/documents';

const MAX_CONSTRAINTS = 100_000;
/** A header alone can ask for more memory than background work should take. */
const MAX_VARIABLES = 1_000_000;

/** Solves each small document in the background once typing pauses. */
export class LiveVerdicts {
  private worker?: WorkerHost<VerdictRequests, never>;
  private isEnabled = true;

  constructor(
    private readonly connection: Connection,
    private readonly documents: Documents,
  ) {
    documents.onParsed((document) => void this.judge(document));
    documents.onEdited((uri) => this.cancel(uri));
    documents.onClosed((uri) => this.cancel(uri));
  }

  setEnabled(isEnabled: boolean): void {
    if (isEnabled === this.isEnabled) return;
    this.isEnabled = isEnabled;
    if (!isEnabled) this.worker?.end('The live verdict is off.');
    for (const uri of this.documents.texts.keys()) {
      const document = this.documents.get(uri);
      if (document) void this.judge(document);
    }
  }

  private async judge(document: ParsedDocument): Promise<void> {
    const { uri, version, formula } = document;
    if (!this.isEnabled || !isJudged(document)) return this.publish({ uri, version });
    if (!this.worker?.isAlive) this.worker = new WorkerHost('verdict');
    // Names cost the most to copy, and a verdict needs none.
    const status = await this.worker
      .ask('judge', { uri, formula: { ...formula, names: noNames(), headings: [] } })
      .catch(() => 'unknown' as const);
    if (status && this.isEnabled && this.documents.get(uri) === document)
      this.publish({ uri, version, status });
  }

  private cancel(uri: string): void {
    this.worker?.ask('cancel', { uri }).catch(() => undefined);
  }

  private publish(verdict: LiveVerdict): void {
    this.documents.setVerdict(verdict);
    void this.connection.sendNotification(VERDICT_NOTIFICATION, verdict);
  }
}

function isJudged({ formula, parsed }: ParsedDocument): boolean {
  return (
    !parsed.refusal && formula.constraintCount <= MAX_CONSTRAINTS && formula.variableCount <= MAX_VARIABLES
  );
}
