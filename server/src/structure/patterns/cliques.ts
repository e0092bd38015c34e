/**
 * At most one, written pairwise, is a clique of binary clauses. Cliques overlap, as where exams clash, so
 * they are found greedily until each clause that is in a triangle is in one. See Biere, Le Berre, Lonca and
 * Manthey, "Detecting Cardinality Constraints in CNF" (2014).
 */
import { rowCount } from '../../dimacs/formula';
import { isPauseDue } from '../../solver/pacing';
import { slotOf } from '../../propagation/occurrences';
import type { Task } from '../../solver/task';
import { upperBound, type Recovered } from '../constraint';
import { spelledOut, type Residue } from './residue';

/** Edges visited for each edge of the graph, and at least. */
const EFFORT = 300;
const LEAST_EFFORT = 10_000_000;
const EDGES_A_SLICE = 200_000;
/** Smaller ones are in most formulas, and are no sign that counting will pay. */
const SMALLEST_TELLING_CLIQUE = 8;

/** Its nodes are literals, by slot. An edge joins two that can't both be true. */
export class ConflictGraph {
  /** By clause of the residue: whether a clique that was found holds it. */
  readonly isCovered: Uint8Array;
  private readonly starts: Int32Array;
  private neighbours = new Int32Array();
  private clauses = new Int32Array();
  /** By node: scratch numbers, all 0 between calls. */
  private readonly marks: Int32Array;
  private readonly tallies: Int32Array;
  private work = 0;
  private coveredCount = 0;

  private constructor(private readonly residue: Residue) {
    this.starts = new Int32Array(2 * residue.variableCount + 3);
    this.marks = new Int32Array(this.starts.length);
    this.tallies = new Int32Array(this.starts.length);
    this.isCovered = new Uint8Array(rowCount(residue));
  }

  static *of(residue: Residue): Task<ConflictGraph> {
    const graph = new ConflictGraph(residue);
    const { starts } = graph;
    yield* forEachArc(residue, (node) => starts[node]++);
    for (let node = 1; node < starts.length; node++) starts[node] += starts[node - 1];
    graph.neighbours = new Int32Array(starts[starts.length - 1]);
    graph.clauses = new Int32Array(graph.neighbours.length);
    yield* forEachArc(residue, (node, other, clause) => {
      graph.neighbours[--starts[node]] = other;
      graph.clauses[starts[node]] = clause;
    });
    return graph;
  }

  /** Cliques of three or more literals, in the whole graph or among the given literals. */
  *cliques(among?: readonly number[], onClique?: (clauseCount: number) => void): Task<number[][]> {
    const { starts, neighbours, clauses } = this;
    const allowed = among && new Set(among.map(slotOf));
    const isCovered = among ? new Uint8Array(this.isCovered.length) : this.isCovered;
    const lastWork = this.work + LEAST_EFFORT + EFFORT * neighbours.length;
    const besides = new Int32Array(starts.length);
    const found: number[][] = [];
    let sliceEnd = this.work + EDGES_A_SLICE;
    for (const node of allowed ?? besides.keys()) {
      if (this.work > lastWork) break;
      for (let at = starts[node]; at < starts[node + 1]; at++)
        if (!allowed || allowed.has(neighbours[at])) besides[neighbours[at]] = node;
      for (let at = starts[node]; at < starts[node + 1]; at++) {
        const other = neighbours[at];
        // Each edge is tried from its busier end, so that the shorter list is the one that is read.
        if (isCovered[clauses[at]] || besides[other] !== node || this.degree(other) > this.degree(node))
          continue;
        const common = this.neighboursOf(other).filter((each) => besides[each] === node);
        if (common.length > 0) {
          const coveredBefore = this.coveredCount;
          const clique = this.cover([node, other, ...this.cliqueIn(common)], isCovered);
          found.push(clique);
          if (clique.length >= SMALLEST_TELLING_CLIQUE) onClique?.(this.coveredCount - coveredBefore);
        }
        if (this.work < sliceEnd) continue;
        sliceEnd = this.work + EDGES_A_SLICE;
        yield;
      }
    }
    return found;
  }

  /** For literals that form a clique. */
  atMostOne(literals: readonly number[]): Recovered {
    const clauses = new Map<number, number>();
    this.forEachEdgeAmong(literals.map(slotOf), (clause, pair) => clauses.set(pair, clause));
    return spelledOut(this.residue, clauses.values(), 'pairwise', upperBound(literals, 1));
  }

  /** Takes the candidates with the most neighbours among the others first. */
  private cliqueIn(candidates: Int32Array): number[] {
    const { marks, tallies } = this;
    const nodes = [...new Set(candidates)];
    for (const node of nodes) marks[node] = 1;
    for (const node of nodes) for (const other of this.neighboursOf(node)) tallies[node] += marks[other];
    nodes.sort((a, b) => tallies[b] - tallies[a] || a - b);
    const clique: number[] = [];
    for (const node of nodes) {
      if (marks[node] <= clique.length) continue;
      clique.push(node);
      for (const other of this.neighboursOf(node)) if (marks[other] === clique.length) marks[other]++;
    }
    for (const node of nodes) marks[node] = tallies[node] = 0;
    return clique;
  }

  private cover(nodes: number[], isCovered: Uint8Array): number[] {
    this.forEachEdgeAmong(nodes, (clause) => {
      this.coveredCount += 1 - isCovered[clause];
      isCovered[clause] = 1;
    });
    return nodes.map((node) => (node % 2 === 0 ? node / 2 : (1 - node) / 2));
  }

  /** `pair` is the same for clauses that repeat each other. */
  private forEachEdgeAmong(nodes: number[], visit: (clause: number, pair: number) => void): void {
    const { marks, starts, neighbours, clauses } = this;
    nodes.forEach((node, index) => (marks[node] = index + 1));
    for (const node of nodes) {
      for (let at = starts[node]; at < starts[node + 1]; at++)
        if (marks[neighbours[at]] > marks[node])
          visit(clauses[at], marks[node] * nodes.length + marks[neighbours[at]]);
      this.work += this.degree(node);
    }
    for (const node of nodes) marks[node] = 0;
  }

  private degree(node: number): number {
    return this.starts[node + 1] - this.starts[node];
  }

  private neighboursOf(node: number): Int32Array {
    this.work += 20 + this.degree(node);
    return this.neighbours.subarray(this.starts[node], this.starts[node + 1]);
  }
}

function* forEachArc(
  residue: Residue,
  visit: (node: number, other: number, clause: number) => void,
): Task<void> {
  const { literals, offsets } = residue;
  for (let clause = rowCount(residue) - 1; clause >= 0; clause--) {
    if (isPauseDue(clause)) yield;
    if (offsets[clause + 1] - offsets[clause] !== 2) continue;
    const first = slotOf(-literals[offsets[clause]]);
    const second = slotOf(-literals[offsets[clause] + 1]);
    visit(first, second, clause);
    visit(second, first, clause);
  }
}
