import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { ConflictGraph, ImplicationNode } from '../../../server/src/protocol/debug-graph';
import { whole } from '../format';
import { Graph } from '../graph/graph';
import type { GraphData, GraphGroup } from '../graph/layout';

export interface ConflictProps {
  graph: ConflictGraph;
  onReveal(line: number): void;
}

export function ImplicationGraph({ graph, onReveal }: ConflictProps): JSX.Element {
  const data = useMemo(() => graphDataOf(graph), [graph]);
  const select = (id: string): void => {
    const line = graph.nodes.find((node) => String(node.id) === id)?.reason?.line;
    if (line !== undefined) onReveal(line);
  };
  return (
    <section>
      <Graph label="Implication graph" data={data} onSelect={select} />
      <p class="note">
        {graph.lesson &&
          `The dashed frame cuts the conflict off from the rest of level ${graph.level}. The learnt clause negates the literals whose bold arrows cross it. `}
        {graph.omittedNodes > 0 &&
          `Only what is nearest to the conflict is drawn: ${whole(graph.omittedNodes)} more are on the trail.`}
      </p>
    </section>
  );
}

/** The conflict's side has a frame of its own, so the cut is that frame's border wherever the layout puts it. */
function groupOf({ role, level }: ImplicationNode, { lesson }: ConflictGraph): GraphGroup {
  const isPastCut = lesson && (role === 'conflict' || role === 'resolved');
  if (isPastCut) return { id: 'cut', label: 'Cut', kind: 'cut' };
  return { id: `level ${level}`, label: `Level ${level}` };
}

function graphDataOf(graph: ConflictGraph): GraphData {
  const groups = new Map<string, GraphGroup>();
  const nodes = graph.nodes.map((node) => {
    const group = groupOf(node, graph);
    groups.set(group.id, group);
    const cause = node.reason?.label ?? (node.level > 0 ? 'decision' : 'fixed');
    const detail = node.role === 'uip' ? `first UIP, ${cause}` : cause;
    return { id: String(node.id), label: node.label, detail, kind: node.role, group: group.id };
  });
  const edges = graph.edges.map(({ from, to, isCut }) => ({
    from: String(from),
    to: String(to),
    kind: isCut ? 'cut' : undefined,
  }));
  return { nodes, edges, groups: [...groups.values()] };
}
