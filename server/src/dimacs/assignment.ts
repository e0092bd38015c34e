/** Values for variables, whole or partial: a solver's output, or what a user pastes. */
import { resolveLiteral, splitWords, type Vocabulary } from './assumptions';
import { describeVariable } from './describe';
import { noNames, variablesNamed } from './names/lookup';
import { decodeText } from './text';

export interface Assignment {
  /** What the text claims, if it has an `s` line or MiniSat's first line. */
  status?: 'sat' | 'unsat' | 'unknown';
  /** In the order given, each variable at most once. */
  literals: number[];
  error?: undefined;
}

const STATUS_LINE =
  /^[ \t]*(?:s[ \t]+)?(SAT(?:ISFIABLE)?|UNSAT(?:ISFIABLE)?|UNKNOWN|INDET(?:ERMINATE)?)[ \t]*$/im;
const VALUE_LINE = /^[ \t]*v[ \t]+-?\d/m;
const PAIR = /^(.*[^\s=:,;])(?:\s*[=:,;]\s*|\s+)(true|false|1|0),?$/i;
const PLAIN_NUMBERS = /^[-\d \t]*$/;

/**
 * Reads `s` and `v` lines in any order, MiniSat's result file, literals by number or name, a list such as
 * `[1, -2]`, and lines such as `Rain = true`. Around `v` lines, all else is taken for the solver's log.
 */
export function parseAssignment(
  input: string | Uint8Array,
  vocabulary: Vocabulary,
): Assignment | { error: string } {
  const text = typeof input === 'string' ? input.replace(/^\ufeff/, '') : decodeText(input);
  const status = statusOf(text, vocabulary);
  if (status === 'unsat' || status === 'unknown') return { status, literals: [] };
  const onlyValueLines = VALUE_LINE.test(text) || /^s[ \t]+SATISFIABLE/m.test(text);
  const values = new Values(vocabulary);
  let lineNumber = 0;
  for (const [line] of text.matchAll(/[^\r\n]*(?:\r\n?|\n|$)/g)) {
    lineNumber++;
    const content = line.trim();
    const isValueLine = /^v\s/.test(content) && onlyValueLines;
    if (!isValueLine && (onlyValueLines || isSkipped(content, status, vocabulary))) continue;
    const error = values.read(isValueLine ? content.slice(2) : content);
    if (error) return { error: `Line ${lineNumber}: ${error}` };
  }
  if (status || values.literals.length > 0) return { status, literals: values.literals };
  return { error: 'There are no values here. Give literals such as 1 -2 Rain, or the output of a solver.' };
}

function isName(word: string, { names }: Vocabulary): boolean {
  return !!names && variablesNamed(names, word).length > 0;
}

function statusOf(text: string, vocabulary: Vocabulary): Assignment['status'] {
  const match = /^s[ \t]+((?:UN)?SATISFIABLE|UNKNOWN)\b/m.exec(text) ?? STATUS_LINE.exec(text);
  if (!match || isName(match[0].trim(), vocabulary)) return undefined;
  const word = match[1].toUpperCase();
  if (word.startsWith('SAT')) return 'sat';
  return word.startsWith('UNSAT') ? 'unsat' : 'unknown';
}

function isSkipped(line: string, status: Assignment['status'], vocabulary: Vocabulary): boolean {
  if (status && STATUS_LINE.test(line)) return true;
  if (/^c(\s|$)/.test(line)) return status !== undefined || !isName('c', vocabulary);
  return /^(#|\/\/|[[\]{}]$)/.test(line) && !isName(line.split(/\s/, 1)[0], vocabulary);
}

class Values {
  readonly literals: number[] = [];
  private readonly signs: Int8Array;

  constructor(private readonly vocabulary: Vocabulary) {
    this.signs = new Int8Array(vocabulary.variableCount + 1);
  }

  /** Returns what is wrong with the line, if anything. */
  read(line: string): string | undefined {
    if (PLAIN_NUMBERS.test(line)) return this.readWords(line.split(/[ \t]+/));
    const paired = this.pairedLiteral(line);
    if (paired !== undefined) return this.add(paired);
    const isList = /^[[(]/.test(line)
      ? /[\])],?$/.test(line) || !/[\])]/.test(line)
      : /^[-\d\s,]+\]$/.test(line);
    const items = isList && !isName(line, this.vocabulary) ? line.replace(/^[[(]|[\])],?$/g, '') : line;
    return this.readWords(splitWords(items, this.vocabulary));
  }

  /** `Rain = 0` is a pair, but `Rain 0` and `3,0` are a literal and its closing 0. */
  private pairedLiteral(line: string): number | undefined {
    const pair = line.length < 1000 ? PAIR.exec(line) : null;
    if (!pair || isName(line, this.vocabulary)) return undefined;
    const [, subject, value] = pair;
    if (value.length === 1 && !/[=:]/.test(line.slice(subject.length))) return undefined;
    const literal = resolveLiteral(subject.replace(/^"(\d+)"$/, '$1'), this.vocabulary);
    if (typeof literal === 'string') return undefined;
    return /^[t1]/i.test(value) ? literal : -literal;
  }

  private readWords(words: string[]): string | undefined {
    for (const word of words) {
      if (word === '' || word === '0') continue;
      const error = this.readWord(word);
      if (error) return error;
    }
    return undefined;
  }

  private readWord(word: string): string | undefined {
    const plain = Number.parseInt(word, 10);
    if (plain && Math.abs(plain) < this.signs.length && String(plain) === word) return this.add(plain);
    const literal = this.pairedLiteral(word) ?? resolveLiteral(word, this.vocabulary);
    return typeof literal === 'string' ? literal : this.add(literal);
  }

  private add(literal: number): string | undefined {
    const variable = Math.abs(literal);
    if (this.signs[variable] === -Math.sign(literal)) {
      const name = describeVariable({ names: this.vocabulary.names ?? noNames() }, variable);
      return `Variable ${name} is given as both true and false.`;
    }
    if (this.signs[variable] === 0) this.literals.push(literal);
    this.signs[variable] = Math.sign(literal);
    return undefined;
  }
}
