import { TextEdit, type Position, type Range } from 'vscode-languageserver-types';
import { variablesNamed } from '../../dimacs/names/lookup';
import { printable, quoted } from '../../dimacs/text';
import { writeNameComment } from '../../dimacs/write';
import { Declined, type ParsedDocument } from '../document';
import { respell } from '../expression/respell';
import { mentionAt, mentionsOutsideConstraints, type Mention } from '../source/mentions';
import { contains } from '../source/positions';
import { declareNames } from './declare';
import { headingFor } from './insert-constraint';

export function prepareRename(
  document: ParsedDocument,
  position: Position,
): { range: Range; placeholder: string } {
  const { literal, range, nameRange } = requireMention(document, position);
  const placeholder = document.formula.names.byVariable.get(Math.abs(literal)) ?? 'Name';
  return { range: nameRange && contains(nameRange, position) ? nameRange : range, placeholder };
}

/** Changes the name in its comment, in the file's own convention, or writes a comment if there is none. */
export function rename(document: ParsedDocument, position: Position, typed: string): TextEdit[] {
  const variable = Math.abs(requireMention(document, position).literal);
  const name = typed.trim();
  if (!name || printable(name) !== name) throw new Declined('A name is one line of visible text.');
  if (/^-?\d+$/.test(name)) throw new Declined('Rename gives a variable a name, which must not be a number.');
  const { names } = document.formula;
  const other = variablesNamed(names, name).find((one) => one !== variable);
  if (other) throw new Declined(`Variable ${other} is already named ${quoted(name)}.`);
  // What counts as a name depends on the whole file, so only reading it back can tell.
  const headings = renameInHeadings(document, variable, name);
  const ways = waysToName(document, variable, name).map((way) => [...way, ...headings]);
  const edits = ways.find((way) => {
    const after = document.edited(way).formula.names.byVariable;
    return after.get(variable) === name && after.size >= names.byVariable.size;
  });
  if (!edits)
    throw new Declined(`${quoted(name)} would not be read back as the name of variable ${variable}.`);
  return edits;
}

function waysToName(document: ParsedDocument, variable: number, name: string): TextEdit[][] {
  const line = document.formula.names.lines.get(variable);
  const nameRange = line === undefined ? undefined : mentionsOutsideConstraints(document, line)[0]?.nameRange;
  if (!nameRange) return [declareNames(document, [[variable, name]])];
  const wholeLine = document.rangeOfLine(nameRange.start.line);
  return [
    [TextEdit.replace(nameRange, name)],
    [TextEdit.replace(wholeLine, writeNameComment(variable, name))],
  ];
}

/** A heading that is a constraint, as Insert Constraint writes it, titles its clauses in a core. Prose stays. */
function renameInHeadings(document: ParsedDocument, variable: number, name: string): TextEdit[] {
  const { names, headings } = document.formula;
  const oldName = names.byVariable.get(variable);
  if (oldName === undefined) return [];
  const isName = (word: string): boolean => variablesNamed(names, word).length === 1;
  return headings.flatMap(({ line }) => {
    const comment = /^c\s+(.*)/.exec(document.line(line))?.[1];
    const text = comment?.includes(oldName) && respell(comment, oldName, name, isName);
    return text ? TextEdit.replace(document.rangeOfLine(line), headingFor(text)) : [];
  });
}

function requireMention(document: ParsedDocument, position: Position): Mention {
  const mention = mentionAt(document, position);
  if (!mention) throw new Declined('Put the cursor on a variable to name it.');
  return mention;
}
