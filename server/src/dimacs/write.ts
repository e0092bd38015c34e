/** DIMACS output. What may be large comes in chunks of bytes, since no string holds over 512 MB. */
import { ByteWriter } from './byte-writer';
import { writeDecimal, writeRational, writeWhole } from './exact-numbers';
import {
  ConstraintKind,
  kindOf,
  literalsOf,
  rowCount,
  weightsOf,
  type ClauseWeights,
  type ClauseList,
  type Formula,
} from './formula';
import { writeNameComment } from './names/forms';
import type { HeaderNumbers } from './parse-result';

export { writeNameComment };

export type Chunks = Iterable<Uint8Array>;

const SPACE = 0x20;
const NEWLINE = 0x0a;
const LINE_WIDTH = 78;

export function writeHeader({ dialect, format, variables, constraints, extra }: HeaderNumbers): string {
  if (dialect === 'inccnf') return 'p inccnf';
  const words = [
    'p',
    dialect === 'qdimacs' || dialect === 'cnf' ? (format ?? 'cnf') : dialect,
    variables,
    constraints,
    extra,
  ];
  return words.filter((word) => word !== undefined).join(' ');
}

export function writeComment(text: string): string {
  return `c ${text.replace(/[\r\n]+/g, ' ')}`.trimEnd();
}

/** One constraint in the formula's dialect, without a line end or a MaxSAT weight. */
export function writeConstraint(formula: Formula, index: number): string {
  const group = formula.groups ? `{${formula.groups[index]}} ` : '';
  const literals = literalsOf(formula, index);
  const body = literals.length > 0 ? `${literals.join(' ')} ` : '';
  const bound = formula.bounds?.[index];
  switch (kindOf(formula, index)) {
    case ConstraintKind.Clause:
      return `${group}${body}0`;
    case ConstraintKind.Xor:
      return `${group}x ${body}0`;
    case ConstraintKind.AtMost:
      return `${group}${body}<= ${bound}`;
    case ConstraintKind.AtLeast:
      return formula.dialect === 'knf' ? `${group}k ${bound} ${body}0` : `${group}${body}>= ${bound}`;
    case ConstraintKind.WeightedAtMost:
      return group + writeWeighted(formula, index, '<=');
    case ConstraintKind.WeightedAtLeast:
      return group + writeWeighted(formula, index, '>=');
  }
}

function writeWeighted(formula: Formula, index: number, relation: string): string {
  const weights = weightsOf(formula, index);
  const terms = Array.from(
    literalsOf(formula, index),
    (literal, at) => `${writeWhole(weights[at])}*${literal} `,
  );
  return `w ${terms.join('')}${relation} ${writeWhole(formula.weightBounds?.[index] ?? 0)}`;
}

/** Plain CNF that every solver reads. The comments, given without their `c`, go above the header. */
export function* writeClauses(list: ClauseList, comments: Iterable<string> = []): Chunks {
  const writer = new ByteWriter();
  for (const comment of comments) {
    writer.text(`${writeComment(comment)}\n`);
    if (writer.isFull) yield writer.take();
  }
  writer.text(`p cnf ${list.variableCount} ${rowCount(list)}\n`);
  const { literals, offsets } = list;
  for (let row = 0; row + 1 < offsets.length; row++) {
    for (let at = offsets[row]; at < offsets[row + 1]; at++) writer.number(literals[at], SPACE);
    writer.number(0, NEWLINE);
    if (writer.isFull) yield writer.take();
  }
  yield writer.take();
}

export interface Selection {
  /** Indices of the constraints to write, ascending. Default: all. */
  constraints?: ArrayLike<number>;
  /** Names every variable, and not only those that the chosen constraints use. */
  namesAll?: boolean;
  /** Written as unit clauses at the end. */
  assumptions?: readonly number[];
  /** Lines for the top of the file, without their `c`. */
  comments?: readonly string[];
}

/** A formula, or a part such as a core, with its dialect, numbering, names and headings. Queries are left out. */
export function* writeFormula(formula: Formula, selection: Selection = {}): Chunks {
  const writer = new ByteWriter();
  for (const line of formulaLines(formula, selection)) {
    writer.text(`${line}\n`);
    if (writer.isFull) yield writer.take();
  }
  yield writer.take();
}

function* formulaLines(formula: Formula, selection: Selection): Iterable<string> {
  const { assumptions = [], comments = [] } = selection;
  const constraints = selection.constraints ?? new Int32Array(formula.constraintCount).map((_, at) => at);
  yield* comments.map(writeComment);
  yield* nameLines(formula, selection);
  if (formula.projection) yield `c p show ${[...formula.projection, 0].join(' ')}`;
  // A part of a formula has another count, so it gets no weights for counting.
  if (!selection.constraints) yield* countingLines(formula);
  const { clauseWeights } = formula;
  const top = clauseWeights && topWeight(clauseWeights);
  const weighed = (index?: number): string => {
    if (!clauseWeights) return '';
    const { isHard, scaled, decimals } = clauseWeights;
    return `${index === undefined || isHard[index] ? top : writeDecimal({ units: scaled[index], decimals })} `;
  };
  yield writeHeader({
    dialect: formula.dialect === 'inccnf' ? dialectWithoutQueries(formula) : formula.dialect,
    variables: formula.variableCount,
    constraints: constraints.length + assumptions.length,
    extra: top ?? formula.groups?.reduce((last, group) => Math.max(last, group), 0).toString(),
  });
  for (const { isUniversal, variables } of formula.quantifiers ?? [])
    yield [isUniversal ? 'a' : 'e', ...variables, 0].join(' ');
  let nextHeading = 0;
  for (let at = 0; at < constraints.length; at++) {
    const previous = nextHeading;
    while (formula.headings[nextHeading]?.firstConstraint <= constraints[at]) nextHeading++;
    if (nextHeading > previous) yield writeComment(formula.headings[nextHeading - 1].text);
    yield weighed(constraints[at]) + writeConstraint(formula, constraints[at]);
  }
  if (assumptions.length > 0) yield 'c Assumptions';
  for (const literal of assumptions) yield `${formula.groups ? '{0} ' : weighed()}${literal} 0`;
}

/** The least whole weight that marks a hard clause: more than all soft clauses together. */
function topWeight({ scaled, decimals }: ClauseWeights): string {
  let sum = 0n;
  for (const weight of scaled) sum += weight < 0n ? -weight : weight;
  return String(sum / 10n ** BigInt(decimals) + 1n);
}

/** The weights and the factor for a model counter, as comments in the Model Counting Competition's form. */
export function* countingLines({
  literalWeights,
  countFactor,
  variableCount,
  projection,
}: Formula): Iterable<string> {
  const shown = projection && new Set(projection);
  for (let variable = 1; literalWeights && variable <= variableCount; variable++) {
    for (const literal of [variable, -variable]) {
      const weight = literalWeights.byLiteral.get(literal);
      if (weight || (literalWeights.convention === 'cachet' && shown?.has(variable) !== false))
        yield `c p weight ${literal} ${weight ? writeRational(weight) : '0.5'} 0`;
    }
  }
  if (countFactor) yield `c MUST MULTIPLY BY ${writeRational(countFactor)} 0`;
}

function dialectWithoutQueries(formula: Formula): 'cnf' | 'cnf+' {
  return formula.kinds?.some((kind) => kind >= ConstraintKind.AtMost) ? 'cnf+' : 'cnf';
}

/** A part of a formula names only the variables that it uses. */
function* nameLines(
  formula: Formula,
  { constraints, assumptions = [], namesAll }: Selection,
): Iterable<string> {
  const used = new Uint8Array(formula.variableCount + 1).fill(constraints && !namesAll ? 0 : 1);
  for (let at = 0; constraints && at < constraints.length; at++)
    for (const literal of literalsOf(formula, constraints[at])) used[Math.abs(literal)] = 1;
  for (const literal of assumptions) used[Math.abs(literal)] = 1;
  for (let variable = 1; variable < used.length; variable++) {
    const name = used[variable] ? formula.names.byVariable.get(variable) : undefined;
    if (name !== undefined) yield writeNameComment(variable, name);
  }
}

/** `v` lines closed by 0. With a `lineWidth` of Infinity there is one line. */
export function* writeValues(values: ArrayLike<number>, lineWidth = LINE_WIDTH): Chunks {
  const writer = new ByteWriter();
  let width = 0;
  for (let at = 0; at <= values.length; at++) {
    if (width > lineWidth - 10) {
      writer.endLine();
      width = 0;
    }
    if (writer.isFull) yield writer.take();
    const before = writer.size;
    if (width === 0) {
      writer.character(0x76);
      writer.character(SPACE);
    }
    writer.number(at < values.length ? values[at] : 0, SPACE);
    width += writer.size - before;
  }
  writer.endLine();
  yield writer.take();
}

export function toText(chunks: Chunks): string {
  const decoder = new TextDecoder();
  return Array.from(chunks, (chunk) => decoder.decode(chunk, { stream: true })).join('');
}
