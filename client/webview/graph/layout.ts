import { Graph, layout, type EdgeLabel, type GraphLabel, type NodeLabel, type Point } from '@dagrejs/dagre';

export interface GraphNode {
  id: string;
  label: string;
  /** A second, smaller line. */
  detail?: string;
  /** Classes for the style sheet. */
  kind?: string;
  /** The id of the group whose frame holds the node. */
  group?: string;
}

export interface GraphEdge {
  from: string;
  to: string;
  kind?: string;
}

export interface GraphGroup {
  id: string;
  label: string;
  kind?: string;
}

export interface GraphData {
  nodes: GraphNode[];
  edges: GraphEdge[];
  groups?: GraphGroup[];
}

/** `x` and `y` are its centre. */
export interface Box extends Point {
  width: number;
  height: number;
}

export interface Drawing {
  width: number;
  height: number;
  nodes: (GraphNode & Box & { lines: string[] })[];
  groups: (GraphGroup & Box)[];
  edges: (GraphEdge & { points: Point[] })[];
}

export const LINE_HEIGHT = 16;
const LINE_LENGTH = 30;
const MOST_LINES = 3;

export function layOut(data: GraphData, widthOf: (text: string) => number): Drawing {
  const { groups = [] } = data;
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ compound: true, multigraph: true });
  const size = { nodesep: 16, ranksep: 30, edgesep: 12, marginx: 8, marginy: 8 };
  graph.setGraph(groups.length > 0 ? { ...size, nodesep: 28 } : size);
  for (const { id } of groups) graph.setNode(id, { width: 0, height: 0 });
  for (const { id, label, detail, group } of data.nodes) {
    const texts = [...wrap(label), ...(detail ? [detail] : [])];
    graph.setNode(id, {
      width: Math.max(...texts.map(widthOf)) + 20,
      height: texts.length * LINE_HEIGHT + 10,
    });
    if (group !== undefined) graph.setParent(id, group);
  }
  data.edges.forEach(({ from, to }, index) => graph.setEdge(from, to, {}, String(index)));
  layout(graph);
  const boxOf = (id: string): Box => {
    const { x = 0, y = 0, width, height } = graph.node(id);
    return { x, y, width, height };
  };
  return {
    width: graph.graph().width ?? 0,
    height: graph.graph().height ?? 0,
    nodes: data.nodes.map((node) => ({ ...node, ...boxOf(node.id), lines: wrap(node.label) })),
    groups: groups.map((group) => ({ ...group, ...boxOf(group.id) })),
    edges: data.edges.map((edge, index) => ({
      ...edge,
      points: graph.edge(edge.from, edge.to, String(index)).points ?? [],
    })),
  };
}

/** Breaks a label at spaces into a few short lines. */
export function wrap(label: string): string[] {
  const pattern = new RegExp(`\\S.{0,${LINE_LENGTH - 1}}(?=\\s|$)|\\S{1,${LINE_LENGTH}}`, 'gu');
  const lines: string[] = label.match(pattern) ?? [''];
  return lines.length <= MOST_LINES
    ? lines
    : [...lines.slice(0, MOST_LINES - 1), `${lines[MOST_LINES - 1]}…`];
}

/** A path through the points, with its corners rounded off. */
export function curveThrough([start, ...rest]: Point[]): string {
  const curves = rest.map((point, index) => {
    const next = rest.at(index + 1);
    if (!next) return `L${point.x},${point.y}`;
    return `Q${point.x},${point.y} ${(point.x + next.x) / 2},${(point.y + next.y) / 2}`;
  });
  return `M${start.x},${start.y}${curves.join('')}`;
}
