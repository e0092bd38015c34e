/** Literals as users type them: `1 -2 NAME -NAME -"A B"`. */
import type { Formula, Names } from './formula';
import { variablesNamed } from './names/lookup';
import { counted, isTypoOf, listed, quoted } from './text';

/** What typed literals may refer to. A `Formula` is one. */
export interface Vocabulary {
  variableCount: number;
  names?: Names;
}

export type LiteralsOrError = { literals: number[]; error?: undefined } | { error: string };

const NEGATION = /^[-!~¬\u2010-\u2015\u2212]/;
const WORD = /[-!~¬+\u2010-\u2015\u2212]?(?:"(?:[^"\\]|\\.)*"|“[^“”]*”|'[^']*'(?![^\s,;]))|\S+/g;
const QUOTES = /^(?:"(.*)"|“(.*)”|'(.*)')$/s;
const SUGGESTIONS = 5;

/** A closing 0 and commas are allowed, repeats are dropped, and a literal may stand with its negation. */
export function parseAssumptions(text: string, vocabulary: Vocabulary): LiteralsOrError {
  const words = splitWords(text, vocabulary);
  if (words.at(-1) === '0') words.pop();
  const literals = new Set<number>();
  for (const word of words) {
    const literal = resolveLiteral(word, vocabulary);
    if (typeof literal === 'string') return { error: literal };
    literals.add(literal);
  }
  return { literals: [...literals] };
}

/** Commas part words too, except inside a name such as `s_{1,2}`. */
export function splitWords(text: string, { names }: Vocabulary): string[] {
  const isName = (word: string): boolean =>
    !!names && [word, word.slice(1)].some((name) => variablesNamed(names, name).length > 0);
  return (text.match(WORD) ?? []).flatMap((word) => {
    if (!/[,;]/.test(word) || /^.?["“']/.test(word) || isName(word)) return word;
    const bare = word.replace(/[,;]$/, '');
    return isName(bare) ? bare : bare.split(/[,;]/).filter(Boolean);
  });
}

/** One word as a literal, or the message that says why it is none. */
export function resolveLiteral(word: string, vocabulary: Vocabulary): number | string {
  const isSigned = word.length > 1 && (NEGATION.test(word) || word.startsWith('+'));
  if (!isSigned) return resolveVariable(word, vocabulary);
  const variable = resolveVariable(word.slice(1), vocabulary);
  if (typeof variable === 'number') return word.startsWith('+') ? variable : -variable;
  const asWhole = resolveVariable(word, vocabulary);
  return typeof asWhole === 'number' && !/^.\d+$/.test(word) ? asWhole : variable;
}

function resolveVariable(word: string, vocabulary: Vocabulary): number | string {
  if (/^\d+$/.test(word)) return inRange(Number(word), quoted(word), vocabulary);
  const inQuotes = QUOTES.exec(word);
  if (!inQuotes && /^["“]/.test(word)) return `The quote in ${quoted(word)} is not closed.`;
  const name = inQuotes ? (inQuotes[1]?.replace(/\\(["\\])/g, '$1') ?? inQuotes[2] ?? inQuotes[3]) : word;
  const variables = vocabulary.names ? variablesNamed(vocabulary.names, name) : [];
  if (variables.length === 0)
    return vocabulary.names?.aliases?.get(name) ?? unknownName(name, vocabulary.names);
  if (variables.length === 1) return inRange(variables[0], `${quoted(name)} (${variables[0]})`, vocabulary);
  const numbers = listed(variables.slice(0, 20), variables.length);
  return `The name ${quoted(name)} is shared by variables ${numbers}. Use one of the numbers.`;
}

function inRange(variable: number, shown: string, { variableCount }: Vocabulary): number | string {
  if (variable === 0) return '0 is not a literal: variables are numbered from 1.';
  if (variable <= variableCount) return variable;
  return `There is no variable ${shown}: the formula has ${counted(variableCount, 'variable')}.`;
}

function unknownName(name: string, names: Names | undefined): string {
  const unknown = `No variable is named ${quoted(name)}.`;
  if (!names?.byVariable.size) return `${unknown} The file names no variables, so use numbers.`;
  const wanted = name.toLowerCase();
  const similar = [...new Set(names.byVariable.values())]
    .filter((other) => other.toLowerCase().includes(wanted) || isTypoOf(wanted, other.toLowerCase()))
    .sort((one, other) => one.length - other.length)
    .slice(0, SUGGESTIONS);
  if (similar.length === 0) return unknown;
  const advice = similar.some((other) => /\s/.test(other)) ? ' Put a name with spaces in quotes.' : '';
  return `${unknown} Similar: ${similar.map(quoted).join(', ')}.${advice}`;
}

/** A name as it must be typed, in quotes where it needs them. */
function quoteName(name: string): string {
  const isBare = !/[\s,;"“']|^\+|^\d+$/.test(name) && !NEGATION.test(name);
  return isBare ? name : `"${name.replace(/["\\]/g, '\\$&')}"`;
}

/** Text that `parseAssumptions` reads back: by name where the name is unique, and by number otherwise. */
export function writeAssumptions(literals: Iterable<number>, { names }: Pick<Formula, 'names'>): string {
  return Array.from(literals, (literal) => {
    const name = names.byVariable.get(Math.abs(literal));
    if (name === undefined || variablesNamed(names, name).length > 1) return String(literal);
    return `${literal < 0 ? '-' : ''}${quoteName(name)}`;
  }).join(' ');
}
