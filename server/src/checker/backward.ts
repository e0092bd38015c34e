import { CHECKED, invariant } from '../portable/arrays';
import { IntList } from '../portable/int-list';
import { Analysis } from './analysis';
import { ABSENT, CORE, HEADER, NO_CLAUSE, NUMBER, PIVOT, SIZE, SPARE, STATE } from './clauses';
import type { ForwardPass } from './forward';
import type { Propagator } from './propagator';

/** What `advance` returns, unless it is the number of a step that fails. */
export const VERIFIED: i32 = 0;
export const UNFINISHED: i32 = -1;

/** The second pass: undoes the steps from the conflict backwards, and checks each lemma that was needed. */
export class BackwardPass {
  readonly analysis: Analysis;
  /** The indices of the input clauses in the core, rising. Complete once the proof is verified. */
  readonly core: IntList = new IntList();
  checkedLemmas: i32 = 0;
  private readonly propagator: Propagator;
  private readonly check: LemmaCheck;
  private sweptLiterals: i32 = 0;
  private nextInput: i32 = HEADER;

  constructor(
    readonly forward: ForwardPass,
    isLogging: boolean,
  ) {
    const propagator = forward.propagator;
    const analysis = new Analysis(propagator, forward.variables, forward.number, isLogging);
    this.propagator = propagator;
    this.analysis = analysis;
    this.check = new LemmaCheck(propagator, analysis);
    // The empty clause is logged with the number 0.
    analysis.record(0);
    analysis.record(0);
    analysis.trace(forward.conflict, propagator.trail.size);
    analysis.record(0);
  }

  advance(ticks: i32): i32 {
    const propagator = this.propagator;
    const history = this.forward.history;
    if (CHECKED && history.size > 0) propagator.checkInvariants();
    for (propagator.ticks = 0; propagator.ticks < ticks; propagator.ticks += 4) {
      if (history.size > 0 && this.sweptLiterals < 2 * this.forward.variables) {
        propagator.dropStaleWatches(this.sweptLiterals++);
      } else if (history.size > 0) {
        const entry = history.pop();
        if (entry < 0) this.restore(-entry);
        else if (!this.withdraw(entry)) return this.numberOf(entry) - this.forward.inputCount;
      } else if (propagator.trail.size > 0) {
        this.analysis.retractRootLiteral();
      } else if (!this.collectInput()) {
        return VERIFIED;
      }
    }
    return UNFINISHED;
  }

  private numberOf(clause: i32): i32 {
    return this.propagator.clauses.arena[clause + NUMBER];
  }

  private restore(clause: i32): void {
    if (CHECKED)
      invariant(
        this.propagator.clauses.arena[clause + STATE] === ABSENT,
        'proof: only a deleted clause is restored',
      );
    this.propagator.clauses.arena[clause + STATE] = SPARE;
    this.propagator.attach(clause);
  }

  /** Takes a lemma out, with all that it propagated. False if it was needed and does not follow. */
  private withdraw(lemma: i32): boolean {
    const arena = this.propagator.clauses.arena;
    const trail = this.propagator.trail;
    if (arena[lemma + SIZE] > 0) {
      while (trail.isForcedBy(arena[lemma], lemma)) this.analysis.retractRootLiteral();
    }
    const isNeeded = arena[lemma + STATE] === CORE;
    arena[lemma + STATE] = ABSENT;
    if (!isNeeded) return true;
    this.checkedLemmas++;
    return this.check.holds(lemma);
  }

  /** False when no input clause is left. */
  private collectInput(): boolean {
    const clauses = this.propagator.clauses;
    const clause = this.nextInput;
    if (clause >= clauses.end || this.numberOf(clause) > this.forward.inputCount) return false;
    if (clauses.arena[clause + STATE] === CORE) this.core.push(this.numberOf(clause) - 1);
    this.nextInput = clauses.after(clause);
    return true;
  }
}

/** Decides whether one lemma follows from the clauses before it: by unit propagation (RUP), or as RAT. */
export class LemmaCheck {
  private rootSize: i32 = 0;

  constructor(
    private readonly propagator: Propagator,
    private readonly analysis: Analysis,
  ) {}

  holds(lemma: i32): boolean {
    const propagator = this.propagator;
    if (propagator.clauses.arena[lemma + SIZE] === 0) return false;
    const pivot = propagator.clauses.arena[lemma + PIVOT];
    // If the pivot is false at the root, its reason is a RAT candidate that always fails.
    const mayBeRat = propagator.trail.values[pivot] === 0;
    if (CHECKED)
      invariant(
        propagator.clauses.arena[lemma + STATE] === ABSENT,
        'proof: a lemma takes no part in its own check',
      );
    this.rootSize = propagator.trail.size;
    this.analysis.recordLemma(lemma);
    this.analysis.markAssumed(lemma, 2);
    const holds = this.refutesNegationOf(lemma) || (mayBeRat && this.isRat(pivot));
    this.analysis.markAssumed(lemma, -2);
    this.analysis.record(0);
    propagator.backtrack(this.rootSize);
    return holds;
  }

  private refutesNegationOf(clause: i32): boolean {
    const arena = this.propagator.clauses.arena;
    const trail = this.propagator.trail;
    for (let at = clause; at < clause + arena[clause + SIZE]; at++) {
      if (trail.values[arena[at]] === 0) trail.assign(arena[at] ^ 1, NO_CLAUSE);
    }
    const conflict = this.propagator.propagate();
    if (conflict !== NO_CLAUSE) this.analysis.trace(conflict, this.rootSize);
    return conflict !== NO_CLAUSE;
  }

  /** Clauses outside the core need no case: the trimmed proof has deleted them by now. */
  private isRat(pivot: i32): boolean {
    const size = this.propagator.trail.size;
    let candidate = this.analysis.occurrences.get(pivot ^ 1, 0);
    for (let index = 1; candidate !== NO_CLAUSE; index++) {
      this.analysis.record(-this.propagator.clauses.arena[candidate + NUMBER]);
      if (!this.resolventFollows(candidate, pivot ^ 1)) return false;
      this.propagator.backtrack(size);
      candidate = this.analysis.occurrences.get(pivot ^ 1, index);
    }
    return true;
  }

  private resolventFollows(candidate: i32, resolved: i32): boolean {
    const arena = this.propagator.clauses.arena;
    const trail = this.propagator.trail;
    let firstTrue: i32 = 0;
    for (let at = candidate; at < candidate + arena[candidate + SIZE]; at++) {
      const literal = arena[at];
      if (literal === resolved || trail.values[literal] <= 0) continue;
      const isTautology = this.analysis.isAssumed(literal);
      if (isTautology) return true;
      const variable = literal >> 1;
      if (firstTrue === 0 || trail.positions[variable] < trail.positions[firstTrue]) firstTrue = variable;
    }
    let follows = true;
    this.analysis.markAssumed(candidate, 2);
    if (firstTrue === 0) follows = this.refutesNegationOf(candidate);
    else if (trail.positions[firstTrue] < this.rootSize) this.analysis.needAtRoot(firstTrue);
    else this.analysis.trace(trail.reasons[firstTrue], this.rootSize);
    this.analysis.markAssumed(candidate, -2);
    return follows;
  }
}
