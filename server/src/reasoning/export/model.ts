/** A model in the forms that other programs read. Each comes in pieces, since it may have millions of values. */
import { describeVariable } from '../../dimacs/describe';
import type { BitVector, Formula } from '../../dimacs/formula';
import { valueOf } from '../../solver/check-model';
import type { Model } from '../question';

/** For `v` lines: the literal of each variable, or of the given ones. */
export function modelLiterals(model: Model, variables?: Int32Array): Int32Array {
  if (variables) return variables.map((variable) => variable * model[variable]);
  return new Int32Array(model.length - 1).map((_, index) => (index + 1) * model[index + 1]);
}

/** A CBMC bit vector as a number, read both as unsigned and in two's complement. A bit without a literal is 0. */
export function wordValue({ bits }: BitVector, model: Model): { unsigned: bigint; signed: bigint } {
  const digits = bits.map((bit) => Number(typeof bit === 'number' ? valueOf(model, bit) > 0 : bit));
  const unsigned = BigInt(`0b0${digits.reverse().join('')}`);
  return { unsigned, signed: BigInt.asIntN(bits.length, unsigned) };
}

/** `NAME = VALUE` for each name whose variables are all among the literals. A word stands for its bits. */
export function* namedValues(formula: Formula, literals: Int32Array): Iterable<string> {
  const { byVariable, lines, bitVectors, aliases = [] } = formula.names;
  const model = new Int8Array(literals.reduce((most, literal) => Math.max(most, Math.abs(literal)), 0) + 1);
  for (const literal of literals) model[Math.abs(literal)] = Math.sign(literal);
  const words = bitVectors.filter(
    ({ bits }) =>
      bits.some((bit) => bit !== null) &&
      bits.every((bit) => typeof bit !== 'number' || valueOf(model, bit) !== 0),
  );
  const wordLines = new Set<number | undefined>(words.map(({ line }) => line));
  for (const literal of literals) {
    const variable = Math.abs(literal);
    const name = byVariable.get(variable);
    if (name === undefined || wordLines.has(lines.get(variable))) continue;
    const isAlias = name.startsWith('¬') && formula.names.aliases?.get(name.slice(1)) === -variable;
    if (!isAlias) yield `${describeVariable(formula, variable)} = ${literal > 0}`;
  }
  for (const [name, literal] of aliases)
    if (valueOf(model, literal) !== 0) yield `${name} = ${valueOf(model, literal) > 0}`;
  for (const word of words) yield `${word.name} = ${describeWord(word, model)}`;
}

function describeWord(word: BitVector, model: Model): string {
  const { unsigned, signed } = wordValue(word, model);
  if (word.bits.length === 1) return String(unsigned === 1n);
  const remarks = [
    ...(signed < 0n ? [`signed ${signed}`] : []),
    ...(word.bits.includes(null) ? ['with its ? bits as 0'] : []),
  ];
  return remarks.length > 0 ? `${unsigned} (${remarks.join(', ')})` : `${unsigned}`;
}

/** `{ variables: [{ variable, name?, value }], bitVectors: [{ name, width, unsigned, signed }] }`. */
export function* modelAsJson({ names }: Formula, model: Model): Iterable<string> {
  yield '{\n  "variables": [';
  for (let variable = 1; variable < model.length; variable++) {
    const entry = { variable, name: names.byVariable.get(variable), value: model[variable] > 0 };
    yield `${variable > 1 ? ',' : ''}\n    ${JSON.stringify(entry)}`;
  }
  yield '\n  ],\n  "bitVectors": [';
  for (const [index, vector] of names.bitVectors.entries()) {
    const { unsigned, signed } = wordValue(vector, model);
    // As strings, since a JSON number loses digits past 2^53.
    const entry = {
      name: vector.name,
      width: vector.bits.length,
      unsigned: `${unsigned}`,
      signed: `${signed}`,
    };
    yield `${index > 0 ? ',' : ''}\n    ${JSON.stringify(entry)}`;
  }
  yield '\n  ]\n}\n';
}

/** The columns are variable, name and value. A bit vector has no variable, and its unsigned value. */
export function* modelAsCsv({ names }: Formula, model: Model): Iterable<string> {
  yield 'variable,name,value\r\n';
  for (let variable = 1; variable < model.length; variable++) {
    yield `${variable},${csvText(names.byVariable.get(variable) ?? '')},${model[variable] > 0}\r\n`;
  }
  for (const vector of names.bitVectors)
    yield `,${csvText(vector.name)},${wordValue(vector, model).unsigned}\r\n`;
}

/** A spreadsheet runs a cell that starts like a formula, quoted or not. An apostrophe makes it text. */
export function csvText(text: string): string {
  const inert = /^\s*[=+\-@＝＋－＠]/.test(text) || /^[\t\r\n]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
