/** An account of the cost in sentences, and as data. To the reader, a soft clause is a wish. */
import { describeConstraint, describeLiteral } from '../../dimacs/describe';
import { exactInJson } from '../../dimacs/exact-numbers';
import type { Formula } from '../../dimacs/formula';
import { counted, withCommas } from '../../dimacs/text';
import type { AccountRow } from '../../protocol/optimum';
import { headingOf, UNTITLED } from '../cores/partition';
import type { ReasonResult } from '../explaining/explainer';
import { EXPLAINED_CLASHES, type Account, type ExplainedClash } from './account';
import { leastGivenUp } from './clashes';
import { weightOf, writeCost } from './soft-clauses';

const LISTED_WISHES = 20;

export function accountAsRows(formula: Formula, account: Account, unfolds = false): AccountRow[] {
  const teller = new Teller(formula, account, unfolds);
  return [...(account.insisting ? teller.price(account.insisting) : teller.bound())];
}

export function accountAsText(formula: Formula, account: Account, unfolds = false): string[] {
  return accountAsRows(formula, account, unfolds).flatMap(({ kind, depth, text, line }, index) => [
    ...(kind === 'title' && index > 0 ? [''] : []),
    '  '.repeat(depth) + (kind === 'wish' && line !== undefined ? `line ${line + 1}: ${text}` : text),
  ]);
}

class Teller {
  private readonly givenUp: Set<number>;

  constructor(
    private readonly formula: Formula,
    private readonly account: Account,
    private readonly unfolds: boolean,
  ) {
    this.givenUp = new Set(account.best.givenUp);
  }

  *bound(): Iterable<AccountRow> {
    const { best, clashes, baseCost, lowerBound, isChecked } = this.account;
    if (best.cost === 0n && baseCost === 0n) return yield title('Every wish can be kept: the cost is 0.');
    const found = `The best model ${best.isOptimal ? '' : 'so far '}costs ${this.cost(best.cost)}.`;
    const none =
      lowerBound === best.cost ? 'None is cheaper' : `None costs less than ${this.cost(lowerBound)}`;
    const because = clashes.length > 0 ? `, because of ${counted(clashes.length, 'clash', 'clashes')}` : '';
    yield title(`${found} ${none}${because}${isChecked ? ' (checked by proof)' : ''}.`);
    if (lowerBound < best.cost)
      yield sentence(
        best.isByBranching
          ? `Partial: for the other ${this.cost(best.cost - lowerBound)}, a search through all cases finds no cheaper model, but no clashes have been found.`
          : 'Partial: the work was stopped before the whole cost was explained.',
      );
    if (baseCost !== 0n)
      yield sentence(
        `The sum starts at ${this.cost(baseCost)}: the weights of empty clauses, and all negative weights.`,
      );
    yield* this.clashes();
  }

  *price({ insistence, price, whyImpossible }: NonNullable<Account['insisting']>): Iterable<AccountRow> {
    const { formula } = this;
    const { best } = this.account;
    const subject =
      'literal' in insistence
        ? describeLiteral(formula, insistence.literal)
        : `${describeConstraint(formula, insistence.constraint)} (line ${formula.positions.startLines[insistence.constraint] + 1})`;
    if (price.status !== 'sat') {
      if (price.status === 'unknown')
        return yield title(`Partial: no model with ${subject} was found before the stop.`);
      yield title(`${subject} can't be had at any price: the hard clauses rule it out.`);
      return yield* this.reason(whyImpossible, 1);
    }
    const extra = price.cost - best.cost;
    const change =
      extra > 0n
        ? `raises the cost by ${this.cost(extra)}, from ${this.cost(best.cost)} to`
        : 'costs nothing extra: the cost is';
    yield title(`Insisting on ${subject} ${change} ${this.cost(price.cost)}.`);
    if (!price.isOptimal || !best.isOptimal)
      yield sentence('Partial: the work was stopped, and cheaper models may exist.');
    for (const [opening, wishes] of [
      ['Given up instead:', price.lost],
      ['Kept in return:', price.regained],
    ] as const) {
      if (wishes.length === 0) continue;
      yield sentence(opening);
      yield* this.wishes(wishes, (constraint) => `weight ${this.cost(weightOf(formula, constraint))}`, 2);
    }
    yield* this.clashes();
  }

  private *clashes(): Iterable<AccountRow> {
    const { clashes } = this.account;
    const shown = this.unfolds ? clashes : clashes.slice(0, EXPLAINED_CLASHES);
    for (const clash of shown) yield* this.clash(clash);
    const rest = clashes.slice(shown.length);
    const share = this.cost(rest.reduce((sum, clash) => sum + clash.share, 0n));
    if (rest.length > 0)
      yield title(`The remaining ${share} comes from ${counted(rest.length, 'more clash', 'more clashes')}.`);
  }

  private *clash(clash: ExplainedClash): Iterable<AccountRow> {
    const { members, share } = clash;
    yield title(`A clash that costs ${this.cost(share)}: ${claimOf(clash)}.`);
    const stakes = new Map(
      members.flatMap((member) => member.constraints.map((each) => [each, member] as const)),
    );
    const note = (constraint: number): string => {
      const weight = weightOf(this.formula, constraint);
      const { stake, constraints } = stakes.get(constraint) ?? members[0];
      const part = constraints.length === 1 && stake < weight ? `${this.cost(stake)} of its ` : '';
      return `${part}weight ${this.cost(weight)}${this.givenUp.has(constraint) ? ', given up' : ''}`;
    };
    yield* this.wishes(
      Array.from(stakes.keys()).sort((one, other) => one - other),
      note,
      1,
    );
    yield* this.reason(clash.why, 1);
  }

  private *wishes(
    constraints: number[],
    note: (constraint: number) => string,
    depth: number,
  ): Iterable<AccountRow> {
    const { formula } = this;
    const shown = this.unfolds ? constraints : constraints.slice(0, LISTED_WISHES);
    let section = UNTITLED;
    for (const constraint of shown) {
      const heading = headingOf(formula, constraint);
      if (heading !== section)
        yield {
          kind: 'heading',
          depth,
          text: formula.headings[heading].text,
          line: formula.headings[heading].line,
        };
      section = heading;
      const text = `${describeConstraint(formula, constraint)} (${note(constraint)})`;
      yield {
        kind: 'wish',
        depth: depth + Number(heading !== UNTITLED),
        text,
        line: formula.positions.startLines[constraint],
      };
    }
    if (shown.length < constraints.length)
      yield sentence(`and ${withCommas(constraints.length - shown.length)} more`, depth);
  }

  private *reason(why: ReasonResult | undefined, depth: number): Iterable<AccountRow> {
    const lines = shortFormOf(why);
    if (lines.length > 0) yield { kind: 'heading', depth, text: 'Why:' };
    for (const line of lines) yield sentence(line.trimStart(), depth + 1 + (line.search(/\S/) >> 1));
  }

  private cost(cost: bigint): string {
    return writeCost(this.formula, cost);
  }
}

function claimOf(clash: ExplainedClash): string {
  const total = clash.members.length;
  const these = `these ${withCommas(total)} wishes`;
  const least = leastGivenUp(clash);
  if (total === 1) return "this wish can't be kept";
  if (least === undefined) return `no model gives up less weight among ${these}`;
  if (least === 1) return `one of ${these} must go`;
  if (least === total) return `none of ${these} can be kept`;
  return 2 * least > total
    ? `at most ${withCommas(total - least)} of ${these} can be kept`
    : `at least ${withCommas(least)} of ${these} must go`;
}

function title(text: string): AccountRow {
  return { kind: 'title', depth: 0, text };
}

function sentence(text: string, depth = 1): AccountRow {
  return { kind: 'sentence', depth, text };
}

function shortFormOf(why?: ReasonResult): string[] {
  return why?.reason?.text() ?? [];
}

/** How costs and constraints are given to the caller. */
interface Forms<Cost> {
  cost(cost: bigint): Cost;
  numberOf(constraint: number): number;
}

export interface ClashData<Cost> {
  /** In every model, the stakes of the soft clauses here that are given up come to at least this. */
  share: Cost;
  /** The part of its weight that each puts into this clash. Soft clauses that are the same literal share one. */
  stakes: { constraints: number[]; stake: Cost }[];
  /** The short form of the reason. Empty if it was not worked out. */
  text: string;
}

export interface AccountData<Cost> {
  cost: Cost;
  isOptimal: boolean;
  clashes: ClashData<Cost>[];
  /** The best model that has what was asked about. With 'unsat' there is none. */
  price?: { status: 'sat' | 'unsat' | 'unknown'; cost?: Cost; isOptimal?: boolean; givenUp?: number[] };
}

export function accountAsData<Cost>(
  { best, clashes, insisting }: Account,
  { cost, numberOf }: Forms<Cost>,
): AccountData<Cost> {
  const price = insisting?.price;
  const priced = price?.status === 'sat' && {
    cost: cost(price.cost),
    isOptimal: price.isOptimal,
    givenUp: price.givenUp.map(numberOf),
  };
  return {
    cost: cost(best.cost),
    isOptimal: best.isOptimal,
    clashes: clashes.map(({ share, members, why }) => ({
      share: cost(share),
      stakes: members.map(({ constraints, stake }) => ({
        constraints: constraints.map(numberOf),
        stake: cost(stake),
      })),
      text: shortFormOf(why).join('\n'),
    })),
    ...(price && { price: { status: price.status, ...priced } }),
  };
}

export function formsOfJson(formula: Formula): Forms<number | string> {
  return { cost: (cost) => exactInJson(writeCost(formula, cost)), numberOf: (constraint) => constraint + 1 };
}
