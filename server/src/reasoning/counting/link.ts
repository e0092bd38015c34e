/** The connection to one copy of the WebAssembly counter, loaded with one instance. */
import type * as Exports from '../../counter';
import type { Problem } from '../../counter/problem';
import type { IntList } from '../../portable/int-list';
import { counterBytes } from '../../solver/generated/counter-bytes';
import type { Budget, Task } from '../../solver/task';
import { PortableInstance } from '../../solver/webassembly';
import { InternalError } from '../question';
import type { Instance } from './instance';

export type CounterExports = typeof Exports;

export interface LinkSettings {
  budget?: Budget;
  memoryMegabytes?: number;
  /** Gets the derived clauses, each closed by 0, for the check. */
  onLemmas?: (lemmas: Int32Array) => void;
  /** Lets tests run the counter's other builds. */
  start?: () => PortableInstance<CounterExports>;
  /** The work between two pauses. Tests make it small. */
  sliceTicks?: number;
}

const SLICE_TICKS = 300_000;

let compiled: WebAssembly.Module | undefined;

export class CounterLink {
  readonly portable: PortableInstance<CounterExports>;
  readonly problem: Problem;
  /** All its work so far. */
  ticks = 0;
  private conflicts = 0;

  constructor(
    instance: Omit<Instance, 'images'>,
    private readonly settings: LinkSettings,
  ) {
    this.portable =
      settings.start?.() ??
      PortableInstance.of((compiled ??= new WebAssembly.Module(counterBytes())), settings.memoryMegabytes);
    this.problem = this.call((counter) => this.load(counter, instance));
  }

  /** Throws a `MemoryLimitError` if the counter passes its cap. It can't be used after that. */
  call<Result>(calls: (counter: CounterExports) => Result): Result {
    return this.portable.guarded(() => calls(this.portable.exports));
  }

  /** Valid until the next call into the counter. */
  view(list: IntList): Int32Array {
    const { exports } = this.portable;
    return this.portable.ints(exports.itemsOf(list), exports.sizeOf(list));
  }

  /** Repeats a step until it says that it is done. Returns false if the ticks or the budget end first. */
  *run(step: (counter: CounterExports, ticks: number) => boolean, tickLimit = Infinity): Task<boolean> {
    const { budget, sliceTicks = SLICE_TICKS } = this.settings;
    for (const end = this.ticks + tickLimit; this.ticks < end && !budget?.isSpent; yield) {
      const isDone = this.call((counter) => step(counter, sliceTicks));
      this.account();
      if (isDone) return true;
    }
    return false;
  }

  private account(): void {
    const { exports } = this.portable;
    const { budget, onLemmas } = this.settings;
    this.ticks += exports.takeTicks(this.problem);
    const conflicts = exports.conflictsOf(this.problem);
    budget?.chargeConflicts(conflicts - this.conflicts);
    this.conflicts = conflicts;
    if (!onLemmas) return;
    onLemmas(this.view(exports.lemmasOf(this.problem)).slice());
    exports.clearList(exports.lemmasOf(this.problem));
  }

  private load(counter: CounterExports, instance: Omit<Instance, 'images'>): Problem {
    const { variableCount, clauses, rules, roles, witness } = instance;
    const termCount = rules.reduce((sum, { terms }) => sum + terms.length, 0);
    const isLogging = this.settings.onLemmas !== undefined;
    const problem = counter.newProblem(variableCount, rules.length, termCount, isLogging);
    this.portable.bytes(counter.rolesOf(problem), roles.length).set(roles);
    const signs = this.portable.bytes(counter.witnessOf(problem), variableCount + 1);
    for (let variable = 1; variable <= variableCount; variable++)
      signs[variable] = witness[variable] < 0 ? 1 : 0;
    for (const { isParity, need, terms } of rules) {
      counter.beginRule(problem, isParity, need);
      for (const { literal, weight } of terms) counter.addTerm(problem, literal, weight);
    }
    const list = counter.newList(clauses.length);
    this.view(list).set(clauses);
    if (!counter.addClauses(problem, list))
      throw new InternalError('the counter refuted a formula with a model');
    return problem;
  }
}
