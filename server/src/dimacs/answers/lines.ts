/**
 * An answer in lines: `s` and `v` lines, MiniSat's result file, literals by number or name, a list such as
 * `[1, -2]`, and lines such as `Rain = true`. Around a solver's answer, all else is taken for its log.
 */
import { resolveLiteral, splitWords, type Vocabulary } from '../assumptions';
import { variablesNamed } from '../names/lookup';
import { counted, quoted } from '../text';
import { UnreadableAnswer, type Claim, type ModelCollector } from './models';

const S_LINE = /^[ \t]*s[ \t]+((?:UN)?SATISFIABLE|UNKNOWN|OPTIMUM)\b/gm;
const VERDICT = /^[ \t]*(?:s[ \t]+)?((?:UN)?SAT(?:ISFIABLE)?|UNKNOWN|INDET(?:ERMINATE)?)[ \t]*$/gim;
const MODEL_TITLE = /^(s[ \t]+(SATISFIABLE|OPTIMUM)\b|SAT$)/i;
/** MiniSat's result file, which is known even if a variable is named SAT. */
const RESULT_FILE = /^SAT[\r\n][-\d\s]*\s0\s*$/;
const VALUE_LINE = /^[ \t]*v[ \t]+[-+]?\d/m;
const NUMBER_LINE = /^[ \t]*-?\d[-\d \t]*$/m;
const COST_LINE = /^o[ \t]+(-?\d+(?:\.\d+)?)$/;
const PAIR = /^(.*[^\s=:,;])(?:\s*[=:,;]\s*|\s+)(true|false|1|0),?$/i;
const PLAIN_NUMBERS = /^[-\d \t]*$/;
const ODD_SPACE = /[\u00a0\u2000-\u200a\u202f\u3000]/g;
const ODD_MINUS = /(?<=^|[\s,[(])[\u2010-\u2015\u2212](?=\d)/g;
// eslint-disable-next-line no-control-regex -- A log that was captured from a terminal has colours, and DOS ends a file with Ctrl-Z.
const TERMINAL_CODES = /\x1b\[[\d;]*m|\x1a/g;

/** Which lines hold values: those that start with `v`, those of numbers, or all but comments. */
type Style = 'competition' | 'minisat' | 'typed';

export function readLines(written: string, collector: ModelCollector): Claim {
  const { vocabulary } = collector;
  const plain = written.replace(TERMINAL_CODES, '');
  const tidy = plain.replace(ODD_SPACE, ' ').replace(ODD_MINUS, '-');
  const claim = claimOf(tidy, vocabulary);
  if (claim.status === 'unsat' || claim.status === 'unknown') return claim;
  const style = styleOf(tidy, claim);
  let [lineNumber, titleCount, previous] = [0, 0, ''];
  // A name may itself hold an odd space or dash.
  for (const [whole] of (style === 'typed' ? plain : tidy).matchAll(/[^\r\n]*(?:\r\n?|\n|$)/g)) {
    const line = whole.trim();
    collector.place = `Line ${++lineNumber}`;
    const cost = style === 'typed' ? undefined : COST_LINE.exec(line)?.[1];
    if (claim.status && (MODEL_TITLE.test(line) || line.search(VERDICT) === 0)) {
      // The one `s` line of a model may stand among its `v` lines.
      if (MODEL_TITLE.test(line) && titleCount++ > 0) collector.closeModel();
    } else if (cost !== undefined) {
      collector.closeModel();
      collector.cost = cost;
    } else if (style === 'competition') {
      if (/^v\s/.test(line)) readValueLine(line.slice(2).trim(), collector);
      else if (/^c Answer:/.test(line)) collector.closeModel();
    } else if (style === 'minisat' ? isMinisatValues(line, previous) : !isComment(line, claim, vocabulary)) {
      readLiterals(line, collector);
    }
    previous = line || previous;
  }
  return claim;
}

/** A solver that lists models ends with UNSAT when there are no more, so any SAT decides. */
function claimOf(text: string, vocabulary: Vocabulary): Claim {
  if (RESULT_FILE.test(text)) return { status: 'sat' };
  const sLines = [...text.matchAll(S_LINE)];
  const words = (sLines.length > 0 ? sLines : [...text.matchAll(VERDICT)])
    .filter(([line]) => !isName(line.trim(), vocabulary))
    .map(([, word]) => word.toUpperCase());
  if (words.includes('OPTIMUM')) return { status: 'sat', isOptimal: true };
  if (words.some((word) => word.startsWith('SAT'))) return { status: 'sat' };
  if (words.length === 0) return {};
  return { status: words[0].startsWith('UNSAT') ? 'unsat' : 'unknown' };
}

function styleOf(text: string, { status }: Claim): Style {
  const hasSLine = text.search(S_LINE) >= 0;
  if (VALUE_LINE.test(text) || (hasSLine && /^[ \t]*v\s/m.test(text))) return 'competition';
  return status && (hasSLine || NUMBER_LINE.test(text) || /^restarts +:/m.test(text)) ? 'minisat' : 'typed';
}

/** A damaged list must not pass for a line of the log. */
function isMinisatValues(line: string, previous: string): boolean {
  return (
    NUMBER_LINE.test(line) || /^-?\d+\s.*\s0$/.test(line) || (previous === 'SAT' && /^\S?\d|\s0$/.test(line))
  );
}

function isComment(line: string, { status }: Claim, vocabulary: Vocabulary): boolean {
  if (/^c(\s|$)/.test(line)) return status !== undefined || !isName('c', vocabulary);
  return /^(#|\/\/|[[\]{}]$)/.test(line) && !isName(line.split(/\s/, 1)[0], vocabulary);
}

function isName(word: string, { names }: Vocabulary): boolean {
  return !!names && variablesNamed(names, word).length > 0;
}

/** One word of 0s and 1s, a character a variable, is the MaxSAT Evaluation's form of a model. */
function readValueLine(content: string, collector: ModelCollector): void {
  const { variableCount } = collector.vocabulary;
  const isLiteralOrEnd =
    content === '1' || (content === '0' && (variableCount !== 1 || collector.isListOpen));
  if (isLiteralOrEnd || !/^[01]+$/.test(content)) return readLiterals(content, collector);
  if (content.length === variableCount) {
    collector.closeModel();
    for (let at = 0; at < variableCount; at++) collector.add(content[at] === '1' ? at + 1 : -at - 1);
    return collector.closeModel();
  }
  if (content[0] === '1' && Number(content) <= variableCount) return readLiterals(content, collector);
  throw new UnreadableAnswer(
    `${quoted(content)} looks like a string of ${counted(content.length, 'bit')}, but the formula has ${counted(variableCount, 'variable')}.`,
  );
}

function readLiterals(line: string, collector: ModelCollector): void {
  const { vocabulary } = collector;
  if (PLAIN_NUMBERS.test(line)) return readWords(line.split(/[ \t]+/), collector);
  const paired = pairedLiteral(line, vocabulary);
  if (paired !== undefined) return collector.add(paired);
  const hasBrackets = /^[[(]/.test(line)
    ? /[\])],?$/.test(line) || !/[\])]/.test(line)
    : /^[-\d\s,]+\]$/.test(line);
  const isList = hasBrackets && !isName(line, vocabulary);
  readWords(splitWords(isList ? line.replace(/^[[(]|[\])],?$/g, '') : line, vocabulary), collector);
  if (isList && line.endsWith(']')) collector.closeList();
}

function readWords(words: string[], collector: ModelCollector): void {
  for (const word of words) {
    if (word === '0') collector.closeList();
    else if (word !== '') {
      const paired = /[=:]/.test(word) ? pairedLiteral(word, collector.vocabulary) : undefined;
      collector.add(paired ?? collector.resolve(word));
    }
  }
}

/** `Rain = 0` is a pair, but `Rain 0` and `3,0` are a literal and its closing 0. */
function pairedLiteral(text: string, vocabulary: Vocabulary): number | undefined {
  const pair = text.length < 1000 ? PAIR.exec(text) : null;
  if (!pair || isName(text, vocabulary)) return undefined;
  const [, subject, value] = pair;
  if (value.length === 1 && !/[=:]/.test(text.slice(subject.length))) return undefined;
  const literal = resolveLiteral(subject.replace(/^"(\d+)"$/, '$1'), vocabulary);
  if (typeof literal === 'string') return undefined;
  return /^[t1]/i.test(value) ? literal : -literal;
}
