/**
 * Walks a decision-DNNF from its root, and shows that each node has just the models of one component of the
 * constraints, which the walk finds for itself.
 *
 * - Deterministic: a node's two branches begin with opposite literals.
 * - Decomposable: a branch's literals, free variables and children divide the node's variables among them.
 * - No model too many: no constraint is false under a branch's literals, and each open one lies in one child.
 * - No model too few: those literals follow from the decisions by propagation, and a missing branch ends in a
 *   conflict. That speaks of the whole formula, but by the point above every other component has a model.
 *
 * A node that is met again must stand for the very same component. No hash is trusted here.
 */
import type { Task } from '../../../solver/task';
import type { Constraint, Propagation } from './constraints';

export class WrongTraceError extends Error {
  override readonly name = 'WrongTraceError';
}

export function demand(holds: boolean, fault: string): void {
  if (!holds) throw new WrongTraceError(fault);
}

interface Subject {
  variableCount: number;
  constraints: Constraint[];
  /** Holds only what follows from the constraints. */
  propagation: Propagation;
  weights: Map<number, bigint>;
  trace: Int32Array;
}

interface Component {
  variables: number[];
  /** For each open constraint that has an assigned variable, its index and what it still needs. */
  shortened: number[];
}

interface Branch {
  literals: Int32Array;
  free: Int32Array;
  children: Int32Array;
  end: number;
}

/** Yields the walk of a child to get its count. The call stack would be too shallow for that. */
type Walking = Generator<Walking, bigint, bigint>;

const WORK_A_SLICE = 200_000;
const BYTES_A_NODE = 200;

export class Walk {
  private readonly starts: number[] = [];
  private readonly counts: (bigint | undefined)[];
  /** For each node met so far: the number of its variables, those, and its shortened constraints. */
  private readonly keys: (Float64Array | undefined)[];
  private readonly occurrences: number[][];
  /** The values that the branches on the way down have given. */
  private readonly values: Int8Array;
  /** The branch that has a claim on each variable, and the component that last held each variable and constraint. */
  private readonly claims: Float64Array;
  private readonly variableMarks: Float64Array;
  private readonly constraintMarks: Float64Array;
  private mark = 0;
  private work = 0;
  private bytes = 0;

  constructor(private readonly subject: Subject) {
    const { variableCount, constraints, trace } = subject;
    for (let at = 0; at < trace.length;) {
      this.starts.push(at);
      const branchCount = trace[at++];
      demand(branchCount === 1 || branchCount === 2, 'a node has neither one branch nor two');
      for (let left = branchCount; left > 0; left--) at = this.branchAt(at).end;
    }
    this.counts = this.starts.map(() => undefined);
    this.keys = this.starts.map(() => undefined);
    this.values = new Int8Array(variableCount + 1);
    this.claims = new Float64Array(variableCount + 1);
    this.variableMarks = new Float64Array(variableCount + 1);
    this.constraintMarks = new Float64Array(constraints.length);
    this.occurrences = Array.from(this.values, () => []);
    constraints.forEach(({ literals }, index) => {
      for (const literal of literals) this.occurrences[Math.abs(literal)].push(index);
    });
  }

  /** The count over these variables, or undefined if the memory ends. */
  *count(variables: number[], megabytes: number): Task<bigint | undefined> {
    const root = this.starts.length - 1;
    const known = new Set(variables);
    const isWithin = ({ literals }: Constraint): boolean =>
      literals.every((each) => known.has(Math.abs(each)));
    demand(this.subject.constraints.every(isWithin), 'a constraint names a variable that is gone');
    demand(this.subject.trace[this.starts[root]] === 1, 'the root has two branches');
    const stack = [this.walkBranch(root, this.branchAt(this.starts[root] + 1), variables)];
    let count = 0n;
    for (let pause = 0; stack.length > 0;) {
      const step = stack[stack.length - 1].next(count);
      if (step.done) {
        count = step.value;
        stack.pop();
      } else stack.push(step.value);
      if (this.bytes > megabytes * 2 ** 20) return undefined;
      if (this.work < pause) continue;
      pause = this.work + WORK_A_SLICE;
      yield;
    }
    return count;
  }

  private *walkNode(node: number, variables: number[]): Walking {
    const { propagation, trace } = this.subject;
    const first = this.branchAt(this.starts[node] + 1);
    const second = trace[this.starts[node]] === 2 ? this.branchAt(first.end) : undefined;
    const decision = first.literals[0];
    if (second) demand(second.literals[0] === -decision, 'two branches may share a model');
    else demand(propagation.implies({ literals: [decision], need: 1 }), 'a missing branch may have a model');
    let count = 0n;
    for (const branch of second ? [first, second] : [first]) {
      const size = propagation.trail.length;
      demand(propagation.assume(branch.literals[0]), 'a branch has no model');
      count += yield* this.walkBranch(node, branch, variables);
      propagation.undo(size);
    }
    this.bytes += BYTES_A_NODE + count.toString(16).length / 2;
    return (this.counts[node] = count);
  }

  private *walkBranch(node: number, branch: Branch, variables: number[]): Walking {
    const { weights } = this.subject;
    const unseen = this.divide(node, branch, variables);
    let count = 1n;
    for (const literal of weights.size > 0 ? branch.literals : []) count *= weights.get(literal) ?? 1n;
    if (weights.size === 0) count <<= BigInt(branch.free.length);
    else for (const free of branch.free) count *= (weights.get(free) ?? 1n) + (weights.get(-free) ?? 1n);
    for (const [index, child] of branch.children.entries())
      count *= this.counts[child] ?? (yield this.walkNode(child, unseen[index]));
    for (const literal of branch.literals) this.values[Math.abs(literal)] = 0;
    return count;
  }

  /** Assigns the branch's literals, and returns the variables of each child. */
  private divide(node: number, { literals, free, children }: Branch, variables: number[]): number[][] {
    const claim = ++this.mark;
    let unclaimed = variables.length;
    for (const variable of variables) this.claims[variable] = claim;
    const take = (variable: number): void => {
      demand(this.claims[variable] === claim, 'a branch names a variable twice, or one that is not its own');
      this.claims[variable] = 0;
      unclaimed--;
    };
    for (const literal of literals) {
      take(Math.abs(literal));
      demand(this.subject.propagation.valueOf(literal) > 0, 'a literal does not follow');
      this.values[Math.abs(literal)] = Math.sign(literal);
    }
    for (const literal of literals) this.checkClosed(Math.abs(literal), claim);
    for (const variable of free) {
      take(variable);
      demand(
        this.occurrences[variable].every((index) => this.needOf(index) === undefined),
        'a variable is not free',
      );
    }
    const parts = Array.from(children, (child) => {
      demand(child >= 0 && child < node, 'a node refers to a later one');
      const decision = Math.abs(this.subject.trace[this.starts[child] + 4]);
      demand(
        this.subject.trace[this.starts[child] + 1] > 0 && this.claims[decision] === claim,
        'a child is out of place',
      );
      const component = this.componentOf(decision);
      component.variables.forEach(take);
      this.identify(child, component);
      return component.variables;
    });
    demand(unclaimed === 0, 'a branch leaves out a variable');
    return parts;
  }

  /** A constraint that has no open variable left must hold. */
  private checkClosed(variable: number, mark: number): void {
    for (const index of this.occurrences[variable]) {
      if (this.constraintMarks[index] === mark) continue;
      this.constraintMarks[index] = mark;
      if (this.needOf(index) === undefined) continue;
      const isOpen = this.subject.constraints[index].literals.some(
        (each) => this.values[Math.abs(each)] === 0,
      );
      demand(isOpen, 'a branch violates a constraint');
    }
  }

  /** What the constraint still needs, or undefined if it holds whatever the open variables are. */
  private needOf(index: number): number | undefined {
    const { literals, weights, need, isParity } = this.subject.constraints[index];
    let left = need;
    let isOpen = false;
    this.work += literals.length;
    for (let at = 0; at < literals.length && (isParity || left > 0); at++) {
      const value = this.values[Math.abs(literals[at])] * literals[at];
      if (value > 0) left -= weights ? weights[at] : 1;
      isOpen ||= value === 0;
    }
    if (isParity) return isOpen || left & 1 ? left & 1 : undefined;
    return left > 0 ? left : undefined;
  }

  private componentOf(first: number): Component {
    const { variableMarks, constraintMarks } = this;
    const mark = (variableMarks[first] = ++this.mark);
    const component: Component = { variables: [first], shortened: [] };
    for (const variable of component.variables) {
      for (const index of this.occurrences[variable]) {
        if (constraintMarks[index] === mark) continue;
        constraintMarks[index] = mark;
        const need = this.needOf(index);
        if (need !== undefined && this.join(index, component.variables))
          component.shortened.push(index, need);
      }
    }
    return component;
  }

  /** Adds the constraint's open variables that are new. Returns whether it has an assigned one. */
  private join(index: number, variables: number[]): boolean {
    let isShortened = false;
    for (const literal of this.subject.constraints[index].literals) {
      const variable = Math.abs(literal);
      if (this.values[variable] !== 0) isShortened = true;
      else if (this.variableMarks[variable] !== this.mark) {
        this.variableMarks[variable] = this.mark;
        variables.push(variable);
      }
    }
    return isShortened;
  }

  /** A node's component is always gathered from the same variable, so the same one is listed in the same order. */
  private identify(node: number, { variables, shortened }: Component): void {
    const key = [variables.length].concat(variables, shortened);
    const known = this.keys[node];
    if (known) {
      const isSame = known.length === key.length && key.every((item, at) => item === known[at]);
      return demand(isSame, 'a node stands for two different components');
    }
    this.keys[node] = new Float64Array(key);
    this.bytes += 8 * key.length;
  }

  private branchAt(start: number): Branch {
    const { trace } = this.subject;
    const free = start + 3 + trace[start];
    const children = free + trace[start + 1];
    const end = children + trace[start + 2];
    demand(
      start + 3 <= free && free <= children && children <= end && end <= trace.length,
      'a branch is damaged',
    );
    return {
      literals: trace.subarray(start + 3, free),
      free: trace.subarray(free, children),
      children: trace.subarray(children, end),
      end,
    };
  }
}
