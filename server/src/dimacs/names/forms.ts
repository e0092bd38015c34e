/** The ways in which one comment may name a variable. Whether it does is decided over the whole file. */

export type Form = 'keyword' | 'step' | 'numberFirst' | 'marked' | 'is' | 'equals' | 'numberLast';

interface Text {
  text: string;
}

export interface Candidate<Source> {
  comment: Source;
  form: Form;
  /** Negative only in CBMC's and bc2cnf's comments. */
  literal: number;
  name: string;
  /** Offsets in the comment's text. */
  numberStart: number;
  numberEnd: number;
  nameStart: number;
  nameEnd: number;
  /** Whether the comment can hardly be anything else, so that it needs no others of its kind around it. */
  isEvident: boolean;
}

/** `12 NAME`, the form of nearly every name. A file may have a million, so it is tried before all else. */
const PLAIN = /^\d+ [a-zA-Z]\S*$/;
const KEYWORD = /^((?:varname|var)\s+)(\d+)(\s*(?:[=:]|->)\s+|\s+)([^\t]+)/;
const NUSMV = /^(CNF\svariable\s+)(\d+)\s+=>\s+Time\s+(\d+),\s+Model\sVariable\s+(.+)$/;
const NUMBER_FIRST =
  /^(-?)(\d+)( (?=\w)|\s*(?:<?[-=]+>|[→↔])\s*|\s+=\s+|=\s*|\s*:\s+|:(?!\d)|\$\s+|\s+)(.+)$/s;
const NUMBER_LAST: [Form, RegExp][] = [
  ['marked', /^(.*\S)(\s*<->\s*-?|;\s*bool var:\s*)(\d+)$/],
  ['is', /^(\S+(?: \S+){0,2})(\s+is\s+)(\d+)$/],
  ['equals', /^(\S+)(\s+(?:=|->)\s+|=)(\d+)$/],
  ['numberLast', /^(\S*[^\s:=])(\s+-?)(\d+)$/],
];
const LONGEST_NAME = 2000;

/** What generators count in their banners, as in `c 144 nodes`. */
const COUNTED_THINGS =
  /^(variables?|vars|clauses?|literals|constraints|nodes|vertices|edges|colou?rs|pigeons|holes|queens|bits|gates|inputs|outputs|steps|rows|columns|solutions|models)[.,]?$/i;

/** A constraint that was commented out, or a row of numbers. */
export function isData(text: string): boolean {
  return /^(?:\{\d+\}|[xkah])?[-\d\s]*(?:\s0|[<>]=\s*\d+)$|^0$|^-?\d+\s+-?\d+\s[-\d\s]+$/.test(text);
}

/**
 * Whether there is more to the text than punctuation, arrows and box lines. Unicode classes such as `\p{L}`
 * would say it better, but take a small file's whole parse to compile.
 */
export function hasWord(text: string): boolean {
  return /[a-zA-Z\d\u00c0-\u1fff\u2600-\uffff]/.test(text);
}

function looksLikeName(name: string): boolean {
  if (/^-?\d+$/.test(name) || COUNTED_THINGS.test(name)) return false;
  if (!/\s/.test(name)) return hasWord(name);
  const isLowerCase = name[0] !== name[0].toUpperCase();
  return !isLowerCase && !/^[\d(-]/.test(name) && name.split(/\s+/).length <= 3 && !/,\s+\d/.test(name);
}

export function readCandidate<Source extends Text>(comment: Source): Candidate<Source> | undefined {
  if (comment.text.length > LONGEST_NAME) return undefined;
  if (PLAIN.test(comment.text)) return readPlain(comment);
  if (isData(comment.text)) return undefined;
  return readStep(comment) ?? readNumberFirst(comment) ?? readNumberLast(comment);
}

function readPlain<Source extends Text>(comment: Source): Candidate<Source> {
  const { text } = comment;
  const numberEnd = text.indexOf(' ');
  const name = text.slice(numberEnd + 1);
  return {
    comment,
    form: 'numberFirst',
    literal: Number.parseInt(text, 10),
    name,
    numberStart: 0,
    numberEnd,
    nameStart: numberEnd + 1,
    nameEnd: text.length,
    isEvident: !COUNTED_THINGS.test(name),
  };
}

/** NuSMV has a variable for each state variable at each time, which is read as `NAME@TIME`. */
function readStep<Source extends Text>(comment: Source): Candidate<Source> | undefined {
  const { text } = comment;
  const match = text.startsWith('CNF') && NUSMV.exec(text);
  if (!match) return undefined;
  const [, before, digits, time, name] = match;
  return {
    comment,
    form: 'step',
    literal: Number(digits),
    name: `${name}@${time}`,
    numberStart: before.length,
    numberEnd: before.length + digits.length,
    nameStart: text.length - name.length,
    nameEnd: text.length,
    isEvident: true,
  };
}

function readNumberFirst<Source extends Text>(comment: Source): Candidate<Source> | undefined {
  const { text } = comment;
  const keyword = KEYWORD.exec(text);
  const match = keyword ?? NUMBER_FIRST.exec(text);
  if (!match) return undefined;
  const [, before, digits, link, rest] = match;
  const name = rest.trimEnd();
  const numberEnd = before.length + digits.length;
  // Yosys lists its unnamed expressions by their negative ids, and other tools give such a variable its own number.
  const isNameless = (link.includes(':') && /^-\d+$/.test(name)) || name === digits;
  const isArrow = link !== ' ' && /[>→↔]/.test(link);
  // `c 1 -> 2 or 3` describes a clause.
  if (isArrow && !isNameless && /^[-¬!~(]*\d+([\s,)]|$)/.test(name)) return undefined;
  const isMarked = !!keyword || (link !== ' ' && !isArrow && /[=$]/.test(link));
  return {
    comment,
    form: keyword ? 'keyword' : 'numberFirst',
    literal: before === '-' ? -Number(digits) : Number(digits),
    name: isNameless ? '' : name,
    numberStart: before.length,
    numberEnd,
    nameStart: numberEnd + link.length,
    nameEnd: numberEnd + link.length + name.length,
    isEvident: before !== '-' && (isMarked || isNameless || looksLikeName(name)),
  };
}

function readNumberLast<Source extends Text>(comment: Source): Candidate<Source> | undefined {
  const { text } = comment;
  if (!/\d$/.test(text)) return undefined;
  for (const [form, pattern] of NUMBER_LAST) {
    const match = pattern.exec(text);
    if (!match) continue;
    const [, name, link, digits] = match;
    return {
      comment,
      form,
      literal: link.endsWith('-') ? -Number(digits) : Number(digits),
      name,
      numberStart: text.length - digits.length,
      numberEnd: text.length,
      nameStart: 0,
      nameEnd: name.length,
      isEvident: form === 'marked',
    };
  }
  return undefined;
}

/** `c 12 NAME`, or the more explicit `c var 12 = NAME` for a name that could pass for prose or data. */
export function writeNameComment(variable: number, name: string): string {
  const plain = readCandidate({ text: `${variable} ${name}` });
  return plain?.isEvident && plain.name === name ? `c ${variable} ${name}` : `c var ${variable} = ${name}`;
}
