import * as vscode from 'vscode';
import { CloseAction, ErrorAction, LanguageClient, State, TransportKind } from 'vscode-languageclient/node';

export const LANGUAGE_ID = 'dimacs';

/** A server that dies this soon after its start would only die again, so it waits for the next command. */
const SHORTEST_LIFE_MILLISECONDS = 1000;

/** The language server's process, started again whenever it is needed and gone. */
export class Server {
  readonly client: LanguageClient;
  private readonly lost = new vscode.EventEmitter<void>();
  readonly onLost = this.lost.event;
  private startedAt = Infinity;

  constructor(context: vscode.ExtensionContext) {
    const module = context.asAbsolutePath('dist/server.js');
    this.client = new LanguageClient(
      LANGUAGE_ID,
      'Clausal',
      { module, transport: TransportKind.ipc },
      {
        documentSelector: [{ language: LANGUAGE_ID }],
        synchronize: { configurationSection: LANGUAGE_ID },
        errorHandler: {
          error: () => ({ action: ErrorAction.Continue, handled: true }),
          closed: () => ({ action: this.actionOnClose(), handled: true }),
        },
      },
    );
    this.client.onDidChangeState(({ newState }) => {
      if (newState === State.Running) this.startedAt = Date.now();
      if (newState === State.Stopped) this.lost.fire();
    });
  }

  async ready(): Promise<LanguageClient> {
    await this.client.start();
    return this.client;
  }

  async request<Result>(method: string, params: unknown): Promise<Result> {
    return (await this.ready()).sendRequest<Result>(method, params);
  }

  async stop(): Promise<void> {
    if (this.client.isRunning()) await this.client.stop();
  }

  private actionOnClose(): CloseAction {
    const life = Date.now() - this.startedAt;
    this.startedAt = Infinity;
    return life > SHORTEST_LIFE_MILLISECONDS ? CloseAction.Restart : CloseAction.DoNotRestart;
  }
}
