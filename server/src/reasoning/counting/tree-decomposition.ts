/**
 * Which variables to branch on first, so that the formula soon falls into components. A tree decomposition comes
 * from eliminating the variable that adds the fewest edges (min-fill), and the variables nearest its centre go
 * first. This is the idea of sharpSAT-td (Korhonen and Järvisalo, CP 2021).
 */
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { mersenne } from 'pure-rand/generator/mersenne';
import { Role } from '../../counter/format';
import type { Budget, Task } from '../../solver/task';
import type { Instance } from './instance';
import { MinFill } from './min-fill';

export interface Decomposition {
  /** The most neighbours that a node had when it was eliminated. */
  width: number;
  /** The binary logarithm of the number of assignments to all its bags, a finer measure than the width. */
  cost: number;
  /** The number of nodes that have a neighbour. */
  size: number;
  /** For each variable, how far it is from the centre. */
  depths: Int32Array;
}

/** A longer constraint is a node of its own, where joining all its variables would take too many edges. */
const MAX_CLIQUE = 12;
const WORK_A_SLICE = 1_000_000;

/** In edges, what a step away from the start of a sweep costs. The attempts after the first take them in turn. */
const SWEEP_PENALTIES = [4, 16, 1, 8, 0, 2];

/** More than any fill. */
const HIDDEN_BONUS = 1e9;

/** Each attempt finds another decomposition. */
export class Decomposer {
  private work = 0;
  private readonly graph: number[][];
  private readonly nodes: number[];
  private readonly random = mersenne(1);
  private attempts = 0;

  constructor(private readonly instance: Instance) {
    this.graph = graphOf(instance);
    this.nodes = [...this.graph.keys()].filter((node) => this.graph[node].length > 0);
  }

  /** The cheapest of the attempts that this much work allows. */
  *best(work: number, budget?: Budget): Task<Decomposition | undefined> {
    let best: Decomposition | undefined;
    for (const end = this.work + work; this.work < end && !budget?.isSpent; yield) {
      const next = yield* this.attempt(work, budget);
      if (next && next.cost < (best?.cost ?? Infinity)) best = next;
    }
    return best;
  }

  /** The nodes that are left when the work ends share one bag. Undefined if the budget ends. */
  *attempt(work: number, budget?: Budget): Task<Decomposition | undefined> {
    const graph = this.graph.map((neighbours) => neighbours.slice());
    const penalties = this.penalties();
    // The search can't cut at a hidden variable. Eliminating those first joins the variables that they connect.
    for (const node of this.nodes)
      if (this.instance.roles[node] === Role.Hidden) penalties[node] -= HIDDEN_BONUS;
    const elimination = new MinFill(graph, penalties);
    for (let pause = WORK_A_SLICE; elimination.work < work && elimination.step();) {
      if (elimination.work < pause) continue;
      if (budget?.isSpent) return undefined;
      pause = elimination.work + WORK_A_SLICE;
      yield;
    }
    this.work += elimination.work + 100 * graph.length + 1000 * this.nodes.length;
    const tree = treeOf(graph, elimination.order);
    const largest = tree.bags.reduce((most, { length }) => Math.max(most, length), 1);
    const cost = largest + Math.log2(tree.bags.reduce((sum, { length }) => sum + 2 ** (length - largest), 0));
    return { width: largest - 1, cost, size: this.nodes.length, depths: depthsIn(tree, graph.length) };
  }

  /**
   * Min-fill alone eats into a grid from all sides at once, and ends with a wide middle. A penalty for the
   * distance from one far end makes it sweep across instead.
   */
  private penalties(): Float64Array {
    const { graph, nodes, random } = this;
    if (this.attempts++ === 0 || nodes.length === 0) return new Float64Array(graph.length);
    const penalty = SWEEP_PENALTIES[(this.attempts - 2) % SWEEP_PENALTIES.length];
    const start = nodes[Math.floor(uniformFloat64(random) * nodes.length)];
    const { distances } = this.spreadFrom(this.spreadFrom(start).farthest);
    return distances.map((distance) => penalty * distance + 2 * uniformFloat64(random));
  }

  private spreadFrom(start: number): { distances: Float64Array; farthest: number } {
    const distances = new Float64Array(this.graph.length);
    const reached = [start];
    distances[start] = 1;
    for (const node of reached) {
      for (const next of this.graph[node]) {
        if (distances[next] > 0) continue;
        distances[next] = distances[node] + 1;
        reached.push(next);
      }
    }
    return { distances, farthest: reached[reached.length - 1] };
  }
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
