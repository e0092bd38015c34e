/** What can be said of a count that is not finished: how far it is, and two nodes that bound it. */
import { IntList } from '../portable/int-list';
import { COMPONENT_SIZE, FROM, NODE, TO } from './components';
import { CHILD_COUNT, Role } from './format';
import { Frame, Phase } from './frame';
import { toDimacs } from './literals';
import { Search } from './search';
import { append, childrenOf, NO_NODE, pushBranchHeader } from './trace';

/** The share of the search space that is done. A decision halves a share, and components divide it by size. */
export function shareDone(search: Search): f64 {
  const stack = search.components.stack;
  let done: f64 = 0;
  for (let frame: Frame | null = search.top; frame !== null; frame = frame.parent) {
    let total: f64 = 0;
    let finished: f64 = 0;
    for (let part = frame.first; part < frame.end && frame.phase === Phase.Counting; part += COMPONENT_SIZE) {
      const size = (stack.get(part + TO) - stack.get(part + FROM)) as f64;
      total += size;
      if (stack.get(part + NODE) !== NO_NODE) finished += size;
      else if (part === frame.next) finished += size * done;
    }
    done = total > 0 ? finished / total : 0;
    if (frame.level > 0) done = (done + (frame.isSecondBranch ? 1 : 0)) / 2;
  }
  return done;
}

/**
 * Closes the open frames from the deepest up. For the lower bound, each component that is not counted yet has
 * just the witness for a model. For the upper bound, it has every assignment, and so has each branch not yet begun.
 */
export class Bounds {
  lower: i32 = NO_NODE;
  upper: i32 = NO_NODE;
  /** The node with every assignment of the last frame's variables. */
  private everything: i32 = NO_NODE;
  private readonly search: Search;
  private readonly list: IntList = new IntList();
  private readonly children: IntList = new IntList();

  constructor(search: Search) {
    this.search = search;
    for (let frame: Frame | null = search.top; frame !== null; frame = frame.parent) {
      const others = this.allButDecision(frame);
      this.lower = this.close(frame, this.lower, NO_NODE);
      this.upper = this.close(frame, this.upper, others);
      this.list.clear();
      this.list.push(frame.decision >> 1);
      if (frame.level > 0) this.everything = this.product(false, others);
    }
  }

  private allButDecision(frame: Frame): i32 {
    const stack = this.search.components.stack;
    const from = stack.get(frame.component + FROM);
    const to = stack.get(frame.component + TO);
    const hasChild = frame !== this.search.top;
    this.list.clear();
    this.listCounted(from, hasChild ? stack.get(frame.next + FROM) : to, frame.decision >> 1);
    if (hasChild) this.listCounted(stack.get(frame.next + TO), to, frame.decision >> 1);
    return this.product(false, this.everything);
  }

  /** `inner` bounds the component in hand. `others` is NO_NODE for the lower bound. */
  private close(frame: Frame, inner: i32, others: i32): i32 {
    const search = this.search;
    const items = search.trace.items;
    const isLower = others === NO_NODE;
    // The first branch has a model from the start, and the second once it is being counted.
    const isEntered = !frame.isSecondBranch || frame.phase === Phase.Counting;
    if (isEntered) this.listChildren(frame, inner, isLower);
    const hasUnknown = !isLower && frame.level > 0 && (!frame.isSecondBranch || !isEntered);
    items.push((frame.isSecondBranch ? 1 : 0) + (isEntered ? 1 : 0) + (hasUnknown ? 1 : 0));
    append(items, search.drafts, frame.firstBranch, frame.branch);
    if (isEntered) {
      const branch = items.size;
      append(items, search.drafts, frame.branch, childrenOf(search.drafts.items, frame.branch));
      append(items, this.children, 0, this.children.size);
      items.set(branch + CHILD_COUNT, this.children.size);
    }
    if (hasUnknown) {
      pushBranchHeader(items, 1, 0, 1);
      items.push(toDimacs(frame.decision ^ 1));
      items.push(others);
    }
    return search.trace.endNode(0);
  }

  private listChildren(frame: Frame, inner: i32, isLower: boolean): void {
    const stack = this.search.components.stack;
    this.children.clear();
    this.list.clear();
    for (let part = frame.first; part < frame.end; part += COMPONENT_SIZE) {
      if (part === frame.next && inner !== NO_NODE) this.children.push(inner);
      else if (stack.get(part + NODE) >= 0) this.children.push(stack.get(part + NODE));
      else this.listCounted(stack.get(part + FROM), stack.get(part + TO), 0);
    }
    this.children.push(this.product(isLower, NO_NODE));
  }

  private listCounted(from: i32, to: i32, except: i32): void {
    const problem = this.search.problem;
    for (let at = from; at < to; at++) {
      const variable = problem.variables[at];
      if (variable !== except && problem.roles[variable] >= Role.Counted) this.list.push(variable);
    }
  }

  /** A node of the listed variables, free or as the witness has them, and of one child if there is one. */
  private product(isWitness: boolean, child: i32): i32 {
    const items = this.search.trace.items;
    const list = this.list;
    items.push(1);
    pushBranchHeader(items, isWitness ? list.size : 0, isWitness ? 0 : list.size, child === NO_NODE ? 0 : 1);
    for (let index = 0; index < list.size; index++) {
      const variable = list.get(index);
      items.push(isWitness && this.search.problem.witness[variable] !== 0 ? -variable : variable);
    }
    if (child !== NO_NODE) items.push(child);
    return this.search.trace.endNode(0);
  }
}
