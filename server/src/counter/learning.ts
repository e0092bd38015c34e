/**
 * Clause learning at the first unique implication point (1UIP), and forgetting. A learnt clause cuts branches
 * and forces literals, but is no part of any component.
 */
import { copyInts, newBytes, newInts, type ByteArray, type IntArray } from '../portable/arrays';
import { IntList } from '../portable/int-list';
import { Activity, ActivityHeap } from './activity';
import { FIRST_CLAUSE, GLUE, LITERALS, LIVES, REMOVED } from './clauses';
import { FALSE_LITERAL, toDimacs } from './literals';
import { NO_REASON, Propagator } from './propagator';

const SEARCH_DECAY: f64 = 0.93;
const KEPT_GLUE: i32 = 2;
const GOOD_GLUE: i32 = 6;
const FIRST_REDUCTION: i32 = 2000;
const REDUCTION_STEP: i32 = 100;

export class Learner {
  /** Guides the search for a model. */
  readonly activity: Activity;
  readonly heap: ActivityHeap;
  /** Guides the count's branching, which lets it fade more slowly. */
  readonly blame: Activity;
  /** While `isLogging`, each derived clause, in DIMACS literals and closed by 0. */
  readonly lemmas: IntList = new IntList();
  isLogging: boolean = false;
  conflicts: f64 = 0;
  /** The level at which the last learnt clause forces its first literal. */
  jumpLevel: i32 = 0;
  private readonly propagator: Propagator;
  private readonly learnt: IntList = new IntList();
  private readonly causes: IntList = new IntList();
  private readonly touched: IntList = new IntList();
  private readonly isSeen: ByteArray;
  private readonly levelMarks: IntArray;
  private interval: i32 = FIRST_REDUCTION;
  private untilReduction: i32 = FIRST_REDUCTION;

  constructor(propagator: Propagator) {
    const activity = new Activity(propagator.variableCount);
    this.activity = activity;
    this.heap = new ActivityHeap(activity);
    this.blame = new Activity(propagator.variableCount);
    this.propagator = propagator;
    this.isSeen = newBytes(propagator.variableCount + 1);
    this.levelMarks = newInts(propagator.variableCount + 2);
  }

  /** Learns from the propagator's conflict, and returns the new clause. The caller must then backtrack. */
  learn(): i32 {
    this.conflicts++;
    this.untilReduction--;
    this.resolve();
    this.minimise();
    while (this.touched.size > 0) this.isSeen[this.touched.pop()] = 0;
    this.activity.decay(SEARCH_DECAY);
    this.log(this.learnt);
    if (this.learnt.size === 1) this.learnt.push(FALSE_LITERAL);
    this.watchHighest();
    return this.propagator.clauses.add(this.learnt, this.glue());
  }

  log(literals: IntList): void {
    if (!this.isLogging) return;
    for (let index = 0; index < literals.size; index++) this.lemmas.push(toDimacs(literals.get(index)));
    this.lemmas.push(0);
  }

  /** Call it when propagation is complete. */
  reduceIfDue(): void {
    if (this.untilReduction > 0) return;
    this.interval += REDUCTION_STEP;
    this.untilReduction = this.interval;
    this.reduce(false);
  }

  /** Drops the learnt clauses that went unused, or all of them, and compacts the arena. */
  reduce(dropsAll: boolean): void {
    const propagator = this.propagator;
    const clauses = propagator.clauses;
    const arena = clauses.arena.items;
    let kept = FIRST_CLAUSE;
    clauses.watches.clear();
    let next = FIRST_CLAUSE;
    while (next < clauses.arena.size) {
      const clause = next;
      next = clauses.after(clause);
      const forced = arena[clause + LITERALS] >> 1;
      const isReason =
        propagator.values[forced << 1] !== 0 &&
        propagator.levels[forced] > 0 &&
        propagator.reasons[forced] === clause;
      const glue = arena[clause + GLUE];
      const lives = arena[clause + LIVES];
      if (!isReason && (lives === REMOVED || (dropsAll ? glue > 0 : glue > KEPT_GLUE && lives === 0)))
        continue;
      if (lives > 0) arena[clause + LIVES] = lives - 1;
      if (isReason) propagator.reasons[forced] = kept;
      copyInts(arena, clause, arena, kept, next - clause);
      clauses.watch(kept);
      kept += next - clause;
    }
    clauses.arena.size = kept;
  }

  private resolve(): void {
    const propagator = this.propagator;
    let position = propagator.trailSize;
    this.learnt.clear();
    this.learnt.push(0);
    let open = this.addCauses(propagator.explainConflict(this.causes));
    while (true) {
      position--;
      while (this.isSeen[propagator.trail[position] >> 1] === 0) position--;
      if (--open === 0) break;
      open += this.addCauses(propagator.explain(propagator.trail[position] >> 1, this.causes));
    }
    this.learnt.set(0, propagator.trail[position] ^ 1);
  }

  /** Returns how many of the causes are new and of the conflict's level. The other new ones join the clause. */
  private addCauses(reason: i32): i32 {
    const propagator = this.propagator;
    const arena = propagator.clauses.arena.items;
    if (reason > 0) arena[reason + LIVES] = arena[reason + GLUE] <= GOOD_GLUE ? 2 : 1;
    let open = 0;
    for (let index = 0; index < this.causes.size; index++) {
      const variable = this.causes.get(index) >> 1;
      if (this.isSeen[variable] !== 0 || propagator.levels[variable] === 0) continue;
      this.isSeen[variable] = 1;
      this.touched.push(variable);
      this.activity.bump(variable);
      this.heap.raise(variable);
      this.blame.bump(variable);
      if (propagator.levels[variable] === propagator.level) open++;
      else this.learnt.push(this.causes.get(index));
    }
    return open;
  }

  /** Drops each literal whose causes are all in the clause. */
  private minimise(): void {
    let kept = 1;
    for (let index = 1; index < this.learnt.size; index++) {
      const literal = this.learnt.get(index);
      if (!this.isImplied(literal >> 1)) this.learnt.set(kept++, literal);
    }
    this.learnt.size = kept;
  }

  private isImplied(variable: i32): boolean {
    if (this.propagator.reasons[variable] === NO_REASON) return false;
    this.propagator.explain(variable, this.causes);
    for (let index = 0; index < this.causes.size; index++) {
      const cause = this.causes.get(index) >> 1;
      if (this.isSeen[cause] === 0 && this.propagator.levels[cause] > 0) return false;
    }
    return true;
  }

  private watchHighest(): void {
    const learnt = this.learnt;
    const levels = this.propagator.levels;
    for (let index = 2; index < learnt.size; index++) {
      const literal = learnt.get(index);
      if (levels[literal >> 1] <= levels[learnt.get(1) >> 1]) continue;
      learnt.set(index, learnt.get(1));
      learnt.set(1, literal);
    }
    this.jumpLevel = levels[learnt.get(1) >> 1];
  }

  private glue(): i32 {
    const levels = this.propagator.levels;
    let glue = 0;
    for (let index = 0; index < this.learnt.size; index++)
      this.levelMarks[levels[this.learnt.get(index) >> 1]] = 1;
    for (let index = 0; index < this.learnt.size; index++) {
      const level = levels[this.learnt.get(index) >> 1];
      glue += this.levelMarks[level];
      this.levelMarks[level] = 0;
    }
    return glue;
  }
}
