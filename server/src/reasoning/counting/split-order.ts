/**
 * Which variables to split on first, so that the formula soon falls into components. Variables are eliminated
 * from the graph of the rules by least degree; those that last longest hold the graph together. This is the
 * use of a tree decomposition in Korhonen and Järvisalo's sharpSAT-TD.
 */
import { literalsOf, rowCount } from '../../dimacs/formula';
import type { Task } from '../../solver/task';
import { isPauseDue } from '../pacing';
import type { Propagator } from '../propagation/propagator';
import { shortfallOf } from '../propagation/rules';

/** A longer rule is a node of its own, where joining all its variables would take too many edges. */
const MAX_CLIQUE = 16;
const MAX_EDGES = 1_500_000;
const MAX_WORK = 30_000_000;
const WORK_A_SLICE = 100_000;

type Graph = Map<number, Set<number>>;

/** For each variable a rank, the highest to be split on first. All are equal if the graph is too large. */
export function* rankVariables(propagator: Propagator): Task<Int32Array> {
  const ranks = new Int32Array(propagator.values.length).fill(2 ** 30);
  const graph = yield* graphOf(propagator);
  let work = 0;
  for (let round = 0; graph && work < MAX_WORK; round++) {
    const nodes = nextToEliminate(graph);
    if (nodes.length === 0) break;
    work += graph.size;
    for (const node of nodes) {
      const before = work;
      work += eliminate(graph, node);
      if (node > 0) ranks[node] = round;
      if (Math.floor(work / WORK_A_SLICE) > before / WORK_A_SLICE) yield;
    }
    yield;
  }
  return ranks;
}

function* graphOf({ rules, values }: Propagator): Task<Graph | undefined> {
  const graph: Graph = new Map();
  let edges = 0;
  const link = (from: number, to: number): void => {
    if (from !== to) graph.set(from, (graph.get(from) ?? new Set<number>()).add(to));
    edges++;
  };
  for (let row = 0; row < rowCount(rules) && edges < MAX_EDGES; row++) {
    if (isPauseDue(row)) yield;
    if (!rules.isParity[row] && shortfallOf(rules, row, values) <= 0) continue;
    const open = literalsOf(rules, row)
      .map(Math.abs)
      .filter((variable) => values[variable] === 0);
    for (const variable of open) {
      if (open.length <= MAX_CLIQUE) for (const other of open) link(variable, other);
      else {
        link(variable, -row - 1);
        link(-row - 1, variable);
      }
    }
  }
  return edges < MAX_EDGES ? graph : undefined;
}

/** Nodes of about the least degree, no two of them neighbours, so that a chain is halved in each round. */
function nextToEliminate(graph: Graph): number[] {
  let least = Infinity;
  for (const neighbours of graph.values()) least = Math.min(least, neighbours.size);
  // In what is nearly a clique, the counter's own choice does better than a fixed order.
  if (2 * least >= graph.size) return [];
  const chosen: number[] = [];
  const isBlocked = new Set<number>();
  for (const [node, neighbours] of graph) {
    if (neighbours.size > Math.max(least, 2) || isBlocked.has(node)) continue;
    chosen.push(node);
    for (const neighbour of neighbours) isBlocked.add(neighbour);
  }
  return chosen;
}

/** Joins the node's neighbours to each other, and returns the work that this took. */
function eliminate(graph: Graph, node: number): number {
  const neighbours = graph.get(node) ?? new Set<number>();
  graph.delete(node);
  for (const neighbour of neighbours) {
    const own = graph.get(neighbour);
    own?.delete(node);
    for (const other of neighbours) if (other !== neighbour) own?.add(other);
  }
  return 1 + neighbours.size ** 2;
}
