/**
 * Refutes a network as a person would: follow what is forced, then count or add parities, and only when all
 * that fails, suppose something. It gives up as soon as the argument would be too long to tell.
 */
import { rowCount } from '../../dimacs/formula';
import { valueOf } from '../../solver/check-model';
import type { Task } from '../../solver/task';
import { chooseSupposition } from '../explaining/lookahead';
import { slotOf } from '../../propagation/occurrences';
import type { Argument, Case, Contradiction } from './argument';
import { refuteByMatching, refuteBySimplex } from './counting/sums';
import type { Network } from './network';
import { refuteByParity } from './parity';
import { remainderOf } from './remainder';

const MOST_CASES = 16;
const DEEPEST_CASE = 4;
const MOST_LOOKAHEAD_WORK = 5_000_000;
const MOST_SWITCHES = 6;
const FEWEST_ROWS_OF_A_SWITCH = 2;

/**
 * `quick` takes time in proportion to the formula. `switches` adds the simplex method, and cases on the literals
 * that switch constraints on. `cases` splits on any variable, which pays only on a core.
 */
export type Effort = 'quick' | 'switches' | 'cases';

export interface ArgueSettings {
  effort: Effort;
  onClique?: (clauseCount: number) => void;
}

/** An argument, and the literals from outside it that it rests on. */
interface Refuted {
  argument: Argument;
  premises: Set<number>;
}

export function* argue(network: Network, settings: ArgueSettings): Task<Argument | undefined> {
  return (yield* new Arguer(network, settings).refute(0, 0, settings.effort !== 'quick'))?.argument;
}

class Arguer {
  private caseCount = 0;

  constructor(
    private readonly network: Network,
    private readonly settings: ArgueSettings,
  ) {}

  /** The argument is made of the trail from `start` on. */
  *refute(start: number, depth: number, maySplit: boolean): Task<Refuted | undefined> {
    const cases = new Map<number, Case>();
    for (;;) {
      const contradiction = yield* this.contradiction(depth === 0 && cases.size === 0);
      if (contradiction)
        return this.trace(start, cases, { steps: [], contradiction }, contradiction.premises);
      const split = maySplit && depth < DEEPEST_CASE ? yield* this.split(depth) : undefined;
      if (!split) return undefined;
      const [supposed, { argument, premises }] = split;
      if (!premises.delete(supposed)) return this.trace(start, cases, argument, premises);
      cases.set(-supposed, { kind: 'case', literal: -supposed, argument, premises: [...premises] });
      this.network.propagator.suppose(-supposed);
    }
  }

  private *contradiction(isFirst: boolean): Task<Contradiction | undefined> {
    const { network } = this;
    const { propagator } = network;
    yield* propagator.settle();
    const { conflict } = propagator;
    if (conflict !== undefined)
      return { kind: 'violated', rule: network.ruleAt(conflict), premises: propagator.violatorsOf(conflict) };
    const remainder = yield* remainderOf(network, isFirst ? this.settings.onClique : undefined);
    const contested = yield* remainder.system.contested();
    yield;
    return (
      (yield* refuteByMatching(remainder, contested)) ??
      (yield* refuteByParity(remainder)) ??
      (this.settings.effort === 'quick' ? undefined : yield* refuteBySimplex(remainder, contested))
    );
  }

  private *split(depth: number): Task<[supposed: number, Refuted] | undefined> {
    if (++this.caseCount > MOST_CASES) return undefined;
    const { propagator, isHelper } = this.network;
    const { starts } = propagator.occurrences;
    const isOwn = (variable: number): boolean =>
      !isHelper[variable] && starts[2 * variable + 2] > starts[2 * variable];
    const chosen =
      this.settings.effort === 'cases'
        ? yield* chooseSupposition(propagator, MOST_LOOKAHEAD_WORK, undefined, isOwn)
        : undefined;
    // A supposition that fails by propagation alone is the shortest case there is.
    const quick = chosen !== undefined && this.failsAtOnce(chosen) ? [chosen] : [];
    for (const literal of quick.concat(depth === 0 ? this.switches() : [])) {
      const refuted = yield* this.refuteCase(literal, depth, false);
      if (refuted) return [literal, refuted];
    }
    const refuted = chosen === undefined ? undefined : yield* this.refuteCase(chosen, depth, true);
    return chosen === undefined || !refuted ? undefined : [chosen, refuted];
  }

  private failsAtOnce(literal: number): boolean {
    const { propagator } = this.network;
    const { length } = propagator.trail;
    propagator.suppose(literal);
    propagator.propagate();
    const fails = propagator.conflict !== undefined;
    propagator.undo(length);
    return fails;
  }

  private *refuteCase(literal: number, depth: number, maySplit: boolean): Task<Refuted | undefined> {
    const { propagator } = this.network;
    const { length } = propagator.trail;
    propagator.suppose(literal);
    const refuted = yield* this.refute(length + 1, depth + 1, maySplit);
    propagator.undo(length);
    return refuted;
  }

  /** The literals that tighten the most rows. A condition stands in its row once for each unit of the bound. */
  private switches(): number[] {
    const { propagator, isHelper, conditionalXors } = this.network;
    const { literals, offsets } = propagator.rules;
    const counts = new Int32Array(2 * isHelper.length);
    for (let row = 0; row < rowCount(propagator.rules); row++)
      if (offsets[row + 1] - offsets[row] > 2)
        for (let at = offsets[row]; at < offsets[row + 1]; at++) counts[slotOf(-literals[at])]++;
    for (const { when, rows } of conditionalXors)
      for (const literal of when) counts[slotOf(literal)] += rows.length;
    const lead = (literal: number): number => counts[slotOf(literal)] - counts[slotOf(-literal)] / 2;
    const best: number[] = [];
    for (let literal = 1 - isHelper.length; literal < isHelper.length; literal++) {
      if (literal === 0 || isHelper[Math.abs(literal)] || valueOf(propagator.values, literal) !== 0) continue;
      if (lead(literal) < FEWEST_ROWS_OF_A_SWITCH) continue;
      if (best.length === MOST_SWITCHES && lead(literal) <= lead(best[MOST_SWITCHES - 1])) continue;
      best.push(literal);
      best.sort((a, b) => lead(b) - lead(a)).splice(MOST_SWITCHES);
    }
    return best;
  }

  /** Puts before `rest` those steps of the trail that its premises need. */
  private trace(start: number, cases: Map<number, Case>, rest: Argument, needed: Iterable<number>): Refuted {
    const { propagator, ruleAt } = this.network;
    const premises = new Set(needed);
    const steps: Argument['steps'] = [];
    for (let index = propagator.trail.length - 1; index >= start; index--) {
      const literal = propagator.trail[index];
      if (!premises.delete(literal)) continue;
      const row = propagator.reasons[Math.abs(literal)];
      const step = cases.get(literal) ?? {
        kind: 'forcing',
        literal,
        rule: ruleAt(row),
        premises: propagator.premisesOf(literal, row),
      };
      steps.push(step);
      for (const premise of step.premises) premises.add(premise);
    }
    return {
      argument: { steps: steps.reverse().concat(rest.steps), contradiction: rest.contradiction },
      premises,
    };
  }
}
