/** Fixes the literals that are true in every model. Each model found on the way rules out many candidates. */
import { newBytes, type ByteArray } from '../portable/arrays';
import { IntList } from '../portable/int-list';
import { toDimacs } from './literals';
import { Outcome } from './model-search';
import { Problem } from './problem';
import { NO_REASON } from './propagator';

const CONFLICTS_A_CANDIDATE: f64 = 1000;

export class Backbone {
  /** Pairs of DIMACS literals that are equal in every model. */
  readonly equivalences: IntList = new IntList();
  private readonly problem: Problem;
  /** The variables that some model gives another value than the witness does. */
  private readonly varies: ByteArray;
  private readonly isEquated: ByteArray;
  /** What the negation of the probed literal forces. */
  private readonly implied: IntList = new IntList();
  private readonly lemma: IntList = new IntList();
  private probed: i32 = 0;
  private next: i32 = 0;
  private conflictLimit: f64 = 0;

  constructor(problem: Problem) {
    this.problem = problem;
    this.varies = newBytes(problem.propagator.variableCount + 1);
    this.isEquated = newBytes(problem.propagator.variableCount + 1);
  }

  /**
   * The cheap part, failed-literal probing: each variable takes both values in turn. What follows from both is
   * fixed, and what follows it both ways is equivalent to it. Returns true when it is done.
   */
  probe(tickLimit: i32): boolean {
    const propagator = this.problem.propagator;
    for (; this.probed < this.problem.size && propagator.ticks < tickLimit; this.probed++) {
      const literal = this.candidateAt(this.probed);
      if (propagator.values[literal] !== 0 || this.isEquated[literal >> 1] !== 0) continue;
      const start = propagator.trailSize + 1;
      propagator.decide(literal ^ 1);
      if (!propagator.propagate()) {
        this.fix(literal);
        continue;
      }
      this.implied.clear();
      for (let at = start; at < propagator.trailSize; at++) this.implied.push(propagator.trail[at]);
      propagator.backtrack(0);
      if (this.implied.size > 0) this.compareWith(literal);
    }
    return this.probed === this.problem.size;
  }

  /** Returns true when it is done. */
  search(tickLimit: i32): boolean {
    const problem = this.problem;
    while (this.next < problem.size && problem.propagator.ticks < tickLimit) {
      const literal = this.candidateAt(this.next);
      if (problem.propagator.level === 0) {
        if (problem.propagator.values[literal] !== 0 || this.varies[literal >> 1] !== 0) this.next++;
        else this.begin(literal);
        continue;
      }
      const outcome = problem.modelSearch.advance(tickLimit);
      if (outcome === Outcome.Unfinished && problem.learner.conflicts < this.conflictLimit) continue;
      if (outcome === Outcome.NoModel) this.fix(literal);
      if (outcome === Outcome.Model) this.noteModel();
      this.abandon();
      this.next++;
    }
    return this.next === problem.size;
  }

  abandon(): void {
    this.problem.modelSearch.end(Outcome.Unfinished);
    this.problem.propagator.backtrack(0);
  }

  private candidateAt(index: i32): i32 {
    const variable = this.problem.variables[index];
    return (variable << 1) | this.problem.witness[variable];
  }

  private begin(literal: i32): void {
    const problem = this.problem;
    // Aiming away from the witness only where it is still a candidate makes each model tell the most.
    for (let index = 0; index < problem.size; index++) {
      const variable = problem.variables[index];
      problem.modelSearch.phases[variable] = problem.witness[variable] ^ this.varies[variable] ^ 1;
    }
    problem.propagator.ticks += problem.size;
    problem.propagator.decide(literal ^ 1);
    problem.modelSearch.begin(0, problem.size);
    this.conflictLimit = problem.learner.conflicts + CONFLICTS_A_CANDIDATE;
  }

  private noteModel(): void {
    for (let index = this.next; index < this.problem.size; index++) {
      const literal = this.candidateAt(index);
      if (this.problem.propagator.values[literal] < 0) this.varies[literal >> 1] = 1;
    }
  }

  /** The literal is true in the witness, so it meets no conflict. */
  private compareWith(literal: i32): void {
    const propagator = this.problem.propagator;
    const implied = this.implied;
    let common = 0;
    propagator.decide(literal);
    propagator.propagate();
    for (let index = 0; index < implied.size; index++) {
      const other = implied.get(index);
      if (propagator.values[other] > 0) implied.set(common++, other);
      if (propagator.values[other] >= 0) continue;
      this.isEquated[other >> 1] = 1;
      this.equivalences.push(toDimacs(literal ^ 1));
      this.equivalences.push(toDimacs(other));
      this.log(literal, other);
      this.log(literal ^ 1, other ^ 1);
    }
    propagator.backtrack(0);
    for (let index = 0; index < common; index++) {
      if (propagator.values[implied.get(index)] !== 0) continue;
      this.log(literal, implied.get(index));
      this.fix(implied.get(index));
    }
  }

  private fix(literal: i32): void {
    const propagator = this.problem.propagator;
    propagator.backtrack(0);
    this.log(literal, literal);
    propagator.assign(literal, NO_REASON);
    propagator.propagate();
  }

  private log(first: i32, second: i32): void {
    this.lemma.clear();
    this.lemma.push(first);
    if (second !== first) this.lemma.push(second);
    this.problem.learner.log(this.lemma);
  }
}
