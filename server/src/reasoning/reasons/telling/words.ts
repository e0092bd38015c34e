/** Lists of variables, facts and whole constraints in the file's names. The text is raw: escape it where it is shown. */
import { describeConstraint, describeLiteral, describeVariable } from '../../../dimacs/describe';
import { ConstraintKind, kindOf, literalsOf, type Formula } from '../../../dimacs/formula';
import { inNaturalOrder, runsOf, starredPattern } from '../../../dimacs/names/families';
import { withCommas } from '../../../dimacs/text';
import type { Recovered } from '../../../structure/constraint';
import { join } from '../../explaining/sentences';
import { rowsOf, type Rule } from '../argument';
import { citation, linesThat, listedWith, sentence, type Sentence } from './sentence';

/** What a cardinality constraint says, whether it was written as a line or recovered. */
export type Bound = Pick<Recovered, 'kind' | 'literals' | 'bound' | 'when'>;

const MOST_RUNS = 2;

export class Words {
  /** A list of more than `longestList` items is cut short. */
  constructor(
    readonly formula: Formula,
    readonly longestList = 24,
  ) {}

  isNamed(literal: number): boolean {
    return this.formula.names.byVariable.has(Math.abs(literal));
  }

  list(names: readonly string[], conjunction: 'and' | 'or' = 'and'): string {
    const runs = runsOf(inNaturalOrder(names));
    const shown = runs.length > this.longestList ? runs.slice(0, Math.ceil(this.longestList / 3)) : runs;
    const hidden = names.length - shown.reduce((count, { size }) => count + size, 0);
    return listedWith(
      conjunction,
      shown.map(({ text }) => text),
      shown.length + hidden,
    );
  }

  /** `Rain and Wind`, `variables 3, 4 and 9`, or for a family with several indices `144 variables Q_*_*`. */
  variables(literals: readonly number[]): string {
    const names = literals.map((literal) => describeVariable(this.formula, Math.abs(literal)));
    if (!literals.some((literal) => this.isNamed(literal)))
      return `variable${literals.length > 1 ? 's' : ''} ${this.list(names)}`;
    const isLong = names.length > this.longestList && runsOf(inNaturalOrder(names)).length > MOST_RUNS;
    const pattern = isLong ? starredPattern(names) : undefined;
    return pattern ? `${withCommas(names.length)} variables ${pattern}` : this.list(names);
  }

  /** `Rain and ¬Wind`. */
  literals(literals: readonly number[]): string {
    if (literals.every((literal) => literal > 0)) return this.variables(literals);
    return this.list(literals.map((literal) => describeLiteral(this.formula, literal)));
  }

  /** `Rain and Wind are true, and Roof is false`. */
  facts(literals: readonly number[]): string {
    return bySign(literals)
      .map((group) => `${this.variables(group)} ${group.length > 1 ? 'are' : 'is'} ${group[0] > 0}`)
      .join(literals.length > 2 ? ', and ' : ' and ');
  }

  /** `forces Rain and Wind, and rules out Roof`. */
  effects(literals: readonly number[], isPlural = false): string {
    const ending = isPlural ? '' : 's';
    return bySign(literals)
      .map((group) => `${group[0] > 0 ? `force${ending}` : `rule${ending} out`} ${this.variables(group)}`)
      .join(literals.length > 2 ? ', and ' : ' and ');
  }

  /** `at most 2 of A, B and C`, `an odd number of A, B and C`, each perhaps with `while Mode is true`. */
  bound({ kind, literals, bound, when }: Bound): string {
    const amount =
      kind === 'xor'
        ? `an ${bound === 1 ? 'odd' : 'even'} number`
        : `at ${kind === 'atMost' ? 'most' : 'least'} ${withCommas(bound)}`;
    return `${amount} of ${this.literals(literals)}${when.length > 0 ? ` while ${this.facts(when)}` : ''}`;
  }

  boundOf(rule: Rule): Bound | undefined {
    if (rule.kind === 'opened') return this.boundOf(rule.limit);
    if (rule.kind !== 'line') return rule.kind === 'recovered' ? rule.constraint : undefined;
    const { formula } = this;
    const literals = Array.from(literalsOf(formula, rule.row));
    const kind = kindOf(formula, rule.row);
    if (literals.length === 0) return undefined;
    if (kind === ConstraintKind.Xor) return { kind: 'xor', literals, bound: 1, when: [] };
    if (kind !== ConstraintKind.AtMost && kind !== ConstraintKind.AtLeast) return undefined;
    const bound = formula.bounds?.[rule.row] ?? 0;
    return { kind: kind === ConstraintKind.AtMost ? 'atMost' : 'atLeast', literals, bound, when: [] };
  }

  /** `lines 8–28 allow at most 2 of A, B and C`, `line 7 says that A → B`. It has no full stop. */
  statement(rule: Rule): Sentence {
    if (rule.kind === 'assumption')
      return { ...sentence([`you assume that ${this.facts([rule.literal])}`]), rule };
    const { formula } = this;
    const rows = rowsOf([rule]);
    if (rule.kind === 'opened') {
      const condition = join(
        ', and none unless ',
        this.facts([rule.literal]),
        citation(
          formula,
          rule.rows.toSorted((a, b) => a - b),
        ),
      );
      return { phrases: join(this.statement(rule.limit).phrases, condition), rows, children: [], rule };
    }
    const bound = this.boundOf(rule);
    const phrases = bound
      ? join(linesThat(formula, rows, bound.kind === 'atMost' ? 'allow' : 'need'), ` ${this.bound(bound)}`)
      : join(linesThat(formula, rows, 'say'), ` that ${this.line(rows[0])}`);
    return { phrases, rows, children: [], rule };
  }

  /** One constraint as a sentence of its own. */
  stated(rule: Rule): Sentence {
    const { phrases, rows } = this.statement(rule);
    return { ...sentence([phrases, '.'], rows), rule };
  }

  private line(row: number): string {
    const literals = Array.from(literalsOf(this.formula, row));
    const isClause = kindOf(this.formula, row) === ConstraintKind.Clause;
    if (isClause && literals.length === 0) return 'one of no literals is true, which can never hold';
    if (isClause && literals.length === 1) return this.facts(literals);
    if (!isClause || bySign(literals).length > 1) return describeConstraint(this.formula, row);
    if (literals[0] > 0) return `one of ${this.variables(literals)} is true`;
    return `${this.variables(literals)} can't ${literals.length > 2 ? 'all' : 'both'} be true`;
  }
}

function bySign(literals: readonly number[]): number[][] {
  return [1, -1]
    .map((sign) => literals.filter((literal) => literal * sign > 0))
    .filter(({ length }) => length > 0);
}
