/**
 * Shrinking (all-UIP learning): replaces a learnt clause's literals of one level by that level's UIP, if
 * this brings in no other literal. The clause gets shorter and its LBD does not rise.
 *
 * Fleury and Biere, "Efficient All-UIP Learned Clause Minimization" (SAT 2021).
 */
import { IntList } from '../../portable/int-list';
import { LITERALS } from '../state/arena';
import type { State } from '../state/state';
import { Counter } from '../state/statistics';
import { larger } from '../support/arithmetic';
import { negate, NO_LITERAL } from '../support/literals';
import { Mark, type LearntClause } from './learnt-clause';
import type { Minimizer } from './minimization';

const FAILED: i32 = -1;

export class Shrinker {
  private readonly sorted: IntList = new IntList();

  constructor(
    private readonly state: State,
    private readonly clause: LearntClause,
    private readonly minimizer: Minimizer,
  ) {}

  run(): void {
    const trail = this.state.trail;
    const literals = this.clause.literals;
    const size = literals.size;
    if (size - 1 === this.clause.levels.size) return;
    const sorted = this.sorted;
    for (let index = 1; index < size; index++) {
      this.state.sorter.add(literals.get(index), trail.levelOf(literals.get(index)));
    }
    this.state.sorter.sortInto(sorted);
    literals.size = 1;
    for (let end = sorted.size; end > 0;) {
      const level = trail.levelOf(sorted.get(end - 1));
      let start = end - 1;
      while (start > 0 && trail.levelOf(sorted.get(start - 1)) === level) start--;
      const single = end - start > 1 ? this.findUip(start, end, level) : NO_LITERAL;
      if (single !== NO_LITERAL) literals.push(single);
      else for (let index = start; index < end; index++) literals.push(sorted.get(index));
      end = start;
    }
    this.state.statistics.add(Counter.ShrunkLiterals, size - literals.size);
  }

  private findUip(start: i32, end: i32, level: i32): i32 {
    const trail = this.state.trail;
    let position = 0;
    for (let index = start; index < end; index++) {
      this.clause.mark(this.sorted.get(index), Mark.Open);
      position = larger(position, trail.positionOf(this.sorted.get(index)));
    }
    let open = end - start;
    let literal = trail.literals[position];
    while (open > 1) {
      const opened = this.resolve(literal, level);
      if (opened === FAILED) return NO_LITERAL;
      open += opened - 1;
      do literal = trail.literals[--position];
      while ((trail.marksOf(literal) & Mark.Open) === 0 || trail.levelOf(literal) !== level);
    }
    return negate(literal);
  }

  /** Returns how many literals of the level the reason opens. */
  private resolve(literal: i32, level: i32): i32 {
    const state = this.state;
    const trail = state.trail;
    const reason = trail.reasonOf(literal);
    const words = state.arena.words;
    let opened = 0;
    state.statistics.tick(1);
    for (let place = reason + LITERALS, end = state.arena.endOf(reason); place < end; place++) {
      const other = words[place];
      if (trail.levelOf(other) !== level) {
        if (!this.minimizer.isImplied(other, 1)) return FAILED;
      } else if ((trail.marksOf(other) & Mark.Open) === 0) {
        this.clause.mark(other, Mark.Open);
        opened++;
      }
    }
    return opened;
  }
}
