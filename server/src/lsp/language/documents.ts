import { Emitter, TextDocuments, type Connection } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { ParsedDocument } from '../../language/document';
import type { ValueOf } from '../../language/views/hover';
import type { Status } from '../../protocol/run';
import type { LiveVerdict } from '../../protocol/solving';

export type { ParsedDocument };

export const TYPING_PAUSE_MILLISECONDS = 200;

/** Up to this many characters a parse takes a few milliseconds, so nothing needs to wait for a pause. */
const QUICK_LENGTH = 500_000;

/** One version of a document. An edit replaces it, so that no result outlives its text. */
interface Version {
  document: ParsedDocument;
  timer: ReturnType<typeof setTimeout>;
  settled: Promise<void>;
  settle(): void;
  /** From the short solve in the background. */
  live?: Status;
  /** From the user's own Solve. */
  solved?: Status;
}

/** The open documents, each parsed at most once a version. */
export class Documents {
  readonly texts = new TextDocuments(TextDocument);
  private readonly versions = new Map<string, Version>();
  private readonly models = new WeakMap<ParsedDocument, ValueOf>();
  private readonly opened = new Emitter<ParsedDocument>();
  private readonly edited = new Emitter<string>();
  private readonly parsed = new Emitter<ParsedDocument>();
  private readonly closed = new Emitter<string>();
  private readonly judged = new Emitter<string>();

  /** Before its first parse. */
  readonly onOpened = this.opened.event;
  /** At each change of the text, with its URI. */
  readonly onEdited = this.edited.event;
  /** Once a version, when typing has paused. */
  readonly onParsed = this.parsed.event;
  readonly onClosed = this.closed.event;
  readonly onVerdict = this.judged.event;

  listen(connection: Connection): void {
    this.texts.onDidChangeContent(({ document }) => this.replace(document));
    this.texts.onDidClose(({ document: { uri } }) => {
      this.forget(uri);
      this.closed.fire(uri);
    });
    this.texts.listen(connection);
  }

  get(uri: string): ParsedDocument | undefined {
    return this.versions.get(uri)?.document;
  }

  /**
   * For what an editor asks unbidden after each keystroke: a large document is not parsed until typing pauses.
   * Gives nothing if the text has changed by then.
   */
  async whenSettled(uri: string): Promise<ParsedDocument | undefined> {
    const version = this.versions.get(uri);
    if (version && version.document.text.length > QUICK_LENGTH) await version.settled;
    return version === this.versions.get(uri) ? version?.document : undefined;
  }

  /** Resolves once typing has paused, or the text has changed again. */
  async whenPaused(uri: string): Promise<void> {
    await this.versions.get(uri)?.settled;
  }

  setVerdict(verdict: LiveVerdict): void {
    this.note('live', verdict);
  }

  setSolved(verdict: LiveVerdict): void {
    this.note('solved', verdict);
  }

  /** The live verdict gives up after a second, so a Solve may know more. */
  verdictOf(uri: string): Status | undefined {
    const { live, solved } = this.versions.get(uri) ?? {};
    return live === 'sat' || live === 'unsat' ? live : (solved ?? live);
  }

  setModel(uri: string, version: number, valueOf: ValueOf | undefined): void {
    const document = this.get(uri);
    if (document?.version !== version) return;
    if (valueOf) this.models.set(document, valueOf);
    else this.models.delete(document);
  }

  modelOf(document: ParsedDocument): ValueOf | undefined {
    return this.models.get(document);
  }

  /** So that nothing is published after a shutdown. */
  forgetAll(): void {
    for (const uri of this.versions.keys()) this.forget(uri);
  }

  private note(source: 'live' | 'solved', { uri, version, status }: LiveVerdict): void {
    const current = this.versions.get(uri);
    if (current?.document.version !== version) return;
    const before = this.verdictOf(uri);
    current[source] = status;
    if (this.verdictOf(uri) !== before) this.judged.fire(uri);
  }

  private replace(source: TextDocument): void {
    const isEdit = this.versions.has(source.uri);
    this.forget(source.uri);
    const document = new ParsedDocument(source);
    let settle = (): void => {};
    const settled = new Promise<void>((resolve) => (settle = resolve));
    const announce = (): void => {
      this.parsed.fire(document);
      settle();
    };
    const timer = setTimeout(announce, isEdit ? TYPING_PAUSE_MILLISECONDS : 0);
    this.versions.set(source.uri, { document, timer, settled, settle });
    if (isEdit) this.edited.fire(source.uri);
    else this.opened.fire(document);
  }

  private forget(uri: string): void {
    const version = this.versions.get(uri);
    this.versions.delete(uri);
    clearTimeout(version?.timer);
    version?.settle();
  }
}
