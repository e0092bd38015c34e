import { MarkupKind, type Hover, type Position } from 'vscode-languageserver-types';
import { describeConstraint } from '../../dimacs/describe';
import { firstWhere } from '../../dimacs/first-where';
import { ConstraintKind, kindOf, type Formula } from '../../dimacs/formula';
import { variablesNamed } from '../../dimacs/names/lookup';
import { counted, printable, withCommas } from '../../dimacs/text';
import type { VariableInModel } from '../../protocol/pages';
import { writeShare } from '../../protocol/shares';
import { meaningOfHelper } from '../../reasoning/describing/helper';
import { perVersion, type ParsedDocument } from '../document';
import { rowsOfEntry, type Reading } from '../reading';
import { mentionAt } from '../source/mentions';
import { constraintAt, rangeOfConstraint } from '../source/positions';

/** Reads a model, which may be on another thread. */
export type ValueOf = (variable: number) => VariableInModel | Promise<VariableInModel>;

/** How often each literal occurs, at the index `variableCount + literal`. */
const occurrencesOf = perVersion(({ formula }) => {
  const { literals, variableCount } = formula;
  const counts = new Int32Array(2 * variableCount + 1);
  const end = formula.offsets[formula.constraintCount];
  for (let at = 0; at < end; at++) counts[variableCount + literals[at]]++;
  return counts;
});

/** Builds the tables that a hover reads, so that the first one after an edit need not. */
export function prepareHover(document: ParsedDocument): void {
  occurrencesOf(document);
  variablesNamed(document.formula.names, '');
  document.line(0);
}

export async function hover(
  document: ParsedDocument,
  position: Position,
  valueOf?: ValueOf,
  reading?: Reading,
): Promise<Hover | null> {
  const { formula } = document;
  const mention = mentionAt(document, position);
  const index = constraintAt(formula, position);
  const range = mention?.range ?? (index === undefined ? undefined : rangeOfConstraint(formula, index));
  if (!range) return null;
  const paragraphs: string[] = [];
  if (mention) {
    const found = await valueOf?.(Math.abs(mention.literal));
    paragraphs.push(aboutLiteral(document, mention.literal, found ?? {}));
  }
  if (index !== undefined) paragraphs.push(aboutConstraint(formula, index));
  if (index !== undefined && reading)
    paragraphs.push(...aboutWhole(formula, reading, index, mention?.literal));
  return { range, contents: { kind: MarkupKind.Markdown, value: paragraphs.join('\n\n---\n\n') } };
}

function aboutLiteral(document: ParsedDocument, literal: number, { value, share }: VariableInModel): string {
  const { names, variableCount } = document.formula;
  const variable = Math.abs(literal);
  const name = names.byVariable.get(variable);
  const [positive, negative] = [variable, -variable].map(
    (own) => occurrencesOf(document)[variableCount + own] ?? 0,
  );
  const lines = [
    `**Variable ${variable}**${name === undefined ? '' : `: ${code(name)}`}`,
    positive + negative === 0
      ? 'Occurs in no clause.'
      : `Occurs ${counted(positive, 'time')} positive and ${counted(negative, 'time')} negative.`,
  ];
  if (value !== undefined) {
    lines.push(`**${value}** in the current model${literal < 0 ? `, so ${literal} is ${!value}` : ''}.`);
  }
  if (share !== undefined)
    lines.push(
      `It is true in ${writeShare(share)} of models${document.formula.literalWeights ? ', by weight' : ''}.`,
    );
  return lines.join('\n\n');
}

function aboutConstraint(formula: Formula, index: number): string {
  const noun = kindOf(formula, index) === ConstraintKind.Clause ? 'Clause' : 'Constraint';
  const group = formula.groups ? `, in group ${formula.groups[index]}` : '';
  return `**${noun} ${withCommas(index + 1)}**${group}: ${code(describeConstraint(formula, index))}`;
}

/** The recovered constraint that the clause is a part of and, if the literal is its helper, what that stands for. */
function aboutWhole(formula: Formula, reading: Reading, row: number, literal = 0): string[] {
  const entry = reading.entries.find((each) => {
    const rows = rowsOfEntry(reading, each);
    return rows[firstWhere(rows.length, (at) => rows[at] >= row)] === row;
  });
  if (!entry || entry.encoding === 'written out') return [];
  const lines = [
    `**${entry.end - entry.start > 1 ? 'Part of' : 'That is'}** ${code(entry.meaning)} (${entry.form})`,
  ];
  const variable = Math.abs(literal);
  if (variable > 0 && !entry.literals.concat(entry.when).some((each) => Math.abs(each) === variable)) {
    const meaning = meaningOfHelper(formula, { ...entry, rows: [...rowsOfEntry(reading, entry)] }, variable);
    lines.push(
      `Variable ${variable} is one of its helpers.${meaning ? ` ${meaning.lead} ${code(meaning.logic)}.` : ''}`,
    );
  }
  return [lines.join('\n\n')];
}

/** Nothing inside a code span is Markdown, as long as its fence is longer than any run of backticks in it. */
function code(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const fence = '`'.repeat(longest + 1);
  const padding = longest > 0 ? ' ' : '';
  return fence + padding + printable(text) + padding + fence;
}
