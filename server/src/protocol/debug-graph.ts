/** The implication graph at a conflict, and the messages of the panel that draws it. */

export const GRAPH_VIEW_TYPE = 'dimacs.implicationGraph';

/** The id of the node that the falsified clause leads to. Every other node has its variable's number. */
export const CONFLICT_NODE = 0;

export interface ClauseOrigin {
  /** Such as "line 5" or "learnt clause 2". */
  label: string;
  line?: number;
}

export interface ImplicationNode {
  id: number;
  /** The true literal. */
  label: string;
  level: number;
  /** Absent for a decision. */
  reason?: ClauseOrigin;
  /** `resolved` is the conflict's side of the cut. `uip` and `learnt` are negated in the learnt clause. */
  role: 'conflict' | 'resolved' | 'uip' | 'learnt' | 'cause' | 'unrelated';
}

export interface ResolutionStep {
  /** Absent in the first step, which is the falsified clause. */
  pivot?: string;
  clause: string;
  origin: ClauseOrigin;
  resolvent: string;
}

export interface ConflictGraph {
  /** From 1. */
  number: number;
  level: number;
  nodes: ImplicationNode[];
  edges: { from: number; to: number; isCut: boolean }[];
  /** How many literals of the trail are not drawn. */
  omittedNodes: number;
  steps: ResolutionStep[];
  omittedSteps: number;
  /** Absent for a conflict at level 0, which refutes the formula. */
  lesson?: {
    uip: string;
    /** The clause at the first UIP. */
    clause: string;
    backjumpLevel: number;
    /** What the solver keeps in its place, once known, if its options shorten or replace that clause. */
    kept?: string;
  };
}

export interface GraphPanelState {
  graph: ConflictGraph;
  /** False once the search has left this conflict. */
  isCurrent: boolean;
}

export type FromGraphPanel = { type: 'ready' } | { type: 'reveal'; line: number };
