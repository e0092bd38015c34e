/** The built server and its workers, driven over LSP as the extension drives them. */
import { fork } from 'node:child_process';
import { on, once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import type { Ask, RunRequests } from '../../../server/src/protocol/requests';
import type { RunState } from '../../../server/src/protocol/run';
import * as solving from '../../../server/src/protocol/solving';

const PRELOAD = pathToFileURL(resolve('test/lsp/solving/worker-faults.mjs')).href;

export async function eventually<Value>(
  look: () => Value | Promise<Value>,
  seconds = 60,
): Promise<NonNullable<Value>> {
  for (const end = Date.now() + seconds * 1000; Date.now() < end; await sleep(10)) {
    const value = await look();
    if (value) return value;
  }
  throw new Error(`This never came true: ${look}`);
}

export class TestRun {
  constructor(
    private readonly server: TestServer,
    private readonly first: RunState,
  ) {}

  get state(): RunState {
    const latest = this.server.states.get(this.first.uri);
    return latest?.id === this.first.id ? latest : this.first;
  }

  readonly ask: Ask<RunRequests> = (method, params) =>
    this.server.connection.sendRequest(solving.RUN_REQUEST, { runId: this.first.id, method, params });

  async until(holds: (state: RunState) => unknown): Promise<RunState> {
    return eventually(() => (holds(this.state) ? this.state : undefined)).catch(() => {
      throw new Error(`${holds} never held. The state is ${JSON.stringify(this.state)}`);
    });
  }

  rested(): Promise<RunState> {
    return this.until((state) => state.activity === undefined);
  }

  searching(): Promise<RunState> {
    return this.until((state) => state.search?.latest.conflicts);
  }

  /** Asks for an action and waits for its end. */
  async do<Name extends keyof RunRequests>(method: Name, params = {}): Promise<RunState> {
    await this.ask(method, params as never);
    return this.rested();
  }

  async model(): Promise<number[]> {
    const { rows } = await this.ask('modelPage', { from: 0, count: 1000 });
    return rows.map((row) => (row.value ? row.variable : -row.variable));
  }

  async coreNumbers(): Promise<number[]> {
    const { rows } = await this.ask('corePage', { from: 0, count: 1000 });
    return rows.flatMap((row) => (row.kind === 'constraint' ? row.number : []));
  }
}

export class TestServer {
  readonly folder = mkdtempSync(join(tmpdir(), 'clausal-test-'));
  readonly states = new Map<string, RunState>();
  readonly verdicts = new Map<string, solving.LiveVerdict>();
  readonly process;
  readonly connection;
  log = '';
  private readonly versions = new Map<string, number>();
  private files = 0;

  constructor(nodeFlags: string[] = []) {
    const execArgv = ['--expose-gc', '--import', PRELOAD, ...nodeFlags];
    this.process = fork(resolve('dist/server.js'), ['--stdio'], {
      execArgv,
      stdio: ['pipe', 'pipe', 'inherit', 'ipc'],
    });
    this.connection = createMessageConnection(
      new StreamMessageReader(this.process.stdout as Readable),
      new StreamMessageWriter(this.process.stdin as Writable),
    );
    this.connection.onNotification(solving.STATE_NOTIFICATION, (state: RunState) => {
      this.states.set(state.uri, state);
    });
    this.connection.onNotification(
      solving.VERDICT_NOTIFICATION,
      (verdict: solving.LiveVerdict) => void this.verdicts.set(verdict.uri, verdict),
    );
    this.connection.onNotification(solving.LOG_NOTIFICATION, ({ text }) => void (this.log += text));
    this.connection.onRequest(() => null);
    this.connection.listen();
    void this.connection.sendRequest('initialize', {
      processId: process.pid,
      rootUri: null,
      capabilities: {},
    });
    void this.connection.sendNotification('initialized', {});
    this.configure({ liveVerdict: false });
  }

  configure(dimacs: object): void {
    void this.connection.sendNotification('workspace/didChangeConfiguration', { settings: { dimacs } });
  }

  open(text: string, uri = `untitled:Untitled-${++this.files}`): string {
    this.versions.set(uri, 1);
    void this.connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: 'dimacs', version: 1, text },
    });
    return uri;
  }

  edit(uri: string, text: string): void {
    const version = (this.versions.get(uri) ?? 0) + 1;
    this.versions.set(uri, version);
    void this.connection.sendNotification('textDocument/didChange', {
      textDocument: { uri, version },
      contentChanges: [{ text }],
    });
  }

  close(uri: string): void {
    this.versions.delete(uri);
    void this.connection.sendNotification('textDocument/didClose', { textDocument: { uri } });
  }

  /** Writes a file that is not open, and returns its URI. */
  write(name: string, content: string | Uint8Array): string {
    writeFileSync(join(this.folder, name), content);
    return pathToFileURL(join(this.folder, name)).href;
  }

  async start(
    uri: string,
    goal: solving.Goal = { kind: 'solve' },
    settings: solving.SolveSettings = {},
  ): Promise<TestRun> {
    const params: solving.StartParams = { uri, version: this.versions.get(uri), goal, settings };
    return new TestRun(this, await this.connection.sendRequest(solving.START_REQUEST, params));
  }

  /** Opens the text, and runs it until it rests. */
  async solve(text: string, goal?: solving.Goal, settings?: solving.SolveSettings): Promise<TestRun> {
    const run = await this.start(this.open(text), goal, settings);
    await run.rested();
    return run;
  }

  /** Resolves once a worker has met the fault. */
  async inflict(fault: 'exit' | 'crash' | 'hang' | 'exhaust' | 'ENOSPC' | 'EROFS'): Promise<void> {
    this.process.send({ fault });
    await this.reply('hasBegun');
  }

  /** The live workers, the bytes that the main thread holds after a collection, and those of the whole process. */
  async measure(): Promise<{ workers: number; bytes: number; resident: number }> {
    this.process.send({ measure: true });
    return this.reply('measured');
  }

  private async reply(key: string) {
    for await (const [message] of on(this.process, 'message')) if (key in message) return message[key];
  }

  async end(): Promise<void> {
    this.connection.dispose();
    if (this.process.kill('SIGKILL')) await once(this.process, 'exit');
    rmSync(this.folder, { recursive: true, force: true });
  }
}
