/**
 * MUS enumeration: one core after another, as in MARCO (Liffiton et al., Constraints 2016). Any new core lacks a unit of each
 * known one, so this drops such a set of units and solves the rest. If the rest is satisfiable, every core
 * has one of the dropped units, which narrows the next choice.
 */
import type { Formula } from '../../dimacs/formula';
import { toPlainCnf } from '../../solver/encoding/plain-cnf';
import { Kernel, type Status } from '../../solver/kernel/kernel';
import type { Budget, Task } from '../../solver/task';
import { findCore, type Core, type CoreResult, type CoreSettings } from './core';
import { groupAll, type GroupedClauses } from './grouped-clauses';
import { defaultUnit, PartitionedCnf } from './partition';
import { InternalError, kernelFor, MANY_SHORT_SEARCHES } from '../question';

export interface Cores {
  status: Status;
  cores: Core[];
  /** False if the budget ended first. If true and there are fewer than were asked for, there is no other. */
  isComplete: boolean;
}

export class CoreFinder {
  /** The minimal cores so far. */
  readonly found: Core[] = [];
  /** The next core, as far as it has been shrunk. */
  private partial?: Core;
  /** Its variables say which units to drop. */
  private map?: Kernel;
  private readonly mapVariables = new Map<number, number>();
  /** Known cores that the map has yet to be told of. It is not built until a second core is asked for. */
  private readonly unmapped: Core[] = [];
  /** The whole formula, with a selector for each unit of a known core. */
  private trial?: { clauses: GroupedClauses; kernel: Kernel };

  constructor(
    private readonly formula: Formula,
    private readonly settings: CoreSettings = {},
  ) {}

  /** Goes on with a core that was left partial. After the first core, `sat` says that there is no other. */
  *next(budget?: Budget, onProgress?: (core: Core) => void): Task<CoreResult> {
    const resume = this.partial;
    const isLater = this.map !== undefined || this.unmapped.length > 0;
    const dropped = isLater && !resume ? yield* this.findUnitsToDrop(budget) : new Set<number>();
    if (typeof dropped === 'string') return { status: dropped };
    const among = dropped.size > 0 ? (unit: number): boolean => !dropped.has(unit) : undefined;
    const result = yield* findCore(this.formula, {
      ...this.settings,
      budget,
      among,
      resume,
      onProgress: (core) => {
        this.partial = core;
        onProgress?.(core);
      },
    });
    if (result.status === 'sat' && among) throw new InternalError('two solves of the same clauses disagree');
    if (result.core?.isMinimal) {
      this.partial = undefined;
      this.found.push(result.core);
      this.unmapped.push(result.core);
    }
    return result;
  }

  private exclude(core: Core, map: Kernel): void {
    for (const unit of core.units) {
      if (this.mapVariables.has(unit)) continue;
      this.mapVariables.set(unit, this.mapVariables.size + 1);
      map.declareVariables(this.mapVariables.size);
      map.preferPhase(-this.mapVariables.size, true);
    }
    map.addClause(core.units.map((unit) => this.mapVariables.get(unit) ?? 0));
    this.trial = undefined;
  }

  /** Units without which the formula is still unsatisfiable, though no known core is whole. */
  private *findUnitsToDrop(budget?: Budget): Task<Set<number> | 'sat' | 'unknown'> {
    const map = (this.map ??= new Kernel(MANY_SHORT_SEARCHES));
    for (const core of this.unmapped.splice(0)) this.exclude(core, map);
    for (;;) {
      const choice = budget?.isSpent ? 'unknown' : yield* map.solve([], budget);
      if (choice !== 'sat') return choice === 'unsat' ? 'sat' : choice;
      const values = map.model();
      const chosen = [...this.mapVariables].filter(([, variable]) => values[variable] > 0);
      const dropped = new Set(chosen.map(([unit]) => unit));
      const { clauses, kernel } = (this.trial ??= yield* this.startTrial());
      const selectors = clauses.units.map(
        (unit, group) => (dropped.has(unit) ? -1 : 1) * clauses.selectorOf(group),
      );
      const status = yield* kernel.solve(selectors, budget);
      if (status !== 'sat') return status === 'unsat' ? dropped : status;
      map.addClause(chosen.map(([, variable]) => -variable));
      yield;
    }
  }

  private *startTrial(): Task<{ clauses: GroupedClauses; kernel: Kernel }> {
    const { formula, settings } = this;
    const cnf = toPlainCnf(formula, settings.assumptions);
    const all = new PartitionedCnf(formula, cnf, settings.unit ?? defaultUnit(formula));
    const clauses = groupAll(all, (unit) => this.mapVariables.has(unit));
    const kernel = kernelFor(settings, MANY_SHORT_SEARCHES);
    yield* clauses.loadInto(kernel);
    return { clauses, kernel };
  }
}
