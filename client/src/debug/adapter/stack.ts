import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Frame } from '../../../../server/src/protocol/debugging';
import type { Debuggee } from './debuggee';

/** The most frames in one answer. VS Code's "Load More Stack Frames" asks for all the rest at once. */
const MAX_FRAMES = 10_000;

/** The trail as the protocol's call stack, and the read-only documents that its frames open. */
export class Stack {
  /** VS Code keeps the content of a reference, so a text keeps its reference for the whole session. */
  private readonly references = new Map<string, number>();
  private readonly texts: string[] = [];

  async trace(
    debuggee: Debuggee,
    args: DebugProtocol.StackTraceArguments,
  ): Promise<DebugProtocol.StackTraceResponse['body']> {
    const from = args.startFrame ?? 0;
    const { rows, total } = await debuggee.ask('frames', {
      from,
      count: Math.min(args.levels || Infinity, MAX_FRAMES),
    });
    const file = debuggee.isEdited
      ? this.readOnly(`Before the edit - ${debuggee.name}`, debuggee.text)
      : { name: debuggee.name, path: debuggee.path };
    const stackFrames = rows.map((frame, offset) => ({
      id: from + offset + 1,
      name: frame.name,
      ...this.locate(frame, file),
    }));
    return { stackFrames, totalFrames: total };
  }

  source({ sourceReference }: DebugProtocol.SourceArguments): DebugProtocol.SourceResponse['body'] {
    const content = this.texts[sourceReference - 1] as string | undefined;
    if (content === undefined) throw new Error('This document belongs to an earlier debug session.');
    return { content, mimeType: 'text/x-dimacs' };
  }

  private locate(
    { place }: Frame,
    file: DebugProtocol.Source,
  ): Omit<DebugProtocol.StackFrame, 'id' | 'name'> {
    if ('document' in place) {
      const { name, text, line } = place.document;
      return { source: this.readOnly(`${name}.cnf`, text), line: line + 1, column: 1 };
    }
    return { source: file, line: place.line + 1, column: place.column + 1 };
  }

  private readOnly(name: string, text: string): DebugProtocol.Source {
    const sourceReference = this.references.get(text) ?? this.texts.push(text);
    this.references.set(text, sourceReference);
    return { name, sourceReference };
  }
}
