/**
 * Model counting (#SAT) by branching, components and a cache (Thurley's sharpSAT, SAT 2006).
 *
 * As in d4 (Lagniez and Marquis, IJCAI 2017), a branch is entered only when all its components are known to have
 * a model. A learnt clause can spoil a cached count only beside a component with no model, so here nothing has
 * to be taken out of the cache again. The witness, a model of the branch in hand, spares most of those searches.
 */
import { IntList } from '../portable/int-list';
import { Cache } from './cache';
import { COMPONENT_SIZE, Components, FROM, IS_COUNTED, NEEDS_MODEL, NODE, TO } from './components';
import { CHILD_COUNT, Role } from './format';
import { Frame, Phase } from './frame';
import { toDimacs } from './literals';
import { Outcome } from './model-search';
import { Problem } from './problem';
import { SingleConstraint } from './single-constraint';
import { append, childrenOf, NO_NODE, pushBranchHeader, Trace, TRUE_NODE } from './trace';

/** The blame for conflicts halves in about 128 decisions. */
const BLAME_DECAY: f64 = 0.9946;
/** How much a conflict counts in a branching score, beside an occurrence. */
const BLAME_WEIGHT: f64 = 3;

export class Search {
  readonly problem: Problem;
  readonly components: Components;
  readonly cache: Cache;
  readonly trace: Trace;
  /** The branches of the nodes that are still being counted, in the trace's format. */
  readonly drafts: IntList = new IntList();
  /** The deepest frame. */
  top: Frame = new Frame();
  root: i32 = NO_NODE;
  private readonly single: SingleConstraint;
  /** The variables whose value in the witness was flipped, to be flipped back when their branch ends. */
  private readonly undo: IntList = new IntList();

  constructor(problem: Problem, cacheCapacity: i32) {
    const components = new Components(problem);
    const trace = new Trace();
    this.problem = problem;
    this.components = components;
    this.cache = new Cache(cacheCapacity);
    this.trace = trace;
    this.single = new SingleConstraint(problem, components, trace);
    for (let field = 0; field < COMPONENT_SIZE; field++)
      components.stack.push(field === TO ? problem.size : 0);
    this.top.first = COMPONENT_SIZE;
    this.split(this.top);
  }

  /** Pauses early when the trace takes more than `traceBytes`. */
  advance(tickLimit: i32, traceBytes: f64): void {
    while (this.root === NO_NODE && this.problem.propagator.ticks < tickLimit) {
      const frame = this.top;
      if (frame.phase === Phase.Verifying) this.verify(frame);
      else if (frame.phase === Phase.Solving) this.solve(frame, tickLimit);
      else if (frame.next < frame.end) this.countNext(frame);
      else {
        this.endBranch(frame);
        if (this.trace.bytes > traceBytes) return;
      }
    }
  }

  /** See trace.ts. The cache gives up entries until their values take at most `keptBytes`. */
  fold(keptBytes: f64): void {
    const trace = this.trace;
    const stack = this.components.stack;
    const drafts = this.drafts.items;
    while (this.cache.valueBytes(trace) > keptBytes) this.cache.evictHalf();
    trace.beginFold();
    this.cache.carryOver(trace);
    for (let at = COMPONENT_SIZE + NODE; at < stack.size; at += COMPONENT_SIZE)
      if (stack.get(at) >= 0) stack.set(at, trace.carryOver(stack.get(at)));
    for (let frame: Frame | null = this.top; frame !== null; frame = frame.parent) {
      if (!frame.isSecondBranch) continue;
      for (let at = childrenOf(drafts, frame.firstBranch); at < frame.branch; at++)
        drafts[at] = trace.carryOver(drafts[at]);
    }
    trace.endFold();
  }

  private split(frame: Frame): void {
    const components = this.components;
    const stack = components.stack;
    const drafts = this.drafts;
    stack.size = frame.first;
    components.split(stack.get(frame.component + FROM), stack.get(frame.component + TO));
    frame.next = frame.first;
    frame.end = stack.size;
    frame.trailSize = this.problem.propagator.trailSize;
    frame.phase = Phase.Verifying;
    for (let part = frame.first; part < frame.end; part += COMPONENT_SIZE)
      stack.set(part + NODE, this.cache.find(stack.items, part));
    const decision = toDimacs(frame.isSecondBranch ? frame.decision ^ 1 : frame.decision);
    drafts.size = frame.branch;
    pushBranchHeader(drafts, components.fixed.size, components.free.size, 0);
    if (decision !== 0) drafts.push(decision);
    for (let index = 0; index < components.fixed.size; index++)
      if (components.fixed.get(index) !== decision) drafts.push(components.fixed.get(index));
    append(drafts, components.free, 0, components.free.size);
  }

  private verify(frame: Frame): void {
    const problem = this.problem;
    const stack = this.components.stack;
    for (; frame.next < frame.end; frame.next += COMPONENT_SIZE) {
      if (stack.get(frame.next + NODE) !== NO_NODE || stack.get(frame.next + NEEDS_MODEL) === 0) continue;
      const from = stack.get(frame.next + FROM);
      const to = stack.get(frame.next + TO);
      for (let at = from; at < to; at++)
        problem.modelSearch.phases[problem.variables[at]] = problem.witness[problem.variables[at]];
      problem.modelSearch.begin(from, to);
      frame.phase = Phase.Solving;
      return;
    }
    frame.next = frame.first;
    frame.phase = Phase.Counting;
    // The searches may have found further literals that the branch forces.
    if (problem.propagator.trailSize > frame.trailSize) this.split(frame);
  }

  private solve(frame: Frame, tickLimit: i32): void {
    const problem = this.problem;
    const stack = this.components.stack;
    const outcome = problem.modelSearch.advance(tickLimit);
    if (outcome === Outcome.NoModel) this.endNode(frame, false);
    if (outcome !== Outcome.Model) return;
    for (let at = stack.get(frame.next + FROM), to = stack.get(frame.next + TO); at < to; at++) {
      const variable = problem.variables[at];
      if (problem.propagator.values[(variable << 1) | problem.witness[variable]] > 0) continue;
      problem.witness[variable] ^= 1;
      this.undo.push(variable);
    }
    problem.propagator.backtrack(frame.level);
    if (stack.get(frame.next + IS_COUNTED) === 0) this.cache.store(stack.items, frame.next, TRUE_NODE);
    frame.next += COMPONENT_SIZE;
    frame.phase = Phase.Verifying;
  }

  private countNext(parent: Frame): void {
    const stack = this.components.stack;
    const component = parent.next;
    if (stack.get(component + IS_COUNTED) === 0) stack.set(component + NODE, TRUE_NODE);
    if (stack.get(component + NODE) !== NO_NODE) {
      parent.next += COMPONENT_SIZE;
      return;
    }
    const node = this.single.compile(component);
    if (node !== NO_NODE) {
      this.remember(component, node);
      return;
    }
    let frame = parent.child;
    if (frame === null) {
      frame = new Frame();
      frame.parent = parent;
      frame.level = parent.level + 1;
      parent.child = frame;
    }
    const variable = this.pickVariable(component);
    frame.component = component;
    frame.decision = (variable << 1) | this.problem.witness[variable];
    frame.isSecondBranch = false;
    frame.firstBranch = frame.branch = this.drafts.size;
    frame.first = stack.size;
    frame.undoSize = this.undo.size;
    this.top = frame;
    this.problem.learner.blame.decay(BLAME_DECAY);
    this.beginBranch(frame, frame.decision);
  }

  /** By occurrences and conflicts (VSADS), and by the tree decomposition. Ties go to the lowest variable. */
  private pickVariable(component: i32): i32 {
    const problem = this.problem;
    const blame = problem.learner.blame;
    const blameWeight = BLAME_WEIGHT / blame.increment;
    const stack = this.components.stack;
    let best = 0;
    let bestScore: f64 = -1;
    for (let at = stack.get(component + FROM), to = stack.get(component + TO); at < to; at++) {
      const variable = problem.variables[at];
      if (problem.roles[variable] < Role.Counted) continue;
      const frequency = this.components.frequencies[variable] as f64;
      const score = frequency + blameWeight * blame.scores[variable] + problem.priorities[variable];
      if (score < bestScore || (score === bestScore && variable > best)) continue;
      best = variable;
      bestScore = score;
    }
    return best;
  }

  private beginBranch(frame: Frame, literal: i32): void {
    this.problem.learner.reduceIfDue();
    this.problem.propagator.decide(literal);
    if (this.problem.propagator.propagate()) this.split(frame);
    else {
      this.problem.learner.learn();
      this.endNode(frame, false);
    }
  }

  private endBranch(frame: Frame): void {
    const stack = this.components.stack;
    for (let part = frame.first; part < frame.end; part += COMPONENT_SIZE) {
      if (stack.get(part + NODE) === TRUE_NODE) continue;
      this.drafts.push(stack.get(part + NODE));
      this.drafts.items[frame.branch + CHILD_COUNT]++;
    }
    if (frame.isSecondBranch || frame.level === 0) {
      this.endNode(frame, true);
      return;
    }
    this.leaveBranch(frame);
    frame.isSecondBranch = true;
    frame.branch = this.drafts.size;
    this.beginBranch(frame, frame.decision ^ 1);
  }

  /** The first branch follows the witness, so only the second can be without a model. */
  private endNode(frame: Frame, hasModel: boolean): void {
    const stack = this.components.stack;
    this.trace.items.push(hasModel && frame.isSecondBranch ? 2 : 1);
    append(this.trace.items, this.drafts, frame.firstBranch, hasModel ? this.drafts.size : frame.branch);
    const node = this.trace.endNode(stack.get(frame.component + TO) - stack.get(frame.component + FROM));
    const parent = frame.parent;
    if (parent === null) this.root = node;
    else {
      this.leaveBranch(frame);
      this.drafts.size = frame.firstBranch;
      this.remember(frame.component, node);
      this.top = parent;
    }
  }

  private leaveBranch(frame: Frame): void {
    this.problem.propagator.backtrack(frame.level - 1);
    this.components.stack.size = frame.first;
    for (let at = frame.undoSize; at < this.undo.size; at++) this.problem.witness[this.undo.get(at)] ^= 1;
    this.undo.size = frame.undoSize;
  }

  private remember(component: i32, node: i32): void {
    this.components.stack.set(component + NODE, node);
    this.cache.store(this.components.stack.items, component, node);
  }
}
