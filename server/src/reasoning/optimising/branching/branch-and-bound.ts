/**
 * Depth-first branch and bound, for small and dense problems such as cliques, cuts and random clauses. There the
 * cores of the whole problem are large and hard to find, while those under a few decisions are small.
 */
import { IntBuffer } from '../../../solver/int-buffer';
import type { Task } from '../../../solver/task';
import type { Model } from '../../question';
import { costOf, type Problem } from '../problem';
import type { TreeListener } from './check-tree';
import { Lookahead } from './lookahead';
import { LONG, tablesOf, type Tables } from './tables';

const MOST_VARIABLES = 3000;
const MOST_LITERALS = 500_000;
/** In the choice of a variable, a clause that would be left with one open literal counts as this many others. */
const NEARLY_UNIT = 4;
const WORK_A_SLICE = 200_000;
/** The first descent may be long, and the pace is known only some time after it. */
const MOST_TRIAL_WORK = 25_000_000;
const FIRST_GUESS = 8;

/** Costs are added in doubles, which must be exact. */
export function suitsBranching({ hard, soft, weights }: Problem): boolean {
  return (
    hard.variableCount <= MOST_VARIABLES &&
    hard.literals.length + soft.literals.length <= MOST_LITERALS &&
    weights.reduce((sum, weight) => sum + weight, 0n) <= Number.MAX_SAFE_INTEGER
  );
}

export class BranchAndBound {
  /** Whether the whole tree has been searched, so that no model is cheaper than the last one that it was given or found. */
  isDone = false;
  /** Without the base cost. */
  private costToBeat = Infinity;
  /** The part of the tree that is behind it, if each decision halved what was left. */
  private progress = 0;
  /** The progress after ever more work. */
  private readonly history: { work: number; progress: number }[] = [];
  private readonly tables: Tables;
  private readonly lookahead: Lookahead;
  /** For each decision whose other value is still to be tried: its place on the trail, and its depth. */
  private readonly open = new IntBuffer();
  private depth = 0;
  /** How much a clause counts in the choice of a variable. */
  private readonly stresses: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly onModel: (model: Model) => void,
    private readonly listener?: TreeListener,
  ) {
    this.tables = tablesOf(problem);
    this.lookahead = new Lookahead(this.tables, listener);
    const { weights, hardCount } = this.tables;
    const mean =
      weights.subarray(hardCount).reduce((sum, weight) => sum + weight, 0) / problem.weights.length;
    this.stresses = weights.map((weight, clause) => (clause < hardCount ? 1 : weight / (mean || 1)));
    for (let clause = 0; clause < hardCount; clause++) this.lookahead.insistOn(clause);
  }

  get work(): number {
    return this.lookahead.work;
  }

  /**
   * A guess at how often its work must still double. In a lopsided tree the progress starts at next to nothing, and
   * gains about as many binary digits with each doubling.
   */
  get doublingsLeft(): number {
    const { work, progress } = this;
    const digitsLeft = -Math.log2(progress);
    const earlier = this.history.findLast((point) => 3 * point.work <= work);
    if (!earlier?.progress) return work < MOST_TRIAL_WORK ? Math.min(digitsLeft, FIRST_GUESS) : digitsLeft;
    const pace = Math.log2(progress / earlier.progress) / Math.log2(work / earlier.work);
    return digitsLeft / Math.max(1, pace);
  }

  /** Only the model's cost matters, as the one to beat. It must be no higher than any before. */
  startAt(model: Model): void {
    this.costToBeat = Number(costOf(this.problem, model) - this.problem.baseCost);
  }

  *run(): Task<void> {
    for (; !this.isDone; yield) {
      this.advance();
      const { work, progress, history } = this;
      if (work > 1.2 * (history.at(-1)?.work ?? 0)) history.push({ work, progress });
    }
  }

  private advance(): void {
    for (const end = this.work + WORK_A_SLICE; !this.isDone && this.work < end;) {
      const literal = this.visit();
      if (literal === 0) this.backtrack();
      else {
        this.open.push(this.lookahead.size);
        this.open.push(++this.depth);
        this.lookahead.assign(literal);
        this.listener?.decide(literal & 1 ? -(literal >> 1) : literal >> 1);
      }
    }
  }

  /** Returns the literal to try first, or 0 if nothing cheaper lies below this node. */
  private visit(): number {
    const { lookahead } = this;
    const { units, residuals } = lookahead;
    while (lookahead.settle()) {
      const bound = lookahead.bound(this.costToBeat);
      const gap = this.costToBeat - bound;
      if (gap <= 0) break;
      const { size } = lookahead;
      if (size === this.tables.variableCount) {
        this.costToBeat = bound;
        this.onModel(this.model());
        break;
      }
      for (let index = 0; index < units.size; index++) {
        if (residuals[units.items[index]] >= gap) lookahead.insistOn(units.items[index]);
      }
      if (lookahead.size === size) return this.choose();
    }
    return 0;
  }

  private backtrack(): void {
    const { lookahead, open } = this;
    this.listener?.close();
    this.progress += 0.5 ** this.depth;
    this.isDone = open.size === 0;
    if (this.isDone) return;
    this.depth = open.items[--open.size];
    const place = open.items[--open.size];
    const decision = lookahead.trail[place];
    lookahead.undoTo(place);
    lookahead.assign(decision ^ 1);
  }

  /** The variable that shortens the most clauses either way, with the value that shortens fewer. */
  private choose(): number {
    const { values } = this.lookahead;
    let best = 0;
    let bestScore = -1;
    for (let slot = 2; slot < values.length; slot += 2) {
      if (values[slot] !== 0) continue;
      const positive = this.scoreOf(slot);
      const negative = this.scoreOf(slot + 1);
      const score = positive * negative + positive + negative;
      if (score <= bestScore) continue;
      bestScore = score;
      best = positive > negative ? slot : slot + 1;
    }
    this.lookahead.work += values.length >> 2;
    return best;
  }

  private scoreOf(slot: number): number {
    const { values } = this.lookahead;
    const { starts, occurrences, firsts, seconds } = this.tables;
    let score = 0;
    for (let at = starts[slot]; at < starts[slot + 1]; at++) {
      const first = values[firsts[at]];
      const second = seconds[at] === LONG ? 0 : values[seconds[at]];
      if (first > 0 || second > 0) continue;
      const isNearlyUnit = first + second === -1 && seconds[at] !== LONG;
      score += (isNearlyUnit ? NEARLY_UNIT : 1) * this.stresses[occurrences[at]];
    }
    this.lookahead.work += starts[slot + 1] - starts[slot];
    return score;
  }

  private model(): Model {
    const { values } = this.lookahead;
    return new Int8Array(this.tables.variableCount + 1).map(
      (_, variable) => variable && values[2 * variable],
    );
  }
}
