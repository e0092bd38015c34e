import { newInts, type IntArray } from '../../portable/arrays';
import { IntList } from '../../portable/int-list';
import type { State } from '../state/state';
import { Trait } from '../state/variables';
import { isBinaryWatch } from '../state/watches';
import { smaller } from '../support/arithmetic';
import { renewInts } from '../support/scratch';
import { negate, variableOf } from '../support/literals';

const CLOSED: i32 = 0x7fffffff;

/** The strongly connected components of the binary implications, by Tarjan's algorithm without recursion. */
export class Components {
  /** For each open literal, the one that stands for its component. Opposite components get opposite literals. */
  representatives: IntArray = newInts(0);
  /** 0 before the visit, then the earliest visit number that is reachable, then CLOSED. */
  private lowLinks: IntArray = newInts(0);
  private visits: i32 = 0;
  /** A literal, its visit number and its place in its watch list, for each step of the path. */
  private readonly path: IntList = new IntList();
  private readonly unclosed: IntList = new IntList();

  constructor(private readonly state: State) {}

  find(): void {
    const end = 2 * (this.state.variables.count + 1);
    this.allocate(end);
    this.visits = 0;
    for (let literal = 2; literal < end; literal++) {
      if (this.lowLinks[literal] !== 0 || !this.state.isOpen(variableOf(literal))) continue;
      this.enter(literal);
      while (this.path.size > 0) this.advance();
    }
    this.state.statistics.tick(2 * end);
  }

  allocate(length: i32): void {
    this.representatives = renewInts(this.representatives, length);
    this.lowLinks = renewInts(this.lowLinks, length);
  }

  private enter(literal: i32): void {
    this.lowLinks[literal] = ++this.visits;
    this.unclosed.push(literal);
    this.path.push(literal);
    this.path.push(this.visits);
    this.path.push(this.state.watches.lists.start(negate(literal)));
  }

  private advance(): void {
    const lists = this.state.watches.lists;
    const lowLinks = this.lowLinks;
    const top = this.path.size - 3;
    const literal = this.path.get(top);
    for (let place = this.path.get(top + 2), end = lists.end(negate(literal)); place < end; place += 2) {
      const implied = lists.pool[place];
      if (!isBinaryWatch(lists.pool[place + 1]) || this.state.trail.values[implied] !== 0) continue;
      if (lowLinks[implied] === 0) {
        this.path.set(top + 2, place);
        return this.enter(implied);
      }
      lowLinks[literal] = smaller(lowLinks[literal], lowLinks[implied]);
    }
    if (lowLinks[literal] === this.path.get(top + 1)) this.close(literal);
    this.path.size = top;
  }

  private close(root: i32): void {
    const unclosed = this.unclosed;
    let start = unclosed.size;
    let best = root;
    do {
      const member = unclosed.get(--start);
      if (this.preference(member) < this.preference(best)) best = member;
    } while (unclosed.get(start) !== root);
    while (unclosed.size > start) {
      const member = unclosed.pop();
      this.lowLinks[member] = CLOSED;
      this.representatives[member] = best;
    }
  }

  /** A frozen variable has to stay anyway, so it makes the best representative. */
  private preference(literal: i32): i32 {
    const variable = variableOf(literal);
    return this.state.variables.has(variable, Trait.Frozen) ? -variable : variable;
  }
}
