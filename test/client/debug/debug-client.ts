/** A client of the Debug Adapter Protocol, wired to the real adapter and the server's code in one thread. */
import { EventEmitter, once } from 'node:events';
import { readFileSync } from 'node:fs';
import { DimacsAdapter } from '../../../client/src/debug/adapter/adapter';
import { literalsAsText } from '../../../client/src/debug/adapter/debuggee';
import { createDebugHandlers } from '../../../server/src/runs/debugging/handlers';
import { ParsedDocument } from '../../../server/src/language/document';
import { HostedSession } from '../../../server/src/lsp/debugging/hosted-session';

export const PATH = '/formulas/party.cnf';
export const GARDEN_PARTY = readFileSync('examples/garden-party.cnf', 'utf8');

export async function hostSession(text: string, settings = {}) {
  const handlers = createDebugHandlers();
  const session = new HostedSession(ParsedDocument.of(PATH, text), async (method, params) =>
    structuredClone(await handlers[method](params as never)),
  );
  await session.begin(settings);
  return session;
}

export class DebugClient {
  output = '';
  /** The names of the responses and events, in the order of their arrival. */
  readonly arrivals: string[] = [];
  readonly ends = [];
  openSessions = 0;
  session: HostedSession;
  edit: (text: string) => void;
  private readonly messages = new EventEmitter();
  private readonly adapter = new DimacsAdapter((configuration, onEdited) =>
    this.open(configuration, onEdited),
  );
  private sequence = 0;

  constructor(private text = GARDEN_PARTY) {
    this.adapter.onDidSendMessage((message) => {
      const { event, command, body, request_seq: sequence } = message as never as Record<string, never>;
      this.arrivals.push(event ?? command);
      if (event === 'output') this.output += body['output'];
      if (event === 'stopped' || event === 'terminated')
        this.messages.emit('halt', body ?? { reason: event });
      this.messages.emit(event ?? `response ${sequence}`, message);
    });
  }

  /** Launched, and stopped before the first step. */
  static async start(configuration = {}, text?: string) {
    const client = new DebugClient(text);
    await client.configure('launch', { program: PATH, ...configuration });
    return client;
  }

  async configure(command: 'launch' | 'restart', args?: object) {
    const initialized = once(this.messages, 'initialized');
    await this.request(command, args);
    await initialized;
    return this.move('configurationDone');
  }

  async request(command: string, args: object = {}) {
    const response = once(this.messages, `response ${++this.sequence}`);
    this.adapter.handleMessage({ seq: this.sequence, type: 'request', command, arguments: args } as never);
    const [{ success, message, body }] = await response;
    if (!success) throw new Error(message);
    return body;
  }

  async halt() {
    return (await once(this.messages, 'halt'))[0];
  }

  /** Returns the body of the stop that follows, or the reason "terminated". */
  async move(command: string, times = 1) {
    const halt = this.halt();
    await this.request(command, { threadId: 1 });
    return times > 1 ? halt.then(() => this.move(command, times - 1)) : halt;
  }

  async type(expression: string, context = 'repl') {
    return (await this.request('evaluate', { expression, context })).result;
  }

  /** For a console command that changes the search. */
  async command(expression: string) {
    const [result] = await Promise.all([this.type(expression), this.halt()]);
    return result;
  }

  async frames(range = {}) {
    return (await this.request('stackTrace', { threadId: 1, ...range })).stackFrames;
  }

  /** Each frame as "name: line", the newest first. */
  async trail() {
    return (await this.frames()).map(({ name, line }) => `${name}: ${line}`);
  }

  async variables(scopeName: string, range = {}) {
    const { scopes } = await this.request('scopes', { frameId: 1 });
    const { variablesReference } = scopes.find(({ name }) => name === scopeName);
    const { variables } = await this.request('variables', { variablesReference, ...range });
    return variables.map(({ name, value }) => `${name}: ${value}`);
  }

  async breakAt(...breakpoints: object[]) {
    return (await this.request('setBreakpoints', { source: { path: PATH }, breakpoints })).breakpoints;
  }

  private async open({ options, assumptions, decisions }, onEdited: () => void) {
    const settings = {
      options,
      assumptions: literalsAsText(assumptions),
      decisions: literalsAsText(decisions),
    };
    this.session = await hostSession(this.text, settings);
    this.openSessions++;
    const debuggee = {
      ask: this.session.ask,
      name: 'party.cnf',
      path: PATH,
      text: this.text,
      isEdited: false,
      showStop: () => undefined,
      returnToConsole: () => undefined,
      showRunning: () => undefined,
      showEnd: (end) => void this.ends.push(end),
      close: () => void this.openSessions--,
    };
    this.edit = (text) => {
      this.text = text;
      debuggee.isEdited = true;
      onEdited();
    };
    return debuggee;
  }
}

export function dimacsOf(clauses: number[][]) {
  const variableCount = clauses.flat().reduce((most, literal) => Math.max(most, Math.abs(literal)), 0);
  return `p cnf ${variableCount} ${clauses.length}\n${clauses.map((clause) => `${clause.join(' ')} 0\n`).join('')}`;
}
