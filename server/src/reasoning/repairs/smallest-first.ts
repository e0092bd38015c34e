/**
 * Repairs in order of size, by MSU3 (Marques-Silva and Planes, 2007): only groups that have been in a core may
 * be dropped, and at most `size` of them. Each refutation adds its core and raises the size by one.
 */
import { encodeAtMost } from '../../solver/encoding/cardinality';
import type { Budget, Task } from '../../solver/task';
import type { Relaxation } from './relaxation';

export class SmallestFirst {
  /** No repair that the relaxation still allows is smaller. */
  size: number;
  private readonly suspects: Set<number>;
  private guard?: number;

  /** The cores must share no group. */
  constructor(
    private readonly relaxation: Relaxation,
    cores: readonly number[][],
  ) {
    this.size = cores.length;
    this.suspects = new Set(cores.flat());
  }

  /** One solve, which gives a repair of the current size, raises the size, or runs out of budget. */
  *step(budget: Budget): Task<number[] | 'larger' | 'none' | 'unknown'> {
    const { relaxation } = this;
    const attempt = yield* relaxation.attempt(this.suspects, budget, (this.guard ??= this.limitDropped()));
    if (attempt.status !== 'unsat') return attempt.status === 'sat' ? attempt.violated : 'unknown';
    if (relaxation.kernel.failedAssumptions().length === 0) return 'none';
    for (const group of attempt.clashing) this.suspects.add(group);
    this.size++;
    this.lift();
    return 'larger';
  }

  /** Takes the limit off the relaxation for good. */
  lift(): void {
    if (this.guard) this.relaxation.kernel.addClause([-this.guard]);
    this.guard = undefined;
  }

  private limitDropped(): number {
    const { relaxation } = this;
    const guard = relaxation.newVariable();
    const sink = {
      addClause: (literals: ArrayLike<number>): void =>
        relaxation.kernel.addClause(Array.from(literals).concat(-guard)),
      newHelper: (): number => relaxation.newVariable(),
    };
    encodeAtMost(
      sink,
      relaxation.selectorsOf(this.suspects).map((selector) => -selector),
      this.size,
    );
    return guard;
  }
}
