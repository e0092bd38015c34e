import { describeLiteral } from '../../dimacs/describe';
import { rowCount } from '../../dimacs/formula';
import { printable, withCommas } from '../../dimacs/text';
import type { ClauseOrigin } from '../../protocol/debug-graph';
import { describeHelper } from '../../solver/encoding/plain-cnf';
import type { ClauseView } from '../../solver/kernel/inspector';
import type { Problem } from '../problem';

const SHOWN_LITERALS = 16;

/** The solver's literals and clauses in the file's terms. */
export class Wording {
  constructor(private readonly problem: Problem) {}

  literal(literal: number): string {
    const { formula, cnf } = this.problem;
    const helper = cnf.helper(Math.abs(literal));
    if (!helper) return printable(describeLiteral(formula, literal));
    return `${literal < 0 ? '¬' : ''}[${describeHelper(helper, (each) => this.literal(each))}]`;
  }

  /** As a disjunction, which is how resolution reads. In the order of the variables, which watching ignores. */
  clause(literals: readonly number[]): string {
    const sorted = literals.toSorted((one, other) => Math.abs(one) - Math.abs(other));
    const shown = sorted.slice(0, SHOWN_LITERALS).map((literal) => this.literal(literal));
    if (literals.length > shown.length) shown.push(`… (${withCommas(literals.length - shown.length)} more)`);
    return shown.join(' ∨ ') || 'the empty clause';
  }

  /** The index of the constraint behind a clause, if the file has one. */
  constraintOf({ label }: ClauseView): number | undefined {
    const { cnf } = this.problem;
    return label > 0 && label <= rowCount(cnf) ? cnf.constraintOf(label - 1) : undefined;
  }

  origin(clause: ClauseView): ClauseOrigin {
    const constraint = this.constraintOf(clause);
    if (constraint !== undefined) {
      const line = this.problem.formula.positions.startLines[constraint];
      return { label: `line ${line + 1}`, line };
    }
    if (clause.label > 0) return { label: `added clause ${clause.label - rowCount(this.problem.cnf)}` };
    return { label: clause.learntAt > 0 ? `learnt clause ${clause.learntAt}` : 'a simplified clause' };
  }

  /** Why a true literal with no reason is on the trail. */
  choice(literal: number, level: number): 'assumed' | 'decided' | 'found by simplification' {
    if (level === 0) return 'found by simplification';
    return this.problem.assumptions.includes(literal) ? 'assumed' : 'decided';
  }
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
