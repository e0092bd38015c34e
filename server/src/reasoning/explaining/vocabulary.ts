/** The words for variables, facts and rules. The text is raw: escape it for where it is shown. */
import { describeConstraint, describeVariable } from '../../dimacs/describe';
import type { Formula } from '../../dimacs/formula';
import { listed } from '../../dimacs/text';
import { describeHelper, type PlainCnf } from '../../solver/encoding/plain-cnf';

const MAX_LISTED = 6;

export class Vocabulary {
  /** `cnf` is needed only if steps speak of helper variables. */
  constructor(
    readonly formula: Formula,
    private readonly cnf?: PlainCnf,
  ) {}

  isHelper(variable: number): boolean {
    return variable > this.formula.variableCount;
  }

  /** Its name, `variable 7`, or in quotes what a helper variable stands for. */
  variable(literal: number): string {
    const variable = Math.abs(literal);
    const helper = this.cnf?.helper(variable);
    if (helper) return `“${describeHelper(helper, (each) => this.literal(each))}”`;
    return this.formula.names.byVariable.has(variable)
      ? describeVariable(this.formula, variable)
      : `variable ${variable}`;
  }

  /** `Rain`, `not Rain`. */
  literal(literal: number): string {
    return literal > 0 ? this.variable(literal) : `not ${this.variable(literal)}`;
  }

  /** `Rain and Wind are true and Roof is false`. */
  facts(literals: readonly number[]): string {
    const groups = [literals.filter((literal) => literal > 0), literals.filter((literal) => literal < 0)];
    const parts = groups
      .filter((group) => group.length > 0)
      .map((group) => `${this.variables(group)} ${group.length > 1 ? 'are' : 'is'} ${group[0] > 0}`);
    return parts.join(literals.length > 2 ? ', and ' : ' and ');
  }

  /** From 0. */
  lineOf(constraint: number): number {
    return this.formula.positions.startLines[constraint];
  }

  constraint(index: number): string {
    return describeConstraint(this.formula, index);
  }

  private variables(literals: readonly number[]): string {
    const shown = literals.slice(0, literals.length > MAX_LISTED + 1 ? MAX_LISTED : undefined).map(Math.abs);
    const isPlain = (variable: number): boolean =>
      !this.isHelper(variable) && !this.formula.names.byVariable.has(variable);
    if (shown.length > 1 && shown.every(isPlain)) return `variables ${listed(shown, literals.length)}`;
    return listed(
      shown.map((variable) => this.variable(variable)),
      literals.length,
    );
  }
}
