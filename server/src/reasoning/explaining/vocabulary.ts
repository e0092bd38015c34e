/** The words for variables, facts and rules. The text is raw: escape it for where it is shown. */
import { describeConstraint, describeLiteral, describeVariable } from '../../dimacs/describe';
import type { Formula } from '../../dimacs/formula';
import { listed } from '../../dimacs/text';
import { describeHelper, type Helper, type PlainCnf } from '../../solver/encoding/plain-cnf';
import { HelperKind } from '../../solver/encoding/sink';

const MAX_LISTED = 6;

export class Vocabulary {
  /** `cnf` is needed only if steps speak of helper variables. */
  constructor(
    readonly formula: Formula,
    private readonly cnf?: PlainCnf,
  ) {}

  isHelper(literal: number): boolean {
    return Math.abs(literal) > this.formula.variableCount;
  }

  /** The name of one of the file's variables, or `variable 7`. */
  variable(literal: number): string {
    const variable = Math.abs(literal);
    return this.isNamed(variable) ? describeVariable(this.formula, variable) : `variable ${variable}`;
  }

  /** `Rain`, `not Rain`, or in quotes what a helper variable stands for. */
  literal(literal: number): string {
    const helper = this.cnf?.helper(Math.abs(literal));
    if (helper) return `“${this.statement(helper, literal > 0)}”`;
    return literal > 0 ? this.variable(literal) : `not ${this.variable(literal)}`;
  }

  /** `Rain and Wind are true, and Roof is false`. */
  facts(literals: readonly number[]): string {
    const own = literals.filter((literal) => !this.isHelper(literal));
    const parts = [own.filter((literal) => literal > 0), own.filter((literal) => literal < 0)]
      .filter((group) => group.length > 0)
      .map((group) => `${this.variables(group)} ${group.length > 1 ? 'are' : 'is'} ${group[0] > 0}`)
      .concat(literals.filter((literal) => this.isHelper(literal)).map((literal) => this.literal(literal)));
    return parts.join(literals.length > 2 ? ', and ' : ' and ');
  }

  /** `Rain and Wind`, `variables 3, 4 and 9`. */
  variables(literals: readonly number[]): string {
    const shown = literals.slice(0, literals.length > MAX_LISTED + 1 ? MAX_LISTED : undefined).map(Math.abs);
    if (shown.length > 1 && !shown.some((variable) => this.isNamed(variable)))
      return `variables ${listed(shown, literals.length)}`;
    return listed(
      shown.map((variable) => this.variable(variable)),
      literals.length,
    );
  }

  /** From 0. */
  lineOf(constraint: number): number {
    return this.formula.positions.startLines[constraint];
  }

  constraint(index: number): string {
    return describeConstraint(this.formula, index);
  }

  private isNamed(variable: number): boolean {
    return this.formula.names.byVariable.has(variable);
  }

  /** A false helper is put as what then holds, which spares the reader a double negative. */
  private statement(helper: Helper, isTrue: boolean): string {
    const describe = (each: Helper): string =>
      describeHelper(each, (literal) => describeLiteral(this.formula, literal));
    if (isTrue) return describe(helper);
    if (helper.kind === HelperKind.Parity) return describe(helper).replace('odd', 'even');
    if (helper.kind === HelperKind.CountingStep || helper.kind === HelperKind.WeighingStep)
      return describe(helper).replace(/on$/, 'off');
    const kind = helper.kind === HelperKind.AtLeastTrue ? HelperKind.AtLeastFalse : HelperKind.AtLeastTrue;
    return describe({ ...helper, kind, count: helper.literals.length - helper.count + 1 });
  }
}
