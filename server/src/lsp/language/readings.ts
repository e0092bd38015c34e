/** Has each document read back in a worker once typing pauses, so that no keystroke waits for it. */
import { Emitter } from 'vscode-languageserver';
import { packNames } from '../../dimacs/names/lookup';
import type { ParsedDocument } from '../../language/document';
import type { Reading } from '../../language/reading';
import type { Suspect } from '../../reasoning/suspects/shared-helpers';
import type { ReadingRequests } from '../../runs/readings';
import { WorkerHost } from '../../runs/worker-host';
import type { Documents } from './documents';

/** After an edit, a larger formula is read only when its outline is asked for. */
const READ_UNASKED = 50_000;
/** A header alone can ask for more memory than background work should take. */
const MAX_VARIABLES = 2_000_000;
/** A longer text is read when it is opened, and the worker starts while it is parsed. */
const LONG_TEXT = 500_000;
const IDLE_MILLISECONDS = 2000;
const QUICK_TO_READ = 2000;

interface Work {
  reading: Promise<Reading | undefined>;
  done?: Reading;
  suspects?: Suspect[];
}

export class Readings {
  private worker?: WorkerHost<ReadingRequests, never>;
  private pendingCount = 0;
  private idleTimer?: ReturnType<typeof setTimeout>;
  private readonly work = new WeakMap<ParsedDocument, Work>();
  private readonly suspected = new Emitter<ParsedDocument>();

  /** When a document turns out to have suspects. */
  readonly onSuspects = this.suspected.event;

  constructor(private readonly documents: Documents) {
    documents.onOpened((document) => {
      if (document.text.length <= LONG_TEXT) return;
      this.startWorker();
      void this.whileBusy(this.of(document));
    });
    documents.onParsed((document) => {
      if (document.formula.constraintCount <= READ_UNASKED) void this.of(document);
    });
    documents.onEdited((uri) => this.cancel(uri));
    documents.onClosed((uri) => this.cancel(uri));
  }

  /** Undefined if the text changes first, or has no one meaning. */
  of(document: ParsedDocument): Promise<Reading | undefined> {
    const work = this.work.get(document) ?? { reading: this.read(document).catch(() => undefined) };
    this.work.set(document, work);
    return work.reading;
  }

  /** For a hover, which waits for the reading of a small document but not for that of a large one. */
  async ifQuick(document: ParsedDocument): Promise<Reading | undefined> {
    return document.formula.constraintCount <= QUICK_TO_READ
      ? this.of(document)
      : this.work.get(document)?.done;
  }

  suspectsOf(document: ParsedDocument): Suspect[] {
    return this.work.get(document)?.suspects ?? [];
  }

  private startWorker(): WorkerHost<ReadingRequests, never> {
    return this.worker?.isAlive ? this.worker : (this.worker = new WorkerHost('reading'));
  }

  private async read(document: ParsedDocument): Promise<Reading | undefined> {
    const { uri } = document;
    const isCurrent = (): boolean => this.documents.get(uri) === document;
    await this.documents.whenPaused(uri);
    if (!isCurrent()) return undefined;
    const { names, ...formula } = document.formula;
    if (document.parsed.refusal || formula.constraintCount === 0 || formula.variableCount > MAX_VARIABLES)
      return undefined;
    const worker = this.startWorker();
    const reading = await this.whileBusy(worker.ask('read', { uri, formula, names: packNames(names) }));
    const work = this.work.get(document);
    if (!work || !isCurrent()) return undefined;
    const note = (suspects?: Suspect[]): void => {
      work.suspects = suspects;
      if (suspects?.length && isCurrent()) this.suspected.fire(document);
    };
    this.whileBusy(worker.ask('suspects', { uri })).then(note, () => undefined);
    return (work.done = reading);
  }

  /** A worker that has had nothing to do for a moment is ended, which frees its memory. */
  private async whileBusy<Result>(answer: Promise<Result>): Promise<Result> {
    clearTimeout(this.idleTimer);
    this.pendingCount++;
    try {
      return await answer;
    } finally {
      if (--this.pendingCount === 0)
        this.idleTimer = setTimeout(() => this.worker?.end('It was idle.'), IDLE_MILLISECONDS);
    }
  }

  private cancel(uri: string): void {
    this.worker?.ask('cancel', { uri }).catch(() => undefined);
  }
}
