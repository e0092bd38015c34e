/**
 * One formula under one set of assumptions, and all that has been found out about it. The command line, the
 * editor and the library put every question to this object. It chooses the query, and starts each question
 * from the answers to the earlier ones. The verdict, its check and its proof are in solving/verdict.ts.
 */
import type { CoreUnit, Status } from '../protocol/run';
import type { PlainCnf } from '../solver/encoding/plain-cnf';
import type { Task } from '../solver/task';
import type { Core, CoreResult } from './cores/core';
import { CoreFinder, type Cores } from './cores/further-cores';
import { defaultUnit } from './cores/partition';
import { Counter } from './counting/counter';
import type { ExplainResult } from './explaining/explain';
import { Explainer } from './explaining/explainer';
import { findBackbone, type Backbone, type BackboneSettings } from './models/backbone';
import { ModelLister } from './models/lister';
import { findClashes, type Clash, type Clashes } from './optimising/clashes';
import { demandingLess, nearestTo, priceOf, type Insistence, type Price } from './optimising/insisting';
import {
  OptimumFinder,
  type Optimum,
  type OptimumCheckRequest,
  type OptimumRequest,
  type Solution,
} from './optimising/optimum';
import { withAllKept } from './optimising/soft-clauses';
import type { Model, Question } from './question';
import { usesArithmetic } from './reasons/argument';
import type { CheckedArgument } from './reasons/find';
import { Repairer } from './repairs/repairer';
import { formulaOfQuery } from './solving/queries';
import type { Refutation, SearchSettings } from './solving/refutation';
import { Decider, solveWarm, UNKNOWN, type Check, type Limited, type Verdict } from './solving/verdict';
import { WarmSolver } from './solving/warm-solver';

export interface QuerySettings extends Limited, Pick<SearchSettings, 'onKernel'> {
  /** Goes on after the first satisfiable query. */
  answersAll?: boolean;
  /** The index of a query to return in place of the deciding one. */
  wanted?: number;
  /** Gives each query a search of its own, and checks its verdict. */
  checksEach?: boolean;
  onAnswer?: (index: number, verdict: Verdict, isChecked: boolean) => void;
}

export interface CoreRequest extends Limited {
  /** By default, groups for GCNF and otherwise constraints. */
  unit?: CoreUnit;
  /** Gets the first core, and then each smaller one. */
  onProgress?: (core: Core) => void;
}

export interface ModelRequest extends Limited {
  /** How many there are to be in all, those of earlier calls included. */
  limit: number;
  onModel: (model: Model, index: number) => void;
}

/** It is about all of a formula's constraints. For the `a` lines of an incremental file, see `decidingQuery`. */
export class Reasoner extends Decider {
  /** Set if it stands for one query of an incremental file: the index of that query. */
  query?: number;
  /** The number of models (#SAT), each variable's share of them, and random ones. */
  counter = new Counter(this);
  /** Minimal correction sets (MCS), and changes to whole constraints. */
  readonly repairer: Repairer = new Repairer(this);
  private readonly coreFinders = new Map<CoreUnit, CoreFinder>();
  latestCore?: Core;
  private explaining?: { forced?: number; explainer: Explainer };
  private lister?: ModelLister;
  private listedCount = 0;
  private readonly optimumFinder = new OptimumFinder(this, this.setup.external);

  /** The same formula under other assumptions, solved incrementally. The search starts at the model `near`. */
  withAssumptions(changes: Pick<Question, 'assumptions' | 'options'>, near?: Model): Reasoner {
    const next = new Reasoner(this.whole, { ...this.setup, ...changes });
    next.warm = this.warm ?? {};
    next.near = near;
    next.counter = new Counter(next, this.counter.kept);
    return next;
  }

  /** One query of an incremental file: the constraints above it, under its assumptions and ours. */
  aboutQuery(index: number): Reasoner {
    const assumptions = this.assumptionsOfQuery(index);
    const reasoner = new Reasoner(formulaOfQuery(this.formula, index), { ...this.setup, assumptions });
    reasoner.query = index;
    return reasoner;
  }

  /**
   * The query whose verdict is that of the file: the first satisfiable one, or else the last. A query that
   * stays undecided is the last to be tried. A file with no queries is its own.
   */
  *decidingQuery(settings: QuerySettings = {}): Task<Reasoner> {
    const { queries } = this.formula;
    if (queries.length === 0) return this;
    const { budget } = this.questionWith(settings);
    const warm =
      this.setup.external || settings.checksEach ? undefined : new WarmSolver(this.formula, this.setup);
    if (warm) settings.onKernel?.(warm.kernel);
    let deciding = {
      index: settings.wanted ?? 0,
      verdict: UNKNOWN,
      alone: undefined as Reasoner | undefined,
    };
    for (const [index, { constraintCount }] of queries.entries()) {
      let verdict = UNKNOWN;
      const alone = warm ? undefined : this.aboutQuery(index);
      if (warm) verdict = yield* solveWarm(warm, this.assumptionsOfQuery(index), budget, constraintCount);
      else if (alone && !budget?.isSpent) verdict = yield* alone.verdict(settings);
      if (alone && settings.checksEach && verdict.status === 'unsat') yield* alone.check(settings);
      settings.onAnswer?.(index, verdict, alone?.isChecked ?? verdict.status === 'sat');
      const isDeciding =
        settings.wanted === undefined ? deciding.verdict.status !== 'sat' : index === settings.wanted;
      if (isDeciding) deciding = { index, verdict, alone };
      if (verdict.status === 'unknown' || (verdict.status === 'sat' && !settings.answersAll)) break;
      yield;
    }
    if (deciding.alone) return deciding.alone;
    const reasoner = this.aboutQuery(deciding.index);
    reasoner.record(deciding.verdict);
    reasoner.statistics = warm?.kernel.statistics();
    return reasoner;
  }

  /**
   * From now on cores and repairs take the constraints that `kept` marks as given, beside any that the formula
   * gives by itself. It replaces the last such choice. The verdict and its proof stand.
   */
  keep(kept: Uint8Array | undefined): void {
    const own = this.whole.given;
    const given = kept?.map((mark, constraint) => mark | (own?.[constraint] ?? 0)) ?? own;
    if (given === this.formula.given) return;
    this.formula = { ...this.formula, given };
    this.coreFinders.clear();
    this.latestCore = this.explaining = undefined;
  }

  /**
   * A minimal unsatisfiable subset (MUS): the first, or the one after those found so far. If the budget ends,
   * it is the smallest core so far, and asking again goes on shrinking it. For a later one, 'sat' says that
   * there is no other.
   */
  *core(request: CoreRequest = {}, index = 0): Task<CoreResult> {
    const { status } = yield* this.verdict({ budget: request.budget });
    if (status !== 'unsat') return { status };
    const { budget } = this.questionWith(request);
    const note = (core: Core): void => {
      this.latestCore = core;
      // Whatever refutes a part of the formula refutes the whole.
      this.isChecked ||= core.isChecked;
    };
    const finder = yield* this.coreFinder(request);
    const result: CoreResult =
      index < finder.found.length
        ? { status, core: finder.found[index] }
        : yield* finder.next(budget, (core) => {
            note(core);
            request.onProgress?.(core);
          });
    if (result.status === 'sat' && index === 0) throw this.disproved();
    if (result.core) note(result.core);
    return result;
  }

  /** Up to `limit` different cores. `onCore` gets each once it is final. */
  *cores(
    request: CoreRequest & { limit: number; onCore?: (core: Core, index: number) => Task<void> },
  ): Task<Cores> {
    const cores: Core[] = [];
    while (cores.length < request.limit) {
      const { status, core } = yield* this.core(request, cores.length);
      if (!core) return { status: this.known.status, cores, isComplete: status === 'sat' };
      yield* request.onCore?.(core, cores.length) ?? [];
      cores.push(core);
      if (!core.isMinimal) return { status, cores, isComplete: false };
    }
    return { status: 'unsat', cores, isComplete: true };
  }

  /** Explains the latest core's contradiction or, with `forced`, why that literal is true in every model. */
  explainer(forced?: number): Explainer {
    if (this.explaining && this.explaining.forced === forced) return this.explaining.explainer;
    const assumptions = forced ? [...new Set([...this.assumptions, -forced])] : undefined;
    const about = assumptions ? new Reasoner(this.formula, { ...this.questionWith(), assumptions }) : this;
    if (forced && !this.assumptions.includes(-forced)) about.denial = -forced;
    return (this.explaining = { forced, explainer: new Explainer(about, about.denial) }).explainer;
  }

  /** The clause-by-clause steps. For the short form, ask the explainer for its reason. */
  *explain(request: Limited & { forced?: number } = {}): Task<ExplainResult> {
    return yield* this.explainer(request.forced).steps(request);
  }

  /** Lists models, from where the last call ended. The first is that of the verdict, if there is one. */
  *models({ limit, onModel, ...request }: ModelRequest): Task<{ status: Status; isComplete: boolean }> {
    const { known } = this;
    if (known.status === 'unsat') return { status: 'unsat', isComplete: true };
    const question = this.questionWith(request);
    if (!this.lister) {
      const first = known.status === 'sat' ? known.model : undefined;
      this.lister = new ModelLister(this.formula, question, first);
      if (first) onModel(first, this.listedCount++);
    }
    for (; this.listedCount < limit; yield) {
      const next = yield* this.lister.next(question.budget);
      if (next.status !== 'sat')
        return { status: this.listedCount > 0 ? 'sat' : next.status, isComplete: next.status === 'unsat' };
      onModel(next.model, this.listedCount++);
    }
    return { status: 'sat', isComplete: false };
  }

  /** The literals that are true in every model. */
  *backbone(request: Limited & Pick<BackboneSettings, 'onLiteral'> = {}): Task<Backbone> {
    return yield* findBackbone(this.formula, { ...request, ...this.questionWith(request) });
  }

  /** The cheapest model (MaxSAT). If the budget ends, it is the best so far, and asking again goes on from it. */
  *optimum(request: OptimumRequest = {}): Task<Optimum> {
    return yield* this.optimumFinder.find(request);
  }

  /** Has it confirmed that no model is cheaper than the optimum. Throws if one is. */
  *checkOptimum(request: OptimumCheckRequest = {}): Task<Check> {
    return yield* this.optimumFinder.check(request);
  }

  /** The clashes among the soft clauses that keep the cost up. */
  *clashes(best: Solution, request: Limited = {}, limit?: number): Task<Clashes> {
    return yield* findClashes(this.optimumFinder.problem, best.model, this.questionWith(request), limit);
  }

  /** A reasoner without a model, whose explanation is that of the clash. */
  aboutClash(clash: Clash): Reasoner | undefined {
    const demand = demandingLess(this.whole, clash);
    return demand && new Reasoner(demand, this.questionWith());
  }

  /** What it costs to insist. If that can't be had at any price, the reasoner that comes with it explains why. */
  *price(
    best: Solution,
    insistence: Insistence,
    request: Limited = {},
  ): Task<Price & { reasoner: Reasoner }> {
    const assumptions = this.assumptions.concat('literal' in insistence ? insistence.literal : []);
    const setup = { ...this.questionWith(request), assumptions };
    const reasoner = new Reasoner(nearestTo(this.whole, best, insistence), setup);
    const found = yield* reasoner.optimum();
    yield* found.status === 'sat' ? reasoner.checkOptimum() : reasoner.check();
    return { ...priceOf(this.whole, best, found), reasoner };
  }

  /** The one to ask for cores and repairs. For MaxSAT it takes the hard clauses as given, and all soft ones to hold. */
  aboutSoftClauses(): Reasoner {
    return this.whole.clauseWeights ? new Reasoner(withAllKept(this.whole), this.setup) : this;
  }

  /** For MaxSAT, a core lies among the soft clauses, unless the hard ones clash by themselves. */
  *aboutCores(request: Limited = {}): Task<Reasoner> {
    const hardClash = !this.whole.clauseWeights || (yield* this.verdict(request)).status !== 'sat';
    return hardClash ? this : this.aboutSoftClauses();
  }

  private assumptionsOfQuery(index: number): number[] {
    return [...new Set(this.formula.queries[index].assumptions.concat(this.assumptions))];
  }

  private *coreFinder(request: CoreRequest): Task<CoreFinder> {
    const unit = request.unit ?? defaultUnit(this.formula);
    const finder =
      this.coreFinders.get(unit) ??
      new CoreFinder(this.formula, {
        ...this.questionWith(),
        unit,
        refutation: yield* this.proofToStartFrom(request),
        argument: yield* this.argumentToStartFrom(request),
      });
    this.coreFinders.set(unit, finder);
    return finder;
  }

  /** Propagation over plain lines is no better than the proof, from which the shortest chain is taken. */
  private *argumentToStartFrom(request: Limited): Task<CheckedArgument | undefined> {
    const found = yield* this.argument(request);
    const isPlain = found && !usesArithmetic(found.argument) && found.certificate.lemmas.length === 0;
    return isPlain && this.refutation ? undefined : found;
  }

  /** Another solver's proof is checked before anything is built on it. */
  private *proofToStartFrom({ budget }: Limited): Task<Refutation<PlainCnf> | undefined> {
    if (this.refutation?.program) yield* this.check({ budget });
    return this.refutation;
  }
}
