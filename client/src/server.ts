import * as vscode from 'vscode';
import type { BaseLanguageClient, StaticFeature } from 'vscode-languageclient';

/**
 * The language server, started again whenever it is needed and gone. The client library is most of
 * the extension's code, so it is not loaded until after activation, when features and listeners are all known.
 */
export class Server {
  private readonly lost = new vscode.EventEmitter<void>();
  readonly onLost = this.lost.event;
  private readonly preparations: ((client: BaseLanguageClient) => void)[] = [];
  private loading?: Promise<BaseLanguageClient>;

  constructor(private readonly extensionUri: vscode.Uri) {}

  /** To be called during activation. */
  registerFeature(feature: StaticFeature): void {
    this.preparations.push((client) => client.registerFeature(feature));
  }

  /** To be called during activation, once for each method. */
  onNotification<Params>(method: string, listener: (params: Params) => void): void {
    this.preparations.push((client) => client.onNotification(method, listener));
  }

  async ready(): Promise<BaseLanguageClient> {
    const client = await (this.loading ??= this.load());
    await client.start();
    return client;
  }

  async request<Result>(method: string, params: unknown): Promise<Result> {
    return (await this.ready()).sendRequest<Result>(method, params);
  }

  async stop(): Promise<void> {
    const client = await this.loading;
    if (client?.isRunning()) await client.stop();
  }

  private async load(): Promise<BaseLanguageClient> {
    const { createClient } = await import('./language-client');
    const client = await createClient(this.extensionUri, () => this.lost.fire());
    for (const prepare of this.preparations) prepare(client);
    return client;
  }
}
