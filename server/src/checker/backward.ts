import { IntList } from '../portable/int-list';
import { Analysis } from './analysis';
import { ABSENT, CORE, HEADER, NUMBER, SIZE, SPARE, STATE } from './clauses';
import { ForwardPass } from './forward';
import { LemmaCheck } from './lemma-check';
import { Propagator } from './propagator';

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
