import type { DebugProtocol } from '@vscode/debugprotocol';
import type { End, Move, Stop } from '../../../../server/src/protocol/debugging';
import * as breakpoints from './breakpoints';
import { CAPABILITIES } from './capabilities';
import type { Debuggee, Launch, LaunchConfiguration } from './debuggee';
import { Stack } from './stack';
import * as variables from './variables';

const THREAD = { id: 1, name: 'Search' };

const MOVES = new Map<string, Move>([
  ['stepIn', 'into'],
  ['next', 'over'],
  ['stepOut', 'out'],
  ['continue', 'continue'],
  ['stepBack', 'back'],
  ['reverseContinue', 'reverse'],
]);

const ENTRY: Stop = {
  kind: 'stop',
  reason: 'entry',
  breakpoints: [],
  description: 'Before the first step.',
  story: ['Before the first step. Type help here for the commands.'],
};

const EDITED =
  'The file has changed. This search goes on with the text as it was; Restart takes the new one.';

/**
 * Speaks the Debug Adapter Protocol for a search that runs elsewhere. It is VS Code's `DebugAdapter` by itself,
 * since the base class in @vscode/debugadapter needs Node.
 */
export class DimacsAdapter {
  private configuration?: LaunchConfiguration;
  private debuggee?: Debuggee;
  private isDisconnected = false;
  private isStopFromConsole = false;
  private sequence = 0;
  private readonly listeners = new Set<(message: DebugProtocol.ProtocolMessage) => void>();
  private readonly stack = new Stack();

  /** Each returns the body of its response. */
  private readonly handlers: Record<string, (args: never) => unknown> = {
    initialize: () => CAPABILITIES,
    launch: (configuration: LaunchConfiguration) => this.open(configuration),
    restart: (args?: { arguments?: LaunchConfiguration }) => this.restart(args?.arguments),
    configurationDone: () =>
      this.afterResponse(() =>
        this.configuration?.stopOnEntry === false ? this.move('continue') : this.report(ENTRY),
      ),
    disconnect: () => this.dispose(),
    threads: () => ({ threads: [THREAD] }),
    pause: () => this.live.ask('pause', {}),
    stackTrace: (args) => this.stackTrace(args),
    source: (args) => this.stack.source(args),
    evaluate: (args) => this.evaluate(args),
    scopes: (args) => variables.scopes(this.live, args),
    variables: (args) => variables.variables(this.live, args),
    dataBreakpointInfo: (args) => variables.dataBreakpointInfo(this.live, args),
    setBreakpoints: (args) => breakpoints.setBreakpoints(this.live, args),
    setFunctionBreakpoints: (args) => breakpoints.setFunctionBreakpoints(this.live, args),
    setDataBreakpoints: (args) => breakpoints.setDataBreakpoints(this.live, args),
    setExceptionBreakpoints: (args) => breakpoints.setExceptionBreakpoints(this.live, args),
  };

  constructor(private readonly launch: Launch) {}

  readonly onDidSendMessage = (
    listener: (message: DebugProtocol.ProtocolMessage) => void,
  ): { dispose(): void } => {
    this.listeners.add(listener);
    return { dispose: () => this.listeners.delete(listener) };
  };

  handleMessage(message: DebugProtocol.ProtocolMessage): void {
    if (message.type === 'request') void this.respond(message as DebugProtocol.Request);
  }

  dispose(): void {
    this.isDisconnected = true;
    this.close();
  }

  private async respond(request: DebugProtocol.Request): Promise<void> {
    const response = { type: 'response', request_seq: request.seq, command: request.command };
    try {
      this.send({ ...response, success: true, body: (await this.answer(request)) ?? undefined });
    } catch (error) {
      this.send({ ...response, success: false, message: (error as Error).message });
    }
  }

  private sendEvent(event: string, body?: object): void {
    this.send({ type: 'event', event, body });
  }

  private send(content: Omit<DebugProtocol.Response, 'seq'> | Omit<DebugProtocol.Event, 'seq'>): void {
    const message = { ...content, seq: ++this.sequence };
    for (const listener of this.listeners) listener(message);
  }

  private answer({ command, arguments: args }: DebugProtocol.Request): unknown {
    const move = MOVES.get(command);
    if (move) {
      this.afterResponse(() => this.move(move));
      return move === 'continue' ? { allThreadsContinued: true } : undefined;
    }
    if (!Object.hasOwn(this.handlers, command)) throw new Error(`There is no request named ${command}.`);
    return this.handlers[command](args as never);
  }

  private get live(): Debuggee {
    if (!this.debuggee) throw new Error('No search is being debugged.');
    return this.debuggee;
  }

  /** The protocol wants the events that a request causes after its response. */
  private afterResponse(work: () => unknown): void {
    setTimeout(() => this.debuggee && work());
  }

  private async open(configuration: LaunchConfiguration): Promise<void> {
    this.configuration = configuration;
    this.isStopFromConsole = false;
    // The stack is not invalidated at an edit, since VS Code would move the cursor while the user types.
    const debuggee = await this.launch(configuration, () => this.print(EDITED));
    if (this.isDisconnected) return debuggee.close();
    this.close();
    this.debuggee = debuggee;
    // The client answers with its breakpoints and configurationDone, after a restart too.
    this.afterResponse(() => this.sendEvent('initialized'));
  }

  /** If the new text cannot be debugged, the old search stays as it is. */
  private restart(latest = this.configuration): Promise<void> {
    if (!latest) throw new Error('No search has been launched.');
    return this.open({ ...latest, program: this.configuration?.program ?? latest.program });
  }

  private close(): void {
    this.debuggee?.close();
    this.debuggee = undefined;
  }

  private async move(move: Move): Promise<void> {
    const debuggee = this.live;
    this.isStopFromConsole = false;
    debuggee.showRunning();
    try {
      const outcome = await debuggee.ask('move', { move });
      if (debuggee === this.debuggee) this.report(outcome);
    } catch (error) {
      if (debuggee !== this.debuggee) return;
      this.print((error as Error).message, 'important');
      this.terminate();
    }
  }

  private async stackTrace(args: DebugProtocol.StackTraceArguments): Promise<object> {
    const body = await this.stack.trace(this.live, args);
    if (this.isStopFromConsole && !args.startFrame) this.live.returnToConsole();
    return body;
  }

  private async evaluate({ expression: text, context }: DebugProtocol.EvaluateArguments): Promise<object> {
    if (context !== 'repl')
      return { result: await this.live.ask('describe', { text }), variablesReference: 0 };
    const { text: result, outcome } = await this.live.ask('console', { text });
    this.isStopFromConsole ||= outcome !== undefined;
    if (outcome) this.afterResponse(() => this.report(outcome));
    return { result, variablesReference: 0 };
  }

  private report(outcome: Stop | End): void {
    if (outcome.story.length > 0) this.print(outcome.story.join('\n'));
    if (outcome.kind === 'end') {
      this.live.showEnd(outcome);
      return this.terminate();
    }
    this.sendEvent('stopped', {
      reason: outcome.reason,
      text: outcome.description,
      threadId: THREAD.id,
      hitBreakpointIds: outcome.breakpoints,
      allThreadsStopped: true,
    } satisfies DebugProtocol.StoppedEvent['body']);
    this.live.showStop();
  }

  private terminate(): void {
    this.close();
    this.sendEvent('terminated');
  }

  private print(text: string, category = 'stdout'): void {
    this.sendEvent('output', { category, output: `${text}\n` } satisfies DebugProtocol.OutputEvent['body']);
  }
}
