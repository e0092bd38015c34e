import type { ClauseView } from '../../solver/kernel/inspector';
import { checkInteger } from './arguments';
import type { Session } from './state/session';
import type { SolverState } from './state/solver-state';

/** A clause inside the solver. A variable above `variableCount` is a helper of an encoding. */
export interface ClauseInfo {
  literals: number[];
  /** The id of the constraint that it is, or is part of. Absent for a clause that the solver derived. */
  constraint?: number;
  /** Present for a learnt clause. */
  lbd?: number;
}

export interface Activity {
  variable: number;
  /** The VSIDS score, in units of the latest bump. */
  activity: number;
}

const RANKING_PAGE = 256;

/** A view of the search as it stands: after a call, between two steps by hand, or inside a listener. */
export class Inspection {
  /** @internal */
  constructor(private readonly state: SolverState) {}

  /** The number of open decision levels. An assumption opens one unless it is true already. */
  level(): number {
    return this.state.use((session) => session.shownLevel(session.kernel.inspect.level()));
  }

  /** The literals that are true now, in the order in which they were assigned. */
  trail(): number[] {
    return this.state.use(({ kernel, variables }) => {
      const own = kernel.inspect.trail().filter((literal) => !variables.isHelper(literal));
      return Array.from(own, (literal) => variables.fromKernel(literal));
    });
  }

  /** The literals of one level: its decision, and those propagated there. */
  literalsAt(level: number): number[] {
    checkInteger(level, 'A level', 0);
    return this.trail().filter((literal) => this.levelOf(literal) === level);
  }

  /** Undefined while the literal has no value on the trail. */
  value(literal: number): boolean | undefined {
    const value = this.state.use((session) => session.valueOf(this.state.knownLiteral(literal)));
    return value === 0 ? undefined : value > 0;
  }

  /** The level at which the literal's variable was assigned, if it is. */
  levelOf(literal: number): number | undefined {
    if (this.value(literal) === undefined) return undefined;
    return this.state.use((session) =>
      session.shownLevel(session.kernel.inspect.levelOf(this.kernelVariable(literal))),
    );
  }

  /** The clause that forced the literal's variable. Undefined for a decision, an assumption or an open variable. */
  reason(literal: number): ClauseInfo | undefined {
    return this.state.use((session) => {
      const clause = session.kernel.inspect.reason(this.kernelVariable(literal));
      return clause && infoOf(session, clause);
    });
  }

  /** The clause that is false, from a conflict until the backjump. */
  conflict(): ClauseInfo | undefined {
    return this.state.use((session) => {
      const clause = session.kernel.inspect.conflict();
      return clause && infoOf(session, clause);
    });
  }

  /** The learnt clauses that are kept now. A learnt unit is not among them: it stands on the trail at level 0. */
  learntClauses(): ClauseInfo[] {
    return this.state.use((session) => {
      const { inspect } = session.kernel;
      const clauses = Array.from(inspect.learntHandles(), (handle) => inspect.clause(handle));
      return clauses
        .filter(({ literals }) => !session.restsOnRemoved(literals))
        .map((clause) => infoOf(session, clause));
    });
  }

  activity(variable: number): number {
    return this.state.use(({ kernel }) => kernel.inspect.activity(this.kernelVariable(variable)));
  }

  /** The learnt clauses that the solver would forget last, the best first. */
  bestLearntClauses(count: number): ClauseInfo[] {
    checkInteger(count, 'The count', 0);
    return this.state.use((session) =>
      session.kernel.inspect
        .bestLearnt(Math.min(count, session.kernel.statistics().learntClauses))
        .filter(({ literals }) => !session.restsOnRemoved(literals))
        .map((clause) => infoOf(session, clause)),
    );
  }

  /** All variables, the most active first, sorted only as far as they are read. Read it before searching on. */
  *ranking(): Generator<Activity, void, void> {
    for (let from = 0; from < this.state.session.variables.totalCount; from += RANKING_PAGE) {
      yield* this.state.use(({ kernel, variables }) =>
        kernel.inspect
          .ranking(from, RANKING_PAGE)
          .filter(({ variable }) => !variables.isHelper(variable))
          .map(({ variable, activity }) => ({ variable: variables.fromKernel(variable), activity })),
      );
    }
  }

  /** The most active variables, the highest first. */
  mostActive(count: number): Activity[] {
    checkInteger(count, 'The count', 0);
    return this.state.use(({ kernel, variables }) => {
      const ranked = kernel.inspect.ranking(
        0,
        Math.min(count, variables.ownCount) + variables.totalCount - variables.ownCount,
      );
      const own = ranked.filter(({ variable }) => !variables.isHelper(variable)).slice(0, count);
      return own.map(({ variable, activity }) => ({ variable: variables.fromKernel(variable), activity }));
    });
  }

  private kernelVariable(literal: number): number {
    return this.state.session.variables.toKernel(Math.abs(this.state.knownLiteral(literal)));
  }
}

function infoOf(session: Session, { literals, label, learntAt, lbd }: ClauseView): ClauseInfo {
  const constraint = session.constraintOf(label);
  return {
    literals: session.shownClause(literals),
    ...(constraint && { constraint }),
    ...(learntAt > 0 && { lbd }),
  };
}
