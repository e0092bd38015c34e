/** The cores at one node of the search tree. Each says that at least so many of its soft clauses are false. */
import { IntBuffer } from '../../../solver/int-buffer';
import { NO_CORE } from './check-tree';

const NO_LINK = -1;
/** A larger core keeps its share of the bound, but is not used again. */
const MOST_MEMBERS = 1000;

/** A link is one clause's place in one core. A core's links are consecutive, and a clause's are chained. */
export class LocalCores {
  private count = 0;
  /** What each false clause of the core still costs. At 0, all has gone to later cores. */
  private readonly shares: number[] = [];
  private readonly leastFalse: number[] = [];
  /** How many more clauses may be false at no further cost. */
  private readonly rooms: number[] = [];
  private readonly isCited: boolean[] = [];
  private readonly starts = [0];
  private readonly cited = new IntBuffer();
  private readonly clauses = new IntBuffer();
  private readonly owners = new IntBuffer();
  private readonly chain = new IntBuffer();
  private readonly heads: Int32Array;

  constructor(clauseCount: number) {
    this.heads = new Int32Array(clauseCount).fill(NO_LINK);
  }

  get newestSize(): number {
    return this.clauses.size - this.starts[this.count - 1];
  }

  clear(): void {
    for (let link = 0; link < this.clauses.size; link++) this.heads[this.clauses.items[link]] = NO_LINK;
    this.count = this.clauses.size = this.owners.size = this.chain.size = 0;
  }

  startOf(core: number): number {
    return this.starts[core];
  }

  endOf(core: number): number {
    return this.starts[core + 1];
  }

  clauseAt(link: number): number {
    return this.clauses.items[link];
  }

  coreAt(link: number): number {
    return this.owners.items[link];
  }

  /** Negative past the last. Cores without a share are left out. */
  firstLink(clause: number): number {
    return (this.heads[clause] = this.liveFrom(this.heads[clause]));
  }

  nextLink(link: number): number {
    return (this.chain.items[link] = this.liveFrom(this.chain.items[link]));
  }

  resetCounts(): void {
    for (let core = 0; core < this.count; core++) this.rooms[core] = this.leastFalse[core];
  }

  /** Returns the room that is left. */
  countFalse(core: number): number {
    return --this.rooms[core];
  }

  isFull(core: number): boolean {
    return this.rooms[core] === 0;
  }

  /** Has the next core take this one in. Returns false if that was asked for before. */
  cite(core: number): boolean {
    if (this.isCited[core]) return false;
    this.cited.push(core);
    return (this.isCited[core] = true);
  }

  /** Joins the cited cores and the soft clauses that the steps take as they are. Returns the share. */
  add(steps: IntBuffer, residuals: Float64Array): number {
    const { cited, shares, starts } = this;
    const { items } = steps;
    let share = Infinity;
    let size = 0;
    for (let at = 0; at < steps.size; at += 2) {
      if (items[at + 1] === NO_CORE && residuals[items[at]] < share) share = residuals[items[at]];
    }
    for (let index = 0; index < cited.size; index++) {
      const core = cited.items[index];
      share = Math.min(share, shares[core]);
      size += starts[core + 1] - starts[core];
    }
    const isKept = size <= MOST_MEMBERS;
    let leastFalse = 1;
    for (let at = 0; at < steps.size; at += 2) {
      if (items[at + 1] !== NO_CORE || residuals[items[at]] === Infinity) continue;
      residuals[items[at]] -= share;
      if (isKept) this.link(items[at]);
    }
    while (cited.size > 0) {
      const core = cited.items[--cited.size];
      this.isCited[core] = false;
      shares[core] -= share;
      leastFalse += this.leastFalse[core];
      for (let link = starts[core]; isKept && link < starts[core + 1]; link++) this.link(this.clauseAt(link));
    }
    shares[this.count] = share;
    this.leastFalse[this.count] = this.rooms[this.count] = leastFalse;
    this.isCited[this.count] = false;
    starts[++this.count] = this.clauses.size;
    return share;
  }

  private link(clause: number): void {
    this.chain.push(this.heads[clause]);
    this.heads[clause] = this.clauses.size;
    this.clauses.push(clause);
    this.owners.push(this.count);
  }

  private liveFrom(first: number): number {
    let link = first;
    while (link !== NO_LINK && this.shares[this.owners.items[link]] === 0) link = this.chain.items[link];
    return link;
  }
}
