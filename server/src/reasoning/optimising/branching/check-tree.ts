/**
 * Checks a branch-and-bound search as it goes, since its tree is too large to keep. It shares no code with the
 * search: it has an assignment and sums of its own, reads the clauses from the problem, and is only told where to look.
 */
import { rowCount, type ClauseList } from '../../../dimacs/formula';
import { ClauseCollector, type Problem } from '../problem';

export const NO_CORE = -1;

/** The hard clauses are numbered first, and then the soft ones. */
export interface TreeListener {
  /** Splits the node. The literal's negation comes after the matching `close`. */
  decide(literal: number): void;
  /** The clause has one literal left, and is hard, or else too dear to give up. */
  imply(clause: number): void;
  /** The hard clause is false. */
  refute(clause: number): void;
  /** Starts the node's bound afresh, from the soft clauses that are false. */
  startBound(): void;
  /**
   * The steps are pairs, to be read from the last: a clause, and the core that has no room for it to be false, or
   * NO_CORE if it is taken to hold. Each implies a literal, and the first is false. Cores are numbered from 0.
   */
  addCore(steps: Int32Array, length: number): void;
  /** Leaves the node at the bound that it has reached. */
  close(): void;
}

/** At least `leastFalse` of the members are false, and each false one costs `share`. */
interface Core {
  members: number[];
  leastFalse: number;
  share: number;
}

/** Throughout, a model below the node costs at least `sum`, plus the residuals of its false clauses. */
export class TreeChecker implements TreeListener {
  /** What is wrong with the first step that does not follow. */
  fault?: string;
  private isComplete = false;
  /** The least bound of the parts that have been left. */
  private least = Infinity;
  private sum = 0;
  private cores: Core[] = [];
  private readonly clauses: ClauseList;
  private readonly hardCount: number;
  private readonly weights: Float64Array;
  private readonly residuals: Float64Array;
  private readonly values: Int8Array;
  private readonly trail: number[] = [];
  /** The places on the trail of the decisions whose negation is still to come. */
  private readonly decisions: number[] = [];

  constructor(private readonly problem: Problem) {
    const { hard, soft, weights } = problem;
    const collector = new ClauseCollector();
    for (const list of [hard, soft]) collector.addAll(list);
    this.clauses = collector.toList(hard.variableCount);
    this.hardCount = rowCount(hard);
    this.weights = new Float64Array(rowCount(this.clauses)).fill(Infinity);
    this.weights.set(weights.map(Number), this.hardCount);
    this.residuals = this.weights.slice();
    this.values = new Int8Array(hard.variableCount + 1);
    const total = weights.reduce((sum, weight) => sum + weight, 0n);
    this.demand(total <= Number.MAX_SAFE_INTEGER, 'has sums that would be rounded');
  }

  /** Why it has not been shown that no model costs less than `bound`. Undefined if it has. */
  objectionTo(bound: bigint): string | undefined {
    if (this.fault) return `The search tree ${this.fault}.`;
    if (!this.isComplete) return 'The search tree has an open branch.';
    const isReached = this.least >= bound - this.problem.baseCost;
    return isReached ? undefined : `A branch of the search tree may cost less than ${bound}.`;
  }

  decide(literal: number): void {
    this.demand(
      literal !== 0 && this.values[Math.abs(literal)] === 0,
      'splits on a variable that is not open',
    );
    this.decisions.push(this.trail.length);
    this.assign(literal);
  }

  imply(clause: number): void {
    // This leaves out the models in which the clause is false.
    this.least = Math.min(this.least, this.sum + this.residuals[clause]);
    this.propagate(clause);
  }

  refute(clause: number): void {
    this.demand(clause < this.hardCount && this.isFalse(clause), 'is cut off by a clause that can hold');
    this.sum = Infinity;
  }

  startBound(): void {
    this.forgetBound();
    for (let clause = this.hardCount; clause < this.weights.length; clause++) {
      if (!this.isFalse(clause)) continue;
      this.sum += this.weights[clause];
      this.residuals[clause] = 0;
    }
  }

  addCore(steps: Int32Array, length: number): void {
    const { residuals } = this;
    const size = this.trail.length;
    const cited: Core[] = [];
    const members: number[] = [];
    for (let at = length - 2; at >= 0; at -= 2) {
      const clause = steps[at];
      const core = steps[at + 1] === NO_CORE ? undefined : this.cores.at(steps[at + 1]);
      if (core) {
        this.demand(this.hasNoRoom(core, clause), 'takes a clause to hold that its core lets fail');
        if (!cited.includes(core)) cited.push(core);
      } else if (clause >= this.hardCount && !members.includes(clause)) members.push(clause);
      if (at > 0) this.propagate(clause);
    }
    this.demand(length > 0 && length % 2 === 0 && this.isFalse(steps[0]), 'has a core without a conflict');
    this.undoTo(size);
    let share = Infinity;
    let leastFalse = 1;
    for (const clause of members) share = Math.min(share, residuals[clause]);
    for (const core of cited) share = Math.min(share, core.share);
    for (const clause of members) residuals[clause] -= share;
    for (const core of cited) {
      core.share -= share;
      leastFalse += core.leastFalse;
      for (const clause of core.members) members.push(clause);
    }
    this.cores.push({ members, leastFalse, share });
    this.sum += share;
  }

  close(): void {
    this.least = Math.min(this.least, this.sum);
    this.forgetBound();
    const place = this.decisions.pop();
    if (place === undefined) return void (this.isComplete = true);
    const decision = this.trail[place];
    this.undoTo(place);
    this.assign(-decision);
  }

  private forgetBound(): void {
    this.sum = 0;
    this.cores = [];
    this.residuals.set(this.weights.subarray(this.hardCount), this.hardCount);
  }

  /** Whether more than the paid number would be false, if this clause were. */
  private hasNoRoom({ members, leastFalse }: Core, clause: number): boolean {
    let count = 0;
    for (const member of members) if (member === clause || this.isFalse(member)) count++;
    return count > leastFalse;
  }

  private isFalse(clause: number): boolean {
    const { literals, offsets } = this.clauses;
    for (let at = offsets[clause]; at < offsets[clause + 1]; at++) {
      if (this.values[Math.abs(literals[at])] * literals[at] >= 0) return false;
    }
    return clause >= 0 && clause < this.weights.length;
  }

  private propagate(clause: number): void {
    const { literals, offsets } = this.clauses;
    let left = 0;
    for (let at = offsets[clause]; at < offsets[clause + 1]; at++) {
      if (this.values[Math.abs(literals[at])] * literals[at] < 0) continue;
      this.demand(left === 0 || left === literals[at], 'takes a literal from a clause that has another');
      left = literals[at];
    }
    this.demand(
      left !== 0 && this.values[Math.abs(left)] === 0,
      'takes a literal from a clause that has none open',
    );
    this.assign(left);
  }

  private assign(literal: number): void {
    this.values[Math.abs(literal)] = Math.sign(literal);
    this.trail.push(literal);
  }

  private undoTo(size: number): void {
    while (this.trail.length > size) this.values[Math.abs(this.trail.pop() ?? 0)] = 0;
  }

  private demand(isSound: boolean, fault: string): void {
    if (!isSound) this.fault ??= fault;
  }
}
