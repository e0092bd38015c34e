/** What the model counter exports, as WebAssembly and as TypeScript alike. Objects cross as opaque handles. */
import { type ByteArray, type FloatArray, type IntArray } from '../portable/arrays';
import { IntList } from '../portable/int-list';
import { Backbone } from './backbone';
import { fromDimacs } from './literals';
import { Problem } from './problem';
import { Search } from './search';
import { Bounds, shareDone } from './unfinished';
import { Vivification } from './vivification';

export function newList(size: i32): IntList {
  const list = new IntList();
  list.reserve(size);
  list.size = size;
  return list;
}

export function itemsOf(list: IntList): IntArray {
  return list.items;
}

export function sizeOf(list: IntList): i32 {
  return list.size;
}

export function clearList(list: IntList): void {
  list.clear();
}

export function newProblem(variableCount: i32, ruleCount: i32, termCount: i32, isLogging: boolean): Problem {
  const problem = new Problem(variableCount, ruleCount, termCount);
  problem.learner.isLogging = isLogging;
  return problem;
}

export function rolesOf(problem: Problem): ByteArray {
  return problem.roles;
}

export function witnessOf(problem: Problem): ByteArray {
  return problem.witness;
}

export function prioritiesOf(problem: Problem): FloatArray {
  return problem.priorities;
}

export function beginRule(problem: Problem, isParity: boolean, need: f64): void {
  problem.propagator.rules.begin(isParity, need);
}

export function addTerm(problem: Problem, literal: i32, weight: f64): void {
  problem.propagator.rules.addTerm(fromDimacs(literal), weight);
}

/** Ends the input. Returns false if propagation refutes it. */
export function addClauses(problem: Problem, clauses: IntList): boolean {
  problem.addClauses(clauses);
  clauses.discard();
  return problem.seal();
}

/** The work since the last call. The tick limits below count from that call. */
export function takeTicks(problem: Problem): i32 {
  const ticks = problem.propagator.ticks;
  problem.propagator.ticks = 0;
  return ticks;
}

export function conflictsOf(problem: Problem): f64 {
  return problem.learner.conflicts;
}

export function lemmasOf(problem: Problem): IntList {
  return problem.learner.lemmas;
}

export function beginBackbone(problem: Problem): Backbone {
  return new Backbone(problem);
}

export function probe(backbone: Backbone, ticks: i32): boolean {
  return backbone.probe(ticks);
}

export function equivalencesOf(backbone: Backbone): IntList {
  return backbone.equivalences;
}

export function searchBackbone(backbone: Backbone, ticks: i32): boolean {
  return backbone.search(ticks);
}

export function beginVivification(problem: Problem, backbone: Backbone): Vivification {
  backbone.abandon();
  return new Vivification(problem);
}

export function vivify(vivification: Vivification, ticks: i32): boolean {
  return vivification.advance(ticks);
}

export function clausesAfter(vivification: Vivification): IntList {
  const output = new IntList();
  vivification.write(output);
  return output;
}

export function droppedBy(vivification: Vivification): IntList {
  return vivification.dropped;
}

export function beginSearch(problem: Problem, cacheCapacity: i32): Search {
  return new Search(problem, cacheCapacity);
}

/** Returns the root of the trace, or -1 while the count is unfinished. */
export function advance(search: Search, ticks: i32, traceBytes: f64): i32 {
  search.advance(ticks, traceBytes);
  return search.root;
}

export function traceOf(search: Search): IntList {
  return search.trace.items;
}

export function traceBytesOf(search: Search): f64 {
  return search.trace.bytes;
}

/** Returns the old numbers of the nodes that the new trace starts with. */
export function fold(search: Search, keptBytes: f64): IntList {
  search.fold(keptBytes);
  return search.trace.carried;
}

export function progressOf(search: Search): f64 {
  return shareDone(search);
}

/** Ends the search, and returns the nodes of its lower and its upper bound. */
export function stop(search: Search): IntList {
  const bounds = new Bounds(search);
  const nodes = new IntList();
  nodes.push(bounds.lower);
  nodes.push(bounds.upper);
  return nodes;
}
