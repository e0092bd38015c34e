/**
 * Finds counters by where they stand, without knowing which variables are helpers. An encoder writes a
 * counter's clauses in one stretch, and numbers its helpers in one range above its inputs. That still holds
 * when the same numbers are used elsewhere, which hides the counter from `recover`.
 */
import { literalsOf, type Formula } from '../../dimacs/formula';
import { isPauseDue } from '../../solver/pacing';
import { indexOccurrences, type Occurrences } from '../../propagation/occurrences';
import type { Task } from '../../solver/task';
import { isFragment, isTelling, StretchReader, type Counter, type Range } from './reader';
import { withoutStrays } from './strays';
import { Stretch } from './stretch';

/** In rows read. Running a block costs far more than reading it, unless its shape has been seen. */
const LEAST_EFFORT = 150_000;
const EFFORT_AHEAD_A_ROW = 60;
const MOST_EFFORT_AHEAD = 500_000;
const EFFORT_A_ROW = 0.25;
const REWARD_A_ROW = 1200;
const SMALL_REWARD_A_ROW = 100;
/** A long stretch gets a few trials, though each costs more than its share. */
const GRACE_A_ROW = 60;
const MOST_GRACE = 1_000_000;
const LONGEST_COUNTER = 50_000;
const LEAST_SHARE = 5000;
const EFFORT_A_SLICE = 20_000;
/** Every possible end of a stretch is tried up to this length. Past it, only the likely ones are. */
const SHORT = 48;
const MISSES_FOR_EACH_DOUBLING = 4;
const LONGEST_TAIL = 32;
/** A bound may take a few clauses, so the ends this near to one that works are all tried. */
const CLOSE_BEHIND = 2;

export function* findCounters(formula: Formula): Task<Counter[]> {
  return yield* new Search(formula, yield* indexOccurrences(formula)).run();
}

class Search {
  private readonly stretch: Stretch;
  private readonly reader: StretchReader;
  private sliceEnd = EFFORT_A_SLICE;

  constructor(
    private readonly formula: Formula,
    occurrences: Occurrences,
  ) {
    this.reader = new StretchReader(formula, occurrences);
    this.stretch = new Stretch(formula);
  }

  /** Each start may take a share of the effort that is left, and a counter that is found pays for itself. */
  *run(): Task<Counter[]> {
    const { constraintCount } = this.formula;
    const counters: Counter[] = [];
    let allowed = Math.min(MOST_EFFORT_AHEAD, LEAST_EFFORT + EFFORT_AHEAD_A_ROW * constraintCount);
    for (let start = 0; start < constraintCount; start++) {
      allowed += EFFORT_A_ROW;
      const share = (allowed - this.reader.spent) / 3;
      const isTried = share > LEAST_SHARE && this.stretch.canStartAt(start);
      const counter = isTried ? yield* this.counterAt(start, this.reader.spent + share) : undefined;
      if (counter) {
        const whole = yield* withoutStrays(
          this.reader,
          yield* this.withTail(counter, this.reader.spent + share),
        );
        counters.push(whole);
        allowed += (isTelling(whole) ? REWARD_A_ROW : SMALL_REWARD_A_ROW) * (whole.end - start);
        start = whole.end - 1;
      } else if (this.reader.sighted) {
        allowed += GRACE_A_ROW * (this.reader.sighted.end - start);
        start = Math.max(start, this.reader.sighted.start - 1);
      }
      this.reader.sighted = undefined;
      if (this.isSliceOver() || isPauseDue(start)) yield;
    }
    return counters;
  }

  /** The start of a counter is often a counter too, so it goes on for as long as that gains inputs. */
  private *counterAt(start: number, deadline: number): Task<Counter | undefined> {
    const { stretch } = this;
    let best: Counter | undefined;
    let [misses, doubling, isWhole] = [0, SHORT, false];
    const halfway = (this.reader.spent + deadline) / 2;
    for (stretch.restart(start); stretch.grow(); this.reader.spent++) {
      const length = stretch.end - start;
      const isPastBest = !best || length > 1.5 * (best.end - start) + SHORT / 2;
      if (length > LONGEST_COUNTER || (!best && this.reader.sighted)) break;
      if (
        isPastBest &&
        (isWhole || this.reader.spent > deadline + Math.min(MOST_GRACE, GRACE_A_ROW * length))
      )
        break;
      if (length > doubling) [misses, doubling] = [0, 2 * doubling];
      const ending = stretch.ending();
      const mayMiss = misses < (best || this.reader.spent < halfway ? MISSES_FOR_EACH_DOUBLING : 1);
      const isLikely = ending === 'bound' || (ending === 'sharp' && mayMiss);
      const isTail = best !== undefined && stretch.end - best.end <= CLOSE_BEHIND;
      if (!isLikely && (!ending || (length > SHORT && !isTail))) continue;
      const found = yield* this.firstReading(stretch.ranges(best?.lowest));
      if (found && (!best || this.improves(found, best))) {
        best = found;
        isWhole = isLikely && !isFragment(found);
      } else misses++;
      if (this.isSliceOver()) yield;
    }
    return best;
  }

  private *firstReading(ranges: Range[]): Task<Counter | undefined> {
    for (const range of ranges) {
      const counter = yield* this.reader.read(range);
      if (counter) return (yield* this.withOutput(counter)) ?? counter;
    }
    return undefined;
  }

  /** The lowest helper may be an output that passes for one more input, of the other sign or at a ladder's end. */
  private *withOutput(counter: Counter): Task<Counter | undefined> {
    const [output, ...others] = counter.constraints[0].literals.toReversed();
    const isOdd = others.every((literal) => literal * output < 0);
    if (Math.abs(output) !== counter.lowest - 1 || !(isOdd || this.endsInCopy(counter))) return undefined;
    return yield* this.reader.read({ ...counter, lowest: counter.lowest - 1, isLowestInDoubt: true });
  }

  /** Whether its last two clauses make the variable below its helpers equal to the highest, and only that. */
  private endsInCopy({ start, end, lowest, highest }: Counter): boolean {
    const isCopy = (row: number): boolean => {
      const clause = literalsOf(this.formula, row);
      return clause.length === 2 && Math.abs(clause[0] + clause[1]) === highest - lowest + 1;
    };
    return end - start > 2 && isCopy(end - 1) && isCopy(end - 2);
  }

  /** It has more inputs, or a few more clauses about its outputs have tightened the bound. */
  private improves(found: Counter, best: Counter): boolean {
    const gain = found.constraints[0].literals.length - best.constraints[0].literals.length;
    if (isFragment(best) && found.lowest < best.lowest) return true;
    if (gain !== 0) return gain > 0;
    const isClose = found.highest === best.highest && found.end - best.end <= LONGEST_TAIL;
    const { literals, offsets } = this.formula;
    const added = literals.subarray(offsets[best.end], offsets[found.end]);
    return isClose && added.every((each) => Math.abs(each) >= found.lowest) && !isSame(found, best);
  }

  /** Takes in the last clauses of an encoding that add nothing to its meaning, such as the end of a ladder. */
  private *withTail(counter: Counter, deadline: number): Task<Counter> {
    const { formula } = this;
    const inputs = new Set(counter.constraints[0].literals.map(Math.abs));
    const isRepeat = this.repeatsIn(counter);
    let longest = counter;
    for (let end = counter.end; end < Math.min(formula.constraintCount, counter.end + LONGEST_TAIL); end++) {
      const [last, next] = [end - 1, end].map((row) => Array.from(literalsOf(formula, row), Math.abs));
      const isLinked = last.length === 1 ? next.length === 1 : next.some((each) => last.includes(each));
      const isOwn = (each: number): boolean =>
        inputs.has(each) || (each >= counter.lowest - 1 && each <= counter.highest);
      if (!isLinked || isRepeat(end) || !next.every(isOwn) || !this.stretch.canStartAt(end, true)) break;
      const lowest = Math.min(longest.lowest, ...next.filter((each) => !inputs.has(each)));
      const isLowestInDoubt = counter.isLowestInDoubt || lowest < counter.lowest;
      const longer = yield* this.reader.read({ ...counter, lowest, end: end + 1, isLowestInDoubt });
      if (!longer || !isSame(longer, counter)) break;
      // A sorting network opens with a constant, which may be a helper of the one before too.
      if (next.length === 1 && (yield* this.counterAt(end, deadline))?.lowest === next[0]) break;
      longest = longer;
    }
    return longest;
  }

  private repeatsIn({ start, end }: Counter): (row: number) => boolean {
    const { stretch } = this;
    for (stretch.restart(start); stretch.end < end && stretch.grow(););
    const rows = Array.from({ length: LONGEST_TAIL }, (_, past) => end + past);
    const repeats = rows.filter((row) => row < this.formula.constraintCount && stretch.repeats(row));
    return (row) => repeats.includes(row);
  }

  private isSliceOver(): boolean {
    if (this.reader.spent < this.sliceEnd) return false;
    this.sliceEnd = this.reader.spent + EFFORT_A_SLICE;
    return true;
  }
}

function isSame(one: Counter, other: Counter): boolean {
  const meaningOf = ({ constraints }: Counter): string =>
    constraints.map(({ kind, bound, literals }) => `${kind} ${bound} ${literals.length}`).join();
  return meaningOf(one) === meaningOf(other);
}
