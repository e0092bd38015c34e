import { TextDocument } from 'vscode-languageserver-textdocument';
import { Range, type Position, type TextEdit } from 'vscode-languageserver-types';
import type { Formula } from '../dimacs/formula';
import { parse, type ParseResult } from '../dimacs/parse';

/** Something the user asked for can't be done. The message is fit to show. */
export class Declined extends Error {}

const OTHER_FORMATS = new Set(['configuration', 'answer', 'proof', 'binary']);

/**
 * One version of a text, parsed on first use. An edit changes `source` in place: after one, the text and the
 * parse are still this version's, but lines and positions are not.
 */
export class ParsedDocument {
  readonly uri: string;
  readonly version: number;
  readonly text: string;
  private result?: ParseResult;

  constructor(readonly source: TextDocument) {
    this.uri = source.uri;
    this.version = source.version;
    this.text = source.getText();
  }

  static of(uri: string, text: string): ParsedDocument {
    return new ParsedDocument(TextDocument.create(uri, 'dimacs', 0, text));
  }

  get parsed(): ParseResult {
    return (this.result ??= parse(this.text, { fileName: this.uri }));
  }

  get formula(): Formula {
    return this.parsed.formula;
  }

  get isDimacs(): boolean {
    return !OTHER_FORMATS.has(this.parsed.refusal?.cause ?? '');
  }

  get hasError(): boolean {
    return this.parsed.problems.some((problem) => problem.severity === 'error');
  }

  /** The line breaks and the header's count may then be all that shows what was meant, such as a forgotten 0. */
  get isInDoubt(): boolean {
    return this.hasError || this.parsed.problems.some(({ code }) => code === 'run-on-clause');
  }

  get lineCount(): number {
    return this.source.lineCount;
  }

  get end(): Position {
    return this.source.positionAt(this.text.length);
  }

  get lineEnding(): string {
    return this.text[this.line(0).length] === '\r' && this.text[this.line(0).length + 1] === '\n'
      ? '\r\n'
      : '\n';
  }

  /** Without its line ending. */
  line(line: number): string {
    const start = this.source.offsetAt({ line, character: 0 });
    let end = this.source.offsetAt({ line: line + 1, character: 0 });
    while (end > start && (this.text[end - 1] === '\n' || this.text[end - 1] === '\r')) end--;
    return this.text.slice(start, end);
  }

  rangeOfLine(line: number): Range {
    return Range.create(line, 0, line, this.line(line).length);
  }

  edited(edits: TextEdit[]): ParsedDocument {
    return ParsedDocument.of(this.uri, TextDocument.applyEdits(this.source, edits));
  }
}

/** Makes a function of a document run once a version. */
export function perVersion<Result>(compute: (document: ParsedDocument) => Result): typeof compute {
  const results = new WeakMap<ParsedDocument, Result>();
  return (document) => {
    if (!results.has(document)) results.set(document, compute(document));
    return results.get(document) as Result;
  };
}

/** For work that rewrites the formula, and so must know what it means. */
export function requireOneMeaning(document: ParsedDocument): void {
  const error = document.parsed.problems.find((problem) => problem.severity === 'error');
  if (error)
    throw new Declined(`Correct the error on line ${error.range.start.line + 1} first. ${error.message}`);
  if (!document.isDimacs) throw new Declined(document.parsed.refusal?.message);
}
