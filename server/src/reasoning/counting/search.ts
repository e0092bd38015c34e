/** Drives the counter's search over one instance, within the memory cap, and evaluates its trace as it grows. */
import type { Search } from '../../counter/search';
import type { Rational } from '../../dimacs/formula';
import type { Task } from '../../solver/task';
import { MAX_MEMORY_MEGABYTES } from '../../solver/webassembly';
import { evaluationFor, type Evaluation } from './evaluation';
import type { Instance } from './instance';
import { CounterLink, type LinkSettings } from './link';
import { Trace } from './trace';
import { afterMerging, type Weights } from './weights';

export interface SearchSettings extends LinkSettings {
  /** Gets the share of the search space that is done. */
  onProgress?: (share: number) => void;
  /** In place of what the memory cap allows. Tests make them small. */
  cacheEntries?: number;
  traceBytes?: number;
}

export interface Bounds {
  lower: Rational;
  upper: Rational;
}

/** While the table is rebuilt, an entry may take 120 bytes. That leaves it under half of the memory. */
const CACHE_ENTRIES_A_MEGABYTE = 4000;
/** The trace grows by copying, and its values lie on JavaScript's heap. */
const TRACE_BYTES_A_MEGABYTE = 150_000;

export class CountSearch {
  private readonly link: CounterLink;
  private readonly search: Search;
  private readonly weights: Weights;
  private readonly evaluation: Evaluation;
  private readonly traceBytes: number;
  private root = -1;
  private isFolded = false;

  /** `priorities` are added to the variables' branching scores. */
  constructor(
    private readonly instance: Instance,
    weights: Weights,
    priorities: Float64Array,
    private readonly settings: SearchSettings,
  ) {
    const megabytes = Math.min(settings.memoryMegabytes ?? Infinity, MAX_MEMORY_MEGABYTES);
    const cacheEntries = settings.cacheEntries ?? megabytes * CACHE_ENTRIES_A_MEGABYTE;
    const link = (this.link = new CounterLink(instance, settings));
    this.traceBytes = settings.traceBytes ?? megabytes * TRACE_BYTES_A_MEGABYTE;
    this.weights = afterMerging(weights, instance.images);
    this.evaluation = evaluationFor(this.weights, instance.variableCount, weights.pairs.size > 0);
    this.search = link.call((counter) => {
      link.portable.floats(counter.prioritiesOf(link.problem), priorities.length).set(priorities);
      return counter.beginSearch(link.problem, cacheEntries);
    });
  }

  /** The share of the search space that is done. */
  get progress(): number {
    return this.root < 0 ? this.link.call((counter) => counter.progressOf(this.search)) : 1;
  }

  /** The count, or undefined if the ticks or the budget end first. It can be called again to go on. */
  *count(tickLimit = Infinity): Task<Rational | undefined> {
    const { link, search, traceBytes } = this;
    for (const end = link.ticks + tickLimit; this.root < 0;) {
      if (link.ticks >= end || this.settings.budget?.isSpent) return undefined;
      if (link.call((counter) => counter.traceBytesOf(search)) > traceBytes) this.fold();
      yield* link.run((counter, ticks) => (this.root = counter.advance(search, ticks, traceBytes)) >= -1);
      if (!(yield* this.evaluate())) return undefined;
      this.settings.onProgress?.(this.progress);
      yield;
    }
    return this.evaluation.totalOf(this.root);
  }

  /** Ends an unfinished search. They hold only if no weight is negative. */
  *bounds(): Task<Bounds | undefined> {
    if (this.root >= 0) return undefined;
    const [lower, upper] = this.link.view(this.link.call((counter) => counter.stop(this.search)));
    if (!(yield* this.evaluate())) return undefined;
    return { lower: this.evaluation.totalOf(lower), upper: this.evaluation.totalOf(upper) };
  }

  /** The trace of a finished count, unless it outgrew its memory. */
  trace(): Trace | undefined {
    if (this.isFolded || this.evaluation.hasLeaves) return undefined;
    const { variableCount, images, roles } = this.instance;
    const items = this.items().slice();
    return new Trace({ items, root: this.root, weights: this.weights, variableCount, images, roles });
  }

  private items(): Int32Array {
    return this.link.view(this.link.call((counter) => counter.traceOf(this.search)));
  }

  private evaluate(): Task<boolean> {
    return this.evaluation.extend(this.items(), () => this.settings.budget?.isSpent ?? false);
  }

  private fold(): void {
    const { link, search } = this;
    this.evaluation.fold(link.view(link.call((counter) => counter.fold(search, this.traceBytes / 2))));
    this.isFolded = true;
  }
}
