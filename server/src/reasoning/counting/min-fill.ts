/** Takes a graph apart, each time at the node whose neighbours need the fewest new edges to become a clique. */
import { Activity, ActivityHeap } from '../../counter/activity';

/** Afterwards each eliminated node's list in the graph holds the neighbours that it had then. */
export class MinFill {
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

  /** A node's `penalty` counts like that many edges more. */
  constructor(
    private readonly graph: number[][],
    private readonly penalties: Float64Array,
  ) {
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
    const score = -this.fills[node] - this.penalties[node] - this.graph[node].length / 1024;
    const isRaised = score > this.scores[node];
    this.scores[node] = score;
    if (isRaised) this.heap.raise(node);
    else this.heap.lower(node);
  }
}
