import { TextEdit } from 'vscode-languageserver-types';
import { isData, readCandidate } from '../../dimacs/names/forms';
import type { HeaderNumbers } from '../../dimacs/parse-result';
import { counted, listed, quoted } from '../../dimacs/text';
import { writeComment } from '../../dimacs/write';
import { Declined, type ParsedDocument } from '../document';
import { resolveConstraint, type Resolved } from '../expression/resolve';
import { byPlace, insertLines } from '../source/text-edits';
import { declareNames } from './declare';
import { firstLineForClauses, setHeader } from './header';

const SHOWN_NAMES = 8;

export interface Insertion {
  edits: TextEdit[];
  /** The line below the new clauses, once the edits are made. */
  lineAfter: number;
}

export function previewConstraint(
  document: ParsedDocument,
  text: string,
): { message: string; isSuspicious: boolean } {
  const { clauses, newNames, helpers } = resolve(document, text);
  const names = [...newNames.values()];
  const known = new Map(
    Array.from(document.formula.names.byVariable.values(), (name) => [name.toLowerCase(), name]),
  );
  const twin = names.map((name) => known.get(name.toLowerCase())).find(Boolean);
  const sentences = [
    `Adds ${counted(clauses.length, 'clause')}${helpers.length > 0 ? `, with ${counted(helpers.length, 'helper variable')}` : ''}.`,
    names.length > 0 && `New: ${listed(names.slice(0, SHOWN_NAMES).map(quoted), names.length)}.`,
    twin && `Did you mean ${quoted(twin)}?`,
  ];
  return { message: sentences.filter(Boolean).join(' '), isSuspicious: twin !== undefined };
}

/** Adds the clauses of a typed constraint under a heading, at the end of the section that holds the line. */
export function insertConstraint(document: ParsedDocument, text: string, line = Infinity): Insertion {
  return addClauses(document, resolve(document, text), insertionLine(document, line), [headingFor(text)]);
}

export function resolve(document: ParsedDocument, text: string): Resolved {
  const { refusal } = document.parsed;
  if (refusal && !['empty', 'text', 'error'].includes(refusal.cause)) {
    throw new Declined('Constraints can be inserted only into a formula that Clausal solves.');
  }
  const resolved = resolveConstraint(document, text);
  if (resolved.clauses.length === 0) throw new Declined('This is always true, so it needs no clauses.');
  if (resolved.clauses.some((clause) => clause.length === 0)) throw new Declined('This can never be true.');
  return resolved;
}

export function addClauses(
  document: ParsedDocument,
  resolved: Resolved,
  line: number,
  comments: string[],
): Insertion {
  const numbers = newHeader(document, resolved);
  const prefix = prefixOf(document, numbers);
  const needsHeader = document.parsed.header !== undefined || numbers.dialect !== 'wcnf';
  const lines = [...comments, ...resolved.clauses.map((clause) => `${prefix}${clause.join(' ')} 0`)];
  const helpers = resolved.helpers.map((variable): [number, string] => [variable, `helper_${variable}`]);
  const others = [
    ...closeLastClause(document, line),
    ...declareNames(document, [...resolved.newNames, ...helpers]),
    ...(needsHeader ? setHeader(document, numbers) : []),
  ];
  const above = others.filter(({ range }) => range.start.line <= line);
  const added = above.reduce((sum, { newText }) => sum + newText.split('\n').length - 1, 0);
  const edits = [...others, ...insertLines(document, line, lines)].sort(byPlace);
  return { edits, lineAfter: line + added + lines.length };
}

/** What stands before each new clause: its group, or in MaxSAT the mark of a hard clause. */
function prefixOf({ parsed, formula }: ParsedDocument, { dialect, extra }: HeaderNumbers): string {
  if (dialect === 'gcnf') return `{${extra}} `;
  if (formula.dialect !== 'wcnf') return '';
  if (!parsed.header) return 'h ';
  if (parsed.header.dialect === 'wcnf' && extra !== undefined) return `${extra} `;
  throw new Declined(
    'This file has no way to mark a hard clause. Give it a header "p wcnf" with a top weight.',
  );
}

/** A GCNF file gets a new group. In a file in doubt, what the header declares is evidence, and is kept. */
function newHeader(document: ParsedDocument, { clauses, variableCount }: Resolved): HeaderNumbers {
  const { header, correctHeader } = document.parsed;
  const { dialect, format, constraints = 0, extra } = (document.isInDoubt && header) || correctHeader;
  return {
    dialect,
    format,
    variables: variableCount,
    constraints: constraints + clauses.length,
    extra: dialect === 'gcnf' ? String(Number(correctHeader.extra ?? 0) + 1) : extra,
  };
}

function closeLastClause({ parsed, hasError }: ParsedDocument, line: number): TextEdit[] {
  const end = parsed.problems.find(({ code }) => code === 'unclosed-clause')?.range.end;
  return end && !hasError && end.line < line ? [TextEdit.insert(end, ' 0')] : [];
}

/** Parentheses keep `3 & Rain` or `Rain -> 3` from being read as a name. */
export function headingFor(text: string): string {
  const heading = text.replace(/\s+/g, ' ').trim();
  const isMisread = isData(heading) || readCandidate({ text: heading }) || /\s(TRUE|FALSE)$/.test(heading);
  return writeComment(isMisread ? `(${heading})` : heading);
}

/** A heading titles all clauses up to the next one, so a new one can't go in the middle of a section. */
function insertionLine(document: ParsedDocument, cursor: number): number {
  const { headings, constraintCount, positions } = document.formula;
  const next = cursor < headings[0]?.line ? undefined : headings.find(({ line }) => line > cursor);
  const last = (next?.firstConstraint ?? constraintCount) - 1;
  const earliest = last >= 0 ? positions.endLines[last] + 1 : firstLineForClauses(document);
  const latest = Math.min(
    next?.line ?? Infinity,
    document.parsed.trailerLine ?? Infinity,
    document.lineCount - 1,
  );
  return cursor > earliest && cursor <= latest && !document.line(cursor).trim() ? cursor : earliest;
}
