/**
 * A heading that starts or ends with `PATH:LINE` says where the generator made the clauses below it:
 * `c roster.py:41 nobody works two nights in a row`. The path is only text here, and may name no file.
 */

export interface Origin {
  /** As the comment has it. */
  file: string;
  /** From 1, as in the comment. So is the column. */
  line: number;
  column?: number;
}

export interface OriginInHeading extends Origin {
  /** `PATH:LINE` or `PATH:LINE:COLUMN`, and where it starts in the heading. */
  text: string;
  start: number;
  /** The rest of the heading. */
  title: string;
}

const PLACE = String.raw`\.[A-Za-z][\w+]{0,11}):([1-9]\d{0,8})(?::(\d{1,9}))?`;
/** A path may have spaces where its start is plain to see: after a bracket, or at a root. */
const AT_START = [
  String.raw`^([([])(([^()[\]]+?${PLACE})[)\]]`,
  String.raw`^()(((?:\.{0,2}[\\/]|[A-Za-z]:[\\/]).*?${PLACE})(?![^\s:,])`,
  String.raw`^()((\S+?${PLACE})(?![^\s:,])`,
].map((source) => new RegExp(source));
const AT_END = [
  String.raw`([([])(([^\s()[\]]+${PLACE})[)\]]$`,
  String.raw`([([])(([^\s()[\]\\/]*[\\/][^()[\]]+${PLACE})[)\]]$`,
  String.raw`(^|\s)(([^\s([]\S*${PLACE})(?=[)\]]?$)`,
].map((source) => new RegExp(source));
/** `https://example.org:8080` has the form, but is a server's address. */
const HOST = /^[a-z]+:\/\/[^/]*$/i;
const LONGEST_PATH = 500;

export function readOrigin(heading: string): OriginInHeading | undefined {
  if (!/:\d/.test(heading)) return undefined;
  const tail = Math.max(0, heading.length - LONGEST_PATH);
  for (const form of [...AT_START, ...AT_END]) {
    const offset = AT_START.includes(form) ? 0 : tail;
    const match = form.exec(heading.slice(offset, offset + LONGEST_PATH));
    if (!match || HOST.test(match[3])) continue;
    const [whole, before, text, file, line, column] = match;
    const from = offset + match.index;
    const rest = heading.slice(0, from) + heading.slice(from + whole.length);
    const title = rest.replace(/^[\s:,–—-]+/, '').trimEnd();
    const origin = { file, line: Number(line), text, start: from + before.length, title };
    return column === undefined ? origin : { ...origin, column: Number(column) };
  }
  return undefined;
}

/** `roster.py:41`. */
export function writeOrigin({ file, line }: Origin): string {
  return `${file}:${line}`;
}

/** A place in the generator that a part of the core came from. */
export interface CoreOrigin extends Origin {
  /** What its headings say, each once. */
  titles: string[];
  constraintCount: number;
  /** Of the first of those constraints in the DIMACS file, from 0. */
  firstLine: number;
}

/** What a heading is known by when its generator's lines move: its text without the origin, if it has any. */
export function titleOfHeading(heading: string): string {
  return readOrigin(heading)?.title || heading;
}
