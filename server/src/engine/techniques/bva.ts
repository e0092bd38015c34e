/**
 * Bounded variable addition (BVA): where each of some literals forms a clause with each of some remainders, a
 * new variable stands between the two sets, so that their product of clauses becomes a sum. It turns pairwise
 * at-most-one constraints into compact ones, and gives the learnt clauses a word for "one of these".
 *
 * The new variables take the next numbers, so it runs only in a single search, where no caller adds any.
 *
 * Manthey, Heule and Biere, "Automated Reencoding of Boolean Formulas" (HVC 2012).
 */
import { CHECKED, invariant, newInts, renewInts, type IntArray } from '../../portable/arrays';
import { IntList } from '../../portable/int-list';
import { Flag } from '../state/arena';
import type { State } from '../state/state';
import { Counter } from '../state/statistics';
import { larger } from '../support/arithmetic';
import { negate, NO_LITERAL, positive, variableOf } from '../support/literals';
import type { Occurrences } from './occurrences';
import { Allowance, Backoff, Technique } from './technique';

const EFFORT: f64 = 0.05;
const FLOOR: f64 = 1e8;
const MIN_CLAUSES: i32 = 3;
const MAX_SIZE: i32 = 6;

// A match is a clause that equals one of the literal's own, its base, but for another literal in its place.
const BASE: i32 = 0;
const OTHER: i32 = 1;
const CLAUSE: i32 = 2;
const MATCH_FIELDS: i32 = 3;

/** The clauses saved by replacing a product with a sum. */
function saving(literalCount: i32, baseCount: i32): f64 {
  return (literalCount as f64) * (baseCount as f64) - ((literalCount + baseCount) as f64);
}

export class VariableAddition extends Technique {
  readonly backoff: Backoff = new Backoff();
  private readonly allowance: Allowance;
  /** The literal in most clauses is last. */
  private readonly pending: IntList = new IntList();
  /** The product: each of these literals, with the rest of each of these clauses of the first. */
  private readonly factors: IntList = new IntList();
  private readonly bases: IntList = new IntList();
  private readonly matches: IntList = new IntList();
  /** Scratch space by literal, 0 between steps. */
  private tally: IntArray = newInts(0);
  private readonly literals: IntList = new IntList();
  private addedBefore: i32 = 0;

  constructor(
    private readonly state: State,
    private readonly occurrences: Occurrences,
  ) {
    super();
    this.allowance = new Allowance(state.statistics);
  }

  /** The variables that the proof has brought in would have the same numbers. */
  isPossible(): boolean {
    return this.state.proof.isSingleUse && this.state.proof.lastVariable === 0;
  }

  start(): void {
    const state = this.state;
    const count = state.variables.count;
    state.reserveVariables(count + larger(count >> 1, 1000));
    this.occurrences.open();
    this.allowance.renew(EFFORT, FLOOR);
    this.tally = renewInts(this.tally, 2 * state.capacity);
    this.addedBefore = state.variables.addedCount;
    for (let literal = 2; literal < 2 * count + 2; literal++) {
      if (this.occurrences.counts[literal] >= MIN_CLAUSES)
        state.sorter.add(literal, this.occurrences.counts[literal]);
    }
    state.sorter.sortInto(this.pending);
  }

  step(): boolean {
    const state = this.state;
    if (this.pending.size === 0 || state.variables.count + 1 === state.capacity) return false;
    const literal = this.pending.pop();
    this.occurrences.lists.tidy(state.sorter);
    this.occurrences.gather(literal, this.bases);
    this.matches.clear();
    for (let index = 0; index < this.bases.size && this.allowance.remains(); index++)
      this.findMatches(this.bases.get(index), literal);
    this.factors.clear();
    this.factors.push(literal);
    while (this.addFactor());
    if (saving(this.factors.size, this.bases.size) > 0) this.replaceProduct();
    return this.allowance.remains();
  }

  finish(): void {
    this.backoff.note(this.state.variables.addedCount > this.addedBefore);
    this.tally = renewInts(this.tally, 0);
    this.pending.discard();
    this.matches.discard();
    this.occurrences.close();
  }

  private findMatches(base: i32, literal: i32): void {
    const state = this.state;
    const lists = this.occurrences.lists;
    if (state.arena.size(base) > MAX_SIZE) return;
    const rarest = this.markRest(base, literal, 1);
    const first = this.matches.size;
    for (let place = lists.start(rarest), end = lists.end(rarest); place < end; place += 2) {
      const clause = lists.pool[place + 1];
      if (state.arena.size(clause) !== state.arena.size(base) || state.arena.has(clause, Flag.Garbage))
        continue;
      const other = this.onlyUnmarked(clause);
      if (other === NO_LITERAL || variableOf(other) === variableOf(literal) || this.tally[other] !== 0)
        continue;
      this.tally[other] = 1;
      this.matches.push(base);
      this.matches.push(other);
      this.matches.push(clause);
    }
    this.clearTally(first);
    this.markRest(base, literal, 0);
    state.statistics.tick(2 + lists.size(rarest));
  }

  /** Marks the clause's other literals, and returns the rarest of them. */
  private markRest(clause: i32, literal: i32, mark: i32): i32 {
    const counts = this.occurrences.counts;
    let rarest = NO_LITERAL;
    for (let index = 0; index < this.state.arena.size(clause); index++) {
      const other = this.state.arena.literal(clause, index);
      if (other === literal) continue;
      this.state.marks[other] = mark;
      if (rarest === NO_LITERAL || counts[other] < counts[rarest]) rarest = other;
    }
    return rarest;
  }

  private onlyUnmarked(clause: i32): i32 {
    let found = NO_LITERAL;
    for (let index = 0; index < this.state.arena.size(clause); index++) {
      const literal = this.state.arena.literal(clause, index);
      if (this.state.marks[literal] !== 0) continue;
      if (found !== NO_LITERAL) return NO_LITERAL;
      found = literal;
    }
    return found;
  }

  private clearTally(from: i32): void {
    for (let match = from; match < this.matches.size; match += MATCH_FIELDS)
      this.tally[this.matches.get(match + OTHER)] = 0;
  }

  /** Takes the literal that matches most bases, if the product then saves more. */
  private addFactor(): boolean {
    const matches = this.matches;
    const tally = this.tally;
    let best = NO_LITERAL;
    this.markFactors(1);
    for (let match = 0; match < matches.size; match += MATCH_FIELDS) {
      const other = matches.get(match + OTHER);
      if (this.state.marks[other] !== 0) continue;
      tally[other] += 1;
      if (tally[other] > tally[best]) best = other;
    }
    const baseCount = tally[best];
    this.markFactors(0);
    this.clearTally(0);
    this.state.statistics.tick(matches.size >> 2);
    if (
      best === NO_LITERAL ||
      saving(this.factors.size + 1, baseCount) <= saving(this.factors.size, this.bases.size)
    )
      return false;
    this.factors.push(best);
    this.keepBasesOf(best);
    return true;
  }

  private markFactors(mark: i32): void {
    for (let index = 0; index < this.factors.size; index++) this.state.marks[this.factors.get(index)] = mark;
  }

  private keepBasesOf(factor: i32): void {
    const arena = this.state.arena;
    const matches = this.matches;
    this.bases.clear();
    for (let match = 0; match < matches.size; match += MATCH_FIELDS) {
      if (matches.get(match + OTHER) !== factor) continue;
      this.bases.push(matches.get(match + BASE));
      arena.setFlag(matches.get(match + BASE), Flag.Marked);
    }
    let kept = 0;
    for (let match = 0; match < matches.size; match += MATCH_FIELDS) {
      if (!arena.has(matches.get(match + BASE), Flag.Marked)) continue;
      for (let field = 0; field < MATCH_FIELDS; field++) matches.set(kept++, matches.get(match + field));
    }
    matches.size = kept;
    for (let index = 0; index < this.bases.size; index++) arena.clearFlag(this.bases.get(index), Flag.Marked);
  }

  /** Each new clause is RAT on its first literal: its resolvents are the clauses of the product. */
  private replaceProduct(): void {
    const state = this.state;
    const literals = this.literals;
    const added = positive(state.addVariable());
    if (CHECKED) invariant(this.isPossible(), 'bva: no other variable has the number of a new one');
    for (let index = 0; index < this.factors.size; index++) {
      literals.clear();
      literals.push(added);
      literals.push(this.factors.get(index));
      this.occurrences.add(literals);
    }
    for (let index = 0; index < this.bases.size; index++) {
      state.arena.copyLiterals(this.bases.get(index), literals);
      for (let place = 1; place < literals.size; place++) {
        if (literals.get(place) === this.factors.get(0)) literals.set(place, literals.get(0));
      }
      literals.set(0, negate(added));
      this.occurrences.add(literals);
    }
    this.removeProduct();
    this.pending.push(this.factors.get(0));
    this.pending.push(added);
    this.pending.push(negate(added));
    state.statistics.count(Counter.AddedVariables);
  }

  private removeProduct(): void {
    const matches = this.matches;
    this.markFactors(1);
    for (let match = 0; match < matches.size; match += MATCH_FIELDS) {
      if (this.state.marks[matches.get(match + OTHER)] !== 0) this.removeOnce(matches.get(match + CLAUSE));
    }
    this.markFactors(0);
    for (let index = 0; index < this.bases.size; index++) this.removeOnce(this.bases.get(index));
  }

  /** Two equal bases have the same matches. */
  private removeOnce(clause: i32): void {
    if (!this.state.arena.has(clause, Flag.Garbage)) this.occurrences.remove(clause);
  }
}
