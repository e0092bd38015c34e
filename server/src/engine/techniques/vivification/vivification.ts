/**
 * Vivification: assumes the negation of a clause's literals one by one, with propagation. If a conflict
 * comes early, the literals that caused it form a shorter clause. It is spent on the learnt clauses of low
 * LBD (glue), which stay for long and propagate sooner once they are shorter, and then on the given clauses.
 *
 * Luo, Li, Xiao, Manyà and Lü, "An Effective Learnt Clause Minimization Approach for CDCL SAT Solvers"
 * (IJCAI 2017).
 */
import { IntList } from '../../../portable/int-list';
import { Causes } from '../../learning/causes';
import { Option } from '../../options';
import { integrate, removeClause, takeTraits } from '../../search/clauses';
import { backtrack, openLevel } from '../../search/levels';
import { propagate } from '../../search/propagate';
import { Flag, NO_CLAUSE } from '../../state/arena';
import type { State } from '../../state/state';
import { Counter } from '../../state/statistics';
import { Trait } from '../../state/variables';
import { smaller } from '../../support/arithmetic';
import { negate } from '../../support/literals';
import { propagateAtRoot } from '../root';
import { Allowance, Technique } from '../technique';
import { Candidates, Tier } from './candidates';

const FLOOR: f64 = 1e7;
/** No clause is vivified in fewer ticks, so there is no point in sorting more than the allowance can pay for. */
const MIN_TICKS_A_CLAUSE: f64 = 40;

export class Vivification extends Technique {
  private readonly allowance: Allowance;
  private readonly candidates: Candidates;
  private readonly causes: Causes;
  private readonly literals: IntList = new IntList();
  private tier: Tier = Tier.First;
  /** The ticks of the allowance that are set aside for the later tiers. */
  private reserved: f64 = 0;

  constructor(private readonly state: State) {
    super();
    this.allowance = new Allowance(state.statistics);
    this.candidates = new Candidates(state);
    this.causes = new Causes(state);
  }

  start(): void {
    this.allowance.renew(this.state.options.real(Option.VivificationEffort), FLOOR);
    this.enter(Tier.First);
  }

  step(): boolean {
    const clauses = this.candidates.clauses;
    if (clauses.size > 0 && this.allowance.left() > this.reserved) this.vivify(clauses.pop());
    else if (this.tier + 1 < Tier.Count) this.enter(this.tier + 1);
    else return false;
    return true;
  }

  finish(): void {
    backtrack(this.state, 0);
    this.candidates.discard();
  }

  private enter(tier: Tier): void {
    const left = this.allowance.left();
    this.tier = tier;
    this.reserved = left * (tier === Tier.First ? 0.65 : tier === Tier.Second ? 0.3 : 0);
    this.candidates.select(tier, Math.max(0, left - this.reserved) / MIN_TICKS_A_CLAUSE);
  }

  private vivify(clause: i32): void {
    const state = this.state;
    state.arena.setFlag(clause, Flag.Vivified);
    state.statistics.tick(2);
    this.candidates.sortLiterals(clause, this.literals);
    for (let index = 0; index < this.literals.size; index++) {
      if (state.trail.rootValue(this.literals.get(index)) > 0) return;
    }
    this.falsify(clause, this.reuseDecisions());
  }

  /** Keeps the levels that this clause would open in the same way. Returns the index of its next literal. */
  private reuseDecisions(): i32 {
    const trail = this.state.trail;
    let level = 0;
    let index = 0;
    for (; index < this.literals.size && level < trail.level; index++) {
      const literal = this.literals.get(index);
      if (trail.decisionAt(level + 1) === negate(literal)) level++;
      else if (trail.values[literal] >= 0 || trail.levelOf(literal) > level) break;
    }
    backtrack(this.state, level);
    return index;
  }

  private falsify(clause: i32, from: i32): void {
    const state = this.state;
    for (let index = from; index < this.literals.size; index++) {
      const literal = this.literals.get(index);
      if (state.trail.values[literal] > 0) return this.concludeFromImplied(clause, literal);
      if (state.trail.values[literal] < 0) continue;
      openLevel(state, negate(literal));
      const conflict = propagate(state);
      if (conflict === NO_CLAUSE) continue;
      this.causes.traceClause(conflict);
      backtrack(state, state.trail.level - 1);
      return this.shorten(clause, this.causes.negatedDecisions);
    }
  }

  /** A learnt clause that the others imply by propagation adds nothing, unless it is among the best. */
  private concludeFromImplied(clause: i32, implied: i32): void {
    const state = this.state;
    const needed = this.causes.negatedDecisions;
    const isOwnReason = state.trail.reasonOf(implied) === clause;
    if (this.tier === Tier.Second && !isOwnReason) return removeClause(state, clause);
    this.causes.traceLiteral(implied);
    needed.push(implied);
    this.shorten(clause, needed);
  }

  private shorten(clause: i32, literals: IntList): void {
    const state = this.state;
    const arena = state.arena;
    if (literals.size >= arena.size(clause)) return;
    state.proof.add(literals);
    const shorter = arena.allocate(literals, smaller(arena.lbd(clause), literals.size), arena.tag(clause));
    arena.setFlag(shorter, Flag.Vivified);
    if (arena.usage(clause) > 0) arena.markUsed(shorter);
    if (this.tier === Tier.Irredundant) takeTraits(state, shorter, Trait.Compared);
    removeClause(state, clause);
    integrate(state, shorter);
    state.statistics.count(Counter.VivifiedClauses);
    if (state.trail.level > 0 && propagate(state) === NO_CLAUSE) return;
    backtrack(state, 0);
    propagateAtRoot(state);
  }
}
