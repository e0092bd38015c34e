/** What is true and useful of a core that has no short reason: what it asserts, and what it rests on. */
import { ConstraintKind, kindOf, literalsOf, type Formula } from '../../../dimacs/formula';
import { counted, withCommas } from '../../../dimacs/text';
import type { Phrase } from '../../../protocol/pages';
import type { Task } from '../../../solver/task';
import type { Core } from '../../cores/core';
import { headingOf, UNTITLED } from '../../cores/partition';
import { join, type Goal } from '../../explaining/sentences';
import { findAssertions } from '../../../structure/definitions';
import { Reason } from './reason';
import { citation, sentence, type Sentence } from './sentence';
import { Words } from './words';

const LONGEST_LIST = 9;
const MOST_QUOTED = 3;
const MOST_HEADINGS = 3;
const LONGEST_QUOTED = 6;
const LONGEST_TITLE = 50;

export function* summarise(formula: Formula, core: Core, goal?: Goal): Task<Reason> {
  const words = new Words(formula, LONGEST_LIST);
  const rows = core.constraints;
  const assumed = core.assumptions.filter((literal) => literal !== -(goal?.literal ?? 0));
  const claim = goal ? `${words.facts([goal.literal])} in every model` : 'There is no model';
  const share = rows.length < formula.constraintCount ? `${withCommas(rows.length)} of the` : 'all';
  const grounds = `${share} ${counted(formula.constraintCount, 'constraint')}`;
  const assumptions = assumed.length > 0 ? `, and on your assumption that ${words.facts(assumed)}` : '';
  const sentences = [
    sentence([`${claim}, but no short reason was found. The proof rests on ${grounds}${assumptions}.`], rows),
    ...tellRoles(words, rows, yield* findAssertions(formula, rows)),
    ...tellHeadings(formula, rows),
    ...tellVariables(words, rows),
  ];
  return new Reason(formula, 'summary', sentences, core.isChecked);
}

function tellRoles(words: Words, rows: number[], assertions: number[] | undefined): Sentence[] {
  if (!assertions) return [];
  const { formula } = words;
  const isAssertion = new Set(assertions);
  const definitions = rows.filter((row) => !isAssertion.has(row));
  const defined = sentence(
    [
      `Of these, ${withCommas(definitions.length)} only define variables from others`,
      citation(formula, definitions),
      ", so they can't be at fault alone.",
    ],
    definitions,
  );
  if (assertions.length === 0) return [defined];
  const isQuotable = (row: number): boolean => {
    const literals = literalsOf(formula, row);
    const isOwn = formula.names.byVariable.size === 0 || literals.every((literal) => words.isNamed(literal));
    return isOwn && (literals.length <= LONGEST_QUOTED || kindOf(formula, row) !== ConstraintKind.Clause);
  };
  const quoted = assertions.filter(isQuotable).map((row) => words.stated({ kind: 'line', row }));
  const asserted = sentence(
    [
      `Only ${withCommas(assertions.length)} assert${assertions.length > 1 ? '' : 's'} something`,
      citation(formula, assertions),
      '.',
    ],
    assertions,
    quoted,
  );
  return [defined, { ...asserted, isOpen: quoted.length <= MOST_QUOTED }];
}

function tellHeadings(formula: Formula, rows: number[]): Sentence[] {
  const counts = tally(rows.map((row) => headingOf(formula, row)).filter((heading) => heading !== UNTITLED));
  const titles = counts.slice(0, MOST_HEADINGS).map(([index, count], at): Phrase[] => {
    const { text, line } = formula.headings[index];
    const title = `“${text.length > LONGEST_TITLE ? `${text.slice(0, LONGEST_TITLE).trimEnd()}…` : text}”`;
    return join(at > 0 ? ', ' : '', `${withCommas(count)} under `, [{ text: title, line }]);
  });
  const rest =
    counts.length > MOST_HEADINGS
      ? `, and others under ${counted(counts.length - MOST_HEADINGS, 'more heading')}`
      : '';
  return counts.length === 0 ? [] : [sentence(['The constraints stand as follows: ', ...titles, `${rest}.`])];
}

function tellVariables(words: Words, rows: number[]): Sentence[] {
  const { formula } = words;
  const isUnnamed = formula.names.byVariable.size === 0;
  const uses = rows.flatMap((row) => Array.from(literalsOf(formula, row), Math.abs));
  const variables = tally(uses.filter((variable) => isUnnamed || words.isNamed(variable))).map(
    ([variable]) => variable,
  );
  if (variables.length === 0) return [];
  const whole = new Words(formula, Infinity).variables(variables);
  const count = counted(variables.length, isUnnamed ? 'variable' : 'named variable');
  const isShort = whole.split(' ').length <= 3 * LONGEST_LIST;
  return [
    sentence([
      isShort
        ? `They are about ${whole}.`
        : `They are about ${count}, most of all ${words.variables(variables.slice(0, LONGEST_QUOTED))}.`,
    ]),
  ];
}

/** Each item with its count, the commonest first. */
function tally(items: number[]): [item: number, count: number][] {
  const counts = new Map<number, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0]);
}
