/**
 * Stochastic local search for a cheap model, with dynamic clause weights in the manner of SATLike and NuWLS
 * (Lei and Cai, IJCAI 2018; Chu, Cai and Luo, AAAI 2023). It flips the variable that gains the most weight. Where
 * none gains, the false clauses grow heavier. It proves nothing, and its costs are only estimates in doubles.
 */
import { rowCount } from '../../dimacs/formula';
import { Random } from '../../engine/support/random';
import type { Task } from '../../solver/task';
import type { Model } from '../question';
import { Bag, indexByLiteral, slotOf, withoutRepeats } from './flip-tables';
import type { Problem } from './problem';

/** How many of the gaining variables are compared for one flip. */
const SAMPLES = 30;
const NOISE = 0.01;
const WORK_A_SLICE = 200_000;
const FIRST_PATIENCE = 2_000_000;
const MEAN_SOFT_STEP = 1000;

/** A false clause grows heavier by its step, which for a soft one is in proportion to its cost. */
interface Weighting {
  hardStep: number;
  /** A soft clause weighs at most this many steps. */
  softCeiling: number;
  /** Whether soft clauses grow even while a hard one is false. */
  isEager?: boolean;
}

/** Each is best on some kind of problem, so the search takes the next whenever it gets nowhere. */
const WEIGHTINGS: Weighting[] = [
  { hardStep: 1000, softCeiling: 30 },
  { hardStep: 100, softCeiling: 1 },
  { hardStep: 1000, softCeiling: 500, isEager: true },
  { hardStep: 300, softCeiling: 10 },
];

export class LocalSearch {
  /** Visits to clauses and literals so far. */
  work = 0;
  private readonly values: Model;
  private readonly best: Model;
  /** The variables that have been flipped since the best model. */
  private readonly changed: Bag;
  private gainedAt = 0;
  /** The hard clauses, and then the soft ones. */
  private readonly literals: Int32Array;
  private readonly offsets: Int32Array;
  private readonly hardCount: number;
  /** The clauses of each literal, from `starts[slotOf(literal)]`. */
  private readonly occurrences: Int32Array;
  private readonly starts: Int32Array;
  private readonly costs: Float64Array;
  /** Whole numbers, so that the scores do not drift. */
  private readonly steps: Float64Array;
  private readonly weights: Float64Array;
  private readonly trueCounts: Int32Array;
  /** The XOR of each clause's true variables, which is the variable itself when there is only one. */
  private readonly trueVariables: Int32Array;
  private readonly scores: Float64Array;
  private readonly flippedAt: Float64Array;
  private readonly gaining: Bag;
  private readonly falseHard: Bag;
  private readonly falseSoft: Bag;
  private readonly random = new Random();
  private cost = 0;
  private costToBeat = 0;
  private flips = 0;
  private weighting = WEIGHTINGS[0];

  constructor(
    { hard, soft, weights }: Problem,
    private readonly onModel: (model: Model) => void,
    seed: number,
  ) {
    const { variableCount } = hard;
    const clauses = withoutRepeats([hard, soft], variableCount);
    ({ literals: this.literals, offsets: this.offsets } = clauses);
    ({ occurrences: this.occurrences, starts: this.starts } = indexByLiteral(clauses));
    const count = this.offsets.length - 1;
    this.hardCount = rowCount(hard);
    this.costs = new Float64Array(count);
    this.costs.set(weights.map(Number), this.hardCount);
    const mean = this.costs.reduce((sum, cost) => sum + cost, 0) / weights.length;
    this.steps = this.costs.map((cost) => Math.ceil((MEAN_SOFT_STEP * cost) / mean));
    this.weights = new Float64Array(count);
    this.trueCounts = new Int32Array(count);
    this.trueVariables = new Int32Array(count);
    this.values = new Int8Array(variableCount + 1);
    this.best = new Int8Array(variableCount + 1);
    this.changed = new Bag(variableCount + 1);
    this.scores = new Float64Array(variableCount + 1);
    this.flippedAt = new Float64Array(variableCount + 1);
    this.gaining = new Bag(variableCount + 1);
    this.falseHard = new Bag(count);
    this.falseSoft = new Bag(count);
    this.random.seed(seed);
  }

  /** Starts afresh from a model, whose cost is the one to beat. */
  startAt(model: Model): void {
    const { literals, offsets, values, trueCounts, trueVariables } = this;
    values.set(model.subarray(0, values.length));
    this.steps.fill(this.weighting.hardStep, 0, this.hardCount);
    this.weights.set(this.steps);
    this.scores.fill(0);
    for (const bag of [this.gaining, this.falseHard, this.falseSoft, this.changed]) bag.clear();
    this.cost = 0;
    for (let clause = 0; clause < trueCounts.length; clause++) {
      trueCounts[clause] = trueVariables[clause] = 0;
      for (let at = offsets[clause]; at < offsets[clause + 1]; at++) {
        const variable = Math.abs(literals[at]);
        if (values[variable] * literals[at] < 0) continue;
        trueCounts[clause]++;
        trueVariables[clause] ^= variable;
      }
      if (trueCounts[clause] === 1) this.addScore(trueVariables[clause], -this.weights[clause]);
      else if (trueCounts[clause] === 0 && offsets[clause] < offsets[clause + 1]) this.noteFalse(clause);
    }
    this.costToBeat = this.cost;
    this.best.set(values);
    this.gainedAt = this.work += literals.length;
  }

  /** Never ends. After a long while without a gain, it goes back to the best model and to fresh weights. */
  *run(): Task<void> {
    // Whoever gets a model goes through all soft clauses, so it gets only the last one of a slice.
    const softCount = this.costs.length - this.hardCount;
    const slice = WORK_A_SLICE + 2 * softCount;
    for (let patience = FIRST_PATIENCE + 10 * this.literals.length; ; yield) {
      const before = this.costToBeat;
      this.flipUntil(this.work + slice);
      if (this.costToBeat < before) {
        this.gainedAt = this.work += softCount;
        this.onModel(this.best.slice());
      } else if (this.work > this.gainedAt + patience) {
        patience *= 1.1;
        this.weighting = WEIGHTINGS[(WEIGHTINGS.indexOf(this.weighting) + 1) % WEIGHTINGS.length];
        this.startAt(this.best);
      }
    }
  }

  private flipUntil(workLimit: number): void {
    const { falseHard, falseSoft, gaining, changed } = this;
    while (this.work < workLimit && falseHard.size + falseSoft.size > 0) {
      const variable = gaining.size === 0 ? this.escape() : this.bestGaining();
      this.flip(variable);
      changed.add(variable);
      if (falseHard.size > 0 || this.cost >= this.costToBeat) continue;
      this.costToBeat = this.cost;
      for (let index = 0; index < changed.size; index++)
        this.best[changed.items[index]] = this.values[changed.items[index]];
      changed.clear();
    }
    this.work = Math.max(this.work, workLimit);
  }

  private bestGaining(): number {
    const { items, size } = this.gaining;
    const samples = Math.min(size, SAMPLES);
    let best = 0;
    for (let sample = 0; sample < samples; sample++) {
      best = this.better(best, items[size > SAMPLES ? this.random.below(size) : sample]);
    }
    this.work += samples;
    return best;
  }

  /** Makes the false clauses heavier, and picks a variable from one of them. */
  private escape(): number {
    const { falseHard, falseSoft, random, literals, offsets } = this;
    for (let index = 0; index < falseHard.size; index++) this.addWeight(falseHard.items[index]);
    if (this.cost >= this.costToBeat && (falseHard.size === 0 || this.weighting.isEager)) {
      for (let index = 0; index < falseSoft.size; index++) {
        const clause = falseSoft.items[index];
        if (this.weights[clause] < this.weighting.softCeiling * this.steps[clause]) this.addWeight(clause);
      }
      this.work += falseSoft.size;
    }
    const bag = falseHard.size > 0 ? falseHard : falseSoft;
    const clause = bag.items[random.below(bag.size)];
    const [from, to] = [offsets[clause], offsets[clause + 1]];
    if (random.fraction() < NOISE) return Math.abs(literals[from + random.below(to - from)]);
    let best = 0;
    for (let at = from; at < to; at++) best = this.better(best, Math.abs(literals[at]));
    return best;
  }

  /** Of two with the same score, the one that has rested longer. */
  private better(best: number, variable: number): number {
    const lead = this.scores[variable] - this.scores[best] || this.flippedAt[best] - this.flippedAt[variable];
    return best === 0 || lead > 0 ? variable : best;
  }

  private flip(variable: number): void {
    const { occurrences, starts, trueCounts, trueVariables, weights } = this;
    this.values[variable] = -this.values[variable];
    this.flippedAt[variable] = ++this.flips;
    const gained = slotOf(variable * this.values[variable]);
    for (let at = starts[gained]; at < starts[gained + 1]; at++) {
      const clause = occurrences[at];
      const before = trueCounts[clause]++;
      if (before === 1) this.addScore(trueVariables[clause], weights[clause]);
      else if (before === 0) {
        this.noteTrue(clause);
        this.addScore(variable, -weights[clause]);
      }
      trueVariables[clause] ^= variable;
    }
    const lost = gained ^ 1;
    for (let at = starts[lost]; at < starts[lost + 1]; at++) {
      const clause = occurrences[at];
      const after = --trueCounts[clause];
      trueVariables[clause] ^= variable;
      if (after === 1) this.addScore(trueVariables[clause], -weights[clause]);
      else if (after === 0) {
        this.addScore(variable, weights[clause]);
        this.noteFalse(clause);
      }
    }
    this.work += 4 + starts[(gained | 1) + 1] - starts[gained & ~1];
  }

  private noteFalse(clause: number): void {
    (clause < this.hardCount ? this.falseHard : this.falseSoft).add(clause);
    this.cost += this.costs[clause];
    this.addScores(clause, this.weights[clause]);
  }

  private noteTrue(clause: number): void {
    (clause < this.hardCount ? this.falseHard : this.falseSoft).remove(clause);
    this.cost -= this.costs[clause];
    this.addScores(clause, -this.weights[clause]);
  }

  private addWeight(clause: number): void {
    this.weights[clause] += this.steps[clause];
    this.addScores(clause, this.steps[clause]);
  }

  private addScores(clause: number, amount: number): void {
    const { literals, offsets } = this;
    for (let at = offsets[clause]; at < offsets[clause + 1]; at++)
      this.addScore(Math.abs(literals[at]), amount);
    this.work += offsets[clause + 1] - offsets[clause];
  }

  private addScore(variable: number, amount: number): void {
    const before = this.scores[variable];
    this.scores[variable] = before + amount;
    if (before + amount > 0) this.gaining.add(variable);
    else if (before > 0) this.gaining.remove(variable);
  }
}
