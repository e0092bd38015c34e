/**
 * Repairs in order of size, by OLL (Morgado, Dodaro and Marques-Silva, 2014). Each core raises the size by one,
 * and its members give way to a counter that lets one of them fail. A counter in a core lets one more fail.
 */
import { HelperKind, type ClauseSink } from '../../solver/encoding/sink';
import { UnaryCounter } from '../../solver/encoding/unary-counter';
import type { Budget, Task } from '../../solver/task';
import type { Relaxation } from './relaxation';

/** At most `allowed` of the `failures` are true. Digit i says that more than i are. */
interface Allowance {
  failures: number[];
  allowed: number;
  digits: number[];
}

export class SmallestFirst {
  /** No repair that the relaxation still allows is smaller. */
  size = 0;
  private readonly suspects = new Set<number>();
  /** By the literal that is assumed to enforce each. */
  private readonly allowances = new Map<number, Allowance>();
  private readonly sink: ClauseSink;

  /** The cores must share no group. */
  constructor(
    private readonly relaxation: Relaxation,
    cores: readonly number[][],
  ) {
    this.sink = {
      addClause: (literals) => relaxation.kernel.addClause(literals),
      newHelper: () => relaxation.newVariable(),
    };
    for (const core of cores) this.relax(relaxation.selectorsOf(core));
  }

  /** One solve, which gives a repair of the current size, raises the size, or runs out of budget. */
  *step(budget: Budget): Task<number[] | 'larger' | 'none' | 'unknown'> {
    const attempt = yield* this.relaxation.attempt(this.suspects, budget, [...this.allowances.keys()]);
    if (attempt.status !== 'unsat') return attempt.status === 'sat' ? attempt.violated : 'unknown';
    if (attempt.failed.length === 0) return 'none';
    this.relax(attempt.failed);
    return 'larger';
  }

  private relax(core: number[]): void {
    this.size++;
    for (const group of this.relaxation.grouped.groupsAmong(core)) this.suspects.add(group);
    for (const literal of core) {
      const allowance = this.allowances.get(literal);
      this.allowances.delete(literal);
      if (allowance) this.impose({ ...allowance, allowed: allowance.allowed + 1 });
    }
    this.impose({ failures: core.map((literal) => -literal), allowed: 1, digits: [] });
  }

  private impose(allowance: Allowance): void {
    const { failures, allowed } = allowance;
    if (allowed >= failures.length) return;
    if (allowed >= allowance.digits.length) {
      allowance.digits = new UnaryCounter(this.sink, 'upper', HelperKind.AtLeastTrue).count(
        failures,
        2 * allowed + 1,
      );
    }
    this.allowances.set(-allowance.digits[allowed], allowance);
  }
}
