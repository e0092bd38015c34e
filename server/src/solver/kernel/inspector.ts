import { NO_CLAUSE } from '../../engine/state/arena';
import type { Link } from './link';

export interface ClauseView {
  /** The first two are the watched ones. */
  literals: number[];
  /** As given to addClause or load; 0 if the solver derived the clause. */
  label: number;
  /** For a learnt clause, the number of the conflict that it came from; else 0. */
  learntAt: number;
  lbd: number;
}

/** Looks at a search without changing it. */
export class Inspector {
  constructor(private readonly link: Link) {}

  level(): number {
    return this.link.engine.level();
  }

  /** Levels 1 up to this belong to assumptions. One that is already true gets no level. */
  assumptionLevels(): number {
    return this.link.engine.assumptionLevels();
  }

  /** Without its first `from` literals. */
  trail(from = 0): Int32Array {
    return this.link.read((engine) => engine.listTrail(from));
  }

  /** On the trail now: 1, -1 or 0. */
  value(literal: number): number {
    return this.link.engine.valueOfLiteral(literal);
  }

  /** -1 for an unassigned variable. */
  levelOf(variable: number): number {
    return this.link.engine.levelOf(variable);
  }

  /** Undefined for a decision, an assumption, an unassigned variable, and a root literal after simplification. */
  reason(variable: number): ClauseView | undefined {
    return this.clauseIfAny(this.link.engine.reasonOf(variable));
  }

  /** The falsified clause, between the `conflict` event and the backjump. */
  conflict(): ClauseView | undefined {
    return this.clauseIfAny(this.link.engine.conflictClause());
  }

  /** Handles are valid until the next call that changes the search. */
  learntHandles(): Int32Array {
    return this.link.read((engine) => engine.listClauses(true));
  }

  irredundantHandles(): Int32Array {
    return this.link.read((engine) => engine.listClauses(false));
  }

  clause(handle: number): ClauseView {
    const literals = Array.from(this.link.read((engine) => engine.listLiterals(handle)));
    const lbd = this.link.engine.lbdOf(handle);
    const tag = this.link.engine.tagOf(handle);
    return { literals, label: lbd === 0 ? tag : 0, learntAt: lbd === 0 ? 0 : tag, lbd };
  }

  /** Counts of the kept learnt clauses, by LBD. The last bucket holds all above. */
  lbdHistogram(buckets: number): number[] {
    return Array.from(this.link.read((engine) => engine.listLbdHistogram(buckets)));
  }

  bestLearnt(count: number): ClauseView[] {
    const handles = this.link.read((engine) => engine.listBestLearnt(count));
    return Array.from(handles, (handle) => this.clause(handle));
  }

  /** VSIDS activity in units of the latest bump, kept up in both modes while `trackActivity` is on. */
  activity(variable: number): number {
    return this.link.engine.activityOf(variable);
  }

  trackActivity(isOn: boolean): void {
    this.link.change((engine) => engine.trackActivity(isOn));
  }

  /** The most active variables, from rank `from`. */
  ranking(from: number, count: number): { variable: number; activity: number }[] {
    const variables = this.link.read((engine) => engine.listMostActive(from, count));
    return Array.from(variables, (variable) => ({ variable, activity: this.activity(variable) }));
  }

  private clauseIfAny(handle: number): ClauseView | undefined {
    return handle === NO_CLAUSE ? undefined : this.clause(handle);
  }
}
