/**
 * Which variables to branch on first, so that the formula soon falls into components. A tree decomposition comes
 * from eliminating the variable that adds the fewest edges (min-fill), and the variables nearest its centre go
 * first. This is the idea of sharpSAT-td (Korhonen and Järvisalo, CP 2021).
 */
import { Activity, ActivityHeap } from '../../counter/activity';
import type { Budget, Task } from '../../solver/task';
import type { Instance } from './instance';

export interface Decomposition {
  /** The most neighbours that a node had when it was eliminated. */
  width: number;
  /** The number of nodes that have a neighbour. */
  size: number;
  /** For each variable, how far it is from the centre. */
  depths: Int32Array;
}

/** A longer constraint is a node of its own, where joining all its variables would take too many edges. */
const MAX_CLIQUE = 12;
const WORK_A_SLICE = 1_000_000;

/** The nodes that are left when the work or the budget ends share one bag. */
export function* decompose(
  instance: Instance,
  work: number,
  budget?: Budget,
): Task<Decomposition | undefined> {
  const graph = graphOf(instance);
  const size = graph.filter((neighbours) => neighbours.length > 0).length;
  const elimination = new MinFill(graph);
  for (let pause = WORK_A_SLICE; elimination.work < work && elimination.step();) {
    if (elimination.work < pause) continue;
    if (budget?.isSpent) return undefined;
    pause = elimination.work + WORK_A_SLICE;
    yield;
  }
  const tree = treeOf(graph, elimination.order);
  const width = tree.bags.reduce((most, bag) => Math.max(most, bag.length - 1), 0);
  return { width, size, depths: depthsIn(tree, graph.length) };
}

function graphOf({ variableCount, clauses, rules }: Instance): number[][] {
  const graph = Array.from({ length: variableCount + 1 }, (): number[] => []);
  const join = (literals: ArrayLike<number>, from: number, to: number): void => {
    const hub = to - from > MAX_CLIQUE ? graph.push([]) - 1 : 0;
    for (let at = from; at < to; at++) {
      const variable = Math.abs(literals[at]);
      if (hub) graph[hub].push(variable);
      if (hub) graph[variable].push(hub);
      else for (let other = from; other < to; other++) graph[variable].push(Math.abs(literals[other]));
    }
  };
  for (let start = 0, end = 0; end < clauses.length; end++) {
    if (clauses[end] !== 0) continue;
    join(clauses, start, end);
    start = end + 1;
  }
  for (const { terms } of rules)
    join(
      Int32Array.from(terms, ({ literal }) => literal),
      0,
      terms.length,
    );
  const marks = new Int32Array(graph.length);
  return graph.map((neighbours, node) => {
    marks[node] = node;
    return neighbours.filter((other) => marks[other] !== node && (marks[other] = node));
  });
}

/** Afterwards each eliminated node's list in the graph holds the neighbours that it had then. */
class MinFill {
  readonly order: number[] = [];
  work = 0;
  /** For each node, the pairs of its neighbours that are not joined. */
  private readonly fills: Float64Array;
  private readonly scores: Float64Array;
  private readonly heap: ActivityHeap;
  private readonly marks: Int32Array;
  private mark = 0;
  /** The nodes below this have their fill. */
  private measured = 1;

  constructor(private readonly graph: number[][]) {
    const activity = new Activity(graph.length);
    this.scores = activity.scores;
    this.heap = new ActivityHeap(activity);
    this.fills = Float64Array.from(graph, ({ length }) => (length * (length - 1)) / 2);
    this.marks = new Int32Array(graph.length);
  }

  /** Returns false when no node is left. */
  step(): boolean {
    if (this.measured < this.graph.length) this.measure(this.measured++);
    else if (this.heap.variables.size > 0) this.eliminate(this.heap.pop());
    else return false;
    return true;
  }

  /** Each edge is looked at from its end with more neighbours, so that a hub costs no more than its degree. */
  private measure(node: number): void {
    const { graph, marks, fills } = this;
    const mark = this.markNeighbours(node);
    for (const other of graph[node]) {
      if ((graph[other].length - graph[node].length || other - node) > 0) continue;
      for (const third of graph[other]) if (marks[third] === mark) fills[third]--;
      this.work += graph[other].length;
    }
    if (this.measured < graph.length) return;
    for (let each = 1; each < graph.length; each++) {
      if (graph[each].length === 0) continue;
      this.rescore(each);
      this.heap.insert(each);
    }
  }

  private eliminate(node: number): void {
    const { graph, fills } = this;
    const neighbours = graph[node];
    this.order.push(node);
    for (let index = 0; fills[node] > 0; index++) {
      const mark = this.markNeighbours(neighbours[index]);
      for (let later = index + 1; later < neighbours.length; later++)
        if (this.marks[neighbours[later]] !== mark) this.addEdge(neighbours[index], neighbours[later]);
    }
    for (const other of neighbours) {
      const list = graph[other];
      const place = list.lastIndexOf(node);
      fills[other] -= list.length - neighbours.length;
      this.work += 10 + ((list.length - place) >> 2);
      list[place] = list[list.length - 1];
      list.pop();
      this.rescore(other);
    }
  }

  /** The neighbours of `first` are marked. */
  private addEdge(first: number, second: number): void {
    const { graph, fills, marks, mark } = this;
    let common = 0;
    for (const third of graph[second]) {
      if (marks[third] !== mark) continue;
      common++;
      fills[third]--;
      this.rescore(third);
    }
    this.work += graph[second].length + 3 * common;
    fills[first] += graph[first].length - common;
    fills[second] += graph[second].length - common;
    graph[first].push(second);
    graph[second].push(first);
    marks[second] = mark;
  }

  private markNeighbours(node: number): number {
    const mark = ++this.mark;
    for (const other of this.graph[node]) this.marks[other] = mark;
    this.work += this.graph[node].length;
    return mark;
  }

  private rescore(node: number): void {
    const score = -this.fills[node] - this.graph[node].length / 1024;
    const isRaised = score > this.scores[node];
    this.scores[node] = score;
    if (isRaised) this.heap.raise(node);
    else this.heap.lower(node);
  }
}

interface Tree {
  bags: number[][];
  neighbours: number[][];
}

/** The last bag holds the nodes that were not eliminated. */
function treeOf(graph: number[][], order: number[]): Tree {
  const places = new Int32Array(graph.length).fill(order.length);
  order.forEach((node, place) => (places[node] = place));
  const bags = order.map((node) => [node, ...graph[node]]);
  bags.push([...graph.keys()].filter((node) => places[node] === order.length && graph[node].length > 0));
  const neighbours = bags.map((): number[] => []);
  order.forEach((node, place) => {
    if (graph[node].length === 0) return;
    const parent = graph[node].reduce((first, other) => Math.min(first, places[other]), order.length);
    neighbours[place].push(parent);
    neighbours[parent].push(place);
  });
  return { bags, neighbours };
}

/**
 * Each tree is entered at its centroid. A long, thin part is cut at its own centroid again: walking along it
 * would take time in the square of its length.
 */
function depthsIn({ bags, neighbours }: Tree, nodeCount: number): Int32Array {
  const depths = new Int32Array(nodeCount);
  const isDone = new Uint8Array(bags.length);
  const parents = new Int32Array(bags.length);
  const sizes = new Int32Array(bags.length);
  const reach = (root: number): number[] => {
    const reached = [root];
    parents[root] = -1;
    for (const bag of reached) {
      sizes[bag] = 1;
      for (const next of neighbours[bag]) {
        if (next === parents[bag] || isDone[next]) continue;
        parents[next] = bag;
        reached.push(next);
      }
    }
    return reached;
  };
  /** Gives the bag's new nodes the next depth, and returns the depth reached. */
  const enter = (bag: number, above: number): number => {
    const fresh = bags[bag].filter((node) => depths[node] === 0);
    for (const node of fresh) depths[node] = above + 1;
    isDone[bag] = 1;
    return fresh.length > 0 ? above + 1 : above;
  };
  const walk = (bag: number, above: number, isWhole: boolean): void => {
    const part = reach(bag);
    const width = part.reduce((most, each) => Math.max(most, bags[each].length), 0);
    if (isWhole || part.length > 2 ** (width + 4)) {
      for (let at = part.length - 1; at > 0; at--) sizes[parents[part[at]]] += sizes[part[at]];
      const centroid = part.findLast((each) => 2 * sizes[each] > part.length) ?? bag;
      const depth = enter(centroid, above);
      for (const next of neighbours[centroid]) if (!isDone[next]) walk(next, depth, false);
    } else for (const each of part) sizes[each] = enter(each, each === bag ? above : sizes[parents[each]]);
  };
  for (let bag = 0; bag < bags.length; bag++) if (!isDone[bag]) walk(bag, 0, true);
  return depths;
}
