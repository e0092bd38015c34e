/**
 * A long clause, XOR or cardinality constraint that is a component by itself goes into the trace directly, as a
 * decision diagram (OBDD). Branching on it would look at all its variables again at every step.
 */
import { IntList } from '../portable/int-list';
import { Components, FROM, SOLE_CONSTRAINT, TO } from './components';
import { AT_LEAST_LEAF, Role } from './format';
import { Problem } from './problem';
import { NO_NODE, pushBranchHeader, Trace, TRUE_NODE } from './trace';

const MIN_LITERALS: i32 = 24;
/** Past this, in nodes and in words of their counts, a diagram is too large to write in one step. */
const MAX_DIAGRAM_SIZE: f64 = 4e6;

export class SingleConstraint {
  private readonly problem: Problem;
  private readonly components: Components;
  private readonly trace: Trace;
  private readonly literals: IntList = new IntList();
  /** At k, the node for "at least k of the literals so far are true". */
  private readonly nodes: IntList = new IntList();

  constructor(problem: Problem, components: Components, trace: Trace) {
    this.problem = problem;
    this.components = components;
    this.trace = trace;
  }

  /** Returns NO_NODE if the component is left to the search. */
  compile(component: i32): i32 {
    const stack = this.components.stack;
    const sole = stack.get(component + SOLE_CONSTRAINT);
    if (sole === 0 || stack.get(component + TO) - stack.get(component + FROM) < MIN_LITERALS) return NO_NODE;
    // The check takes each node for one connected component, which a diagram's nodes need not be.
    if (this.problem.learner.isLogging) return NO_NODE;
    const rules = this.problem.propagator.rules;
    if (sole > 0 && rules.weights[rules.starts[sole - 1]] !== 1) return NO_NODE;
    this.components.listOpenLiterals(sole, this.literals);
    const hiddenCount = this.dropHidden();
    const need = sole > 0 ? (rules.needs[sole - 1] as i32) : 1;
    if (sole < 0 || rules.isParity[sole - 1] === 0)
      return this.atLeast(need > hiddenCount ? need - hiddenCount : 0);
    return hiddenCount > 0 ? this.atLeast(0) : this.parity(need);
  }

  /** Hidden variables may take whichever values help. */
  private dropHidden(): i32 {
    const size = this.literals.size;
    let kept = 0;
    for (let index = 0; index < size; index++)
      if (this.roleAt(index) !== Role.Hidden) this.literals.set(kept++, this.literals.get(index));
    this.literals.size = kept;
    return size - kept;
  }

  private roleAt(index: i32): i32 {
    const literal = this.literals.get(index);
    return this.problem.roles[literal > 0 ? literal : -literal];
  }

  private parity(need: i32): i32 {
    let even = TRUE_NODE;
    let odd = NO_NODE;
    for (let index = 0; index < this.literals.size; index++) {
      const nextEven = this.decision(index, odd, even);
      odd = this.decision(index, even, odd);
      even = nextEven;
    }
    return need === 0 ? even : odd;
  }

  private atLeast(need: i32): i32 {
    const size = this.literals.size;
    const nodeCount = ((need + 1) as f64) * ((size - need + 1) as f64);
    if (nodeCount * (1 + (size as f64) / 512) > MAX_DIAGRAM_SIZE) return this.leaf(need);
    const nodes = this.nodes;
    nodes.clear();
    for (let count = 0; count <= need; count++) nodes.push(count === 0 ? TRUE_NODE : NO_NODE);
    for (let index = 0; index < size; index++) {
      const least = need - (size - 1 - index);
      for (let count = need <= index ? need : index + 1; count >= 0 && count >= least; count--)
        nodes.set(count, this.decision(index, nodes.get(count > 0 ? count - 1 : 0), nodes.get(count)));
    }
    return nodes.get(need);
  }

  private leaf(need: i32): i32 {
    for (let index = 0; index < this.literals.size; index++)
      if (this.roleAt(index) === Role.Weighted) return NO_NODE;
    this.trace.items.push(AT_LEAST_LEAF);
    this.trace.items.push(this.literals.size);
    this.trace.items.push(need);
    return this.trace.endNode(this.literals.size);
  }

  /** NO_NODE stands for a branch without a model. */
  private decision(index: i32, ifTrue: i32, ifFalse: i32): i32 {
    this.trace.items.push(ifTrue === NO_NODE || ifFalse === NO_NODE ? 1 : 2);
    if (ifTrue !== NO_NODE) this.branch(this.literals.get(index), ifTrue);
    if (ifFalse !== NO_NODE) this.branch(-this.literals.get(index), ifFalse);
    this.problem.propagator.ticks += 10;
    return this.trace.endNode(index + 1);
  }

  private branch(literal: i32, child: i32): void {
    pushBranchHeader(this.trace.items, 1, 0, child === TRUE_NODE ? 0 : 1);
    this.trace.items.push(literal);
    if (child !== TRUE_NODE) this.trace.items.push(child);
  }
}
