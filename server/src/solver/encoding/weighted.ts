/**
 * Weighted (pseudo-Boolean) constraints as clauses. On a binary decision diagram (BDD), unit propagation finds
 * every consequence of the bound (Abío, Nieuwenhuis, Oliveras and Rodríguez-Carbonell, SAT 2011). Where the
 * diagram could be large, adders take its place: they propagate less, but grow only with the weights' digits.
 */
import { encodeSumByAdders } from './binary-counter';
import { encodeAtLeast } from './cardinality';
import { HelperKind, negated, type ClauseSink } from './sink';
import { totalOf, type WeightedSum } from './weighted-sum';

const MAX_NODES_A_LITERAL = 1000;
const MAX_NODES = 500_000;

/** The two ends of a diagram. Any other node is a literal. */
const HOLDS = Infinity;
const FAILS = 0;

/** `size` is the number of literals that the constraint was written with. */
export function encodeWeighted(outer: ClauseSink, sum: WeightedSum, size: number): void {
  const { literals, weights, need } = sum;
  // The literals have been reordered, so a helper is only a numbered step over all of them.
  let steps = 0;
  const sink: ClauseSink = {
    addClause: (clause) => outer.addClause(clause),
    newHelper: () => outer.newHelper(HelperKind.WeighingStep, { from: 0, to: size }, ++steps),
  };
  const slack = totalOf(weights) - need;
  if (need === 0n) return;
  if (slack < 0n) sink.addClause([]);
  else if (weights[0] === 1n) encodeAtLeast(sink, literals, Number(need));
  else if (hasSmallDiagram(sum, slack)) encodeByDiagram(sink, sum);
  else encodeSumByAdders(sink, negated(literals), weights, slack);
}

/** A level has a node for each sum that the literals above it can reach and that leaves the outcome open. */
function hasSmallDiagram({ weights, need }: WeightedSum, slack: bigint): boolean {
  const openSums = Math.min(Number(need), Number(slack) + 1);
  let [nodes, reachable, total, repeats] = [0, 1, 0, 0];
  weights.forEach((weight, level) => {
    nodes += Math.min(reachable, total + 1, openSums);
    repeats = weight === weights[level - 1] ? repeats + 1 : 1;
    reachable = (reachable / repeats) * (repeats + 1);
    total += Number(weight);
  });
  return nodes <= Math.min(MAX_NODES, MAX_NODES_A_LITERAL * weights.length);
}

/** A node says that the literals from its level on make up what is still needed. */
function encodeByDiagram(sink: ClauseSink, sum: WeightedSum): void {
  const { literals, weights, need } = sum;
  const levels = openNeeds(sum);
  let below = new Map<bigint, number>();
  for (let level = literals.length - 1; level >= 0; level--) {
    const nodeBelow = (missing: bigint): number => (missing <= 0n ? HOLDS : (below.get(missing) ?? FAILS));
    const nodes = new Map<bigint, number>();
    // Needs that lead to the same two nodes are neighbours, and share one node.
    let last = { ifTrue: FAILS, ifFalse: FAILS, node: FAILS };
    for (const missing of levels[level]) {
      const [ifTrue, ifFalse] = [nodeBelow(missing - weights[level]), nodeBelow(missing)];
      if (ifTrue !== last.ifTrue || ifFalse !== last.ifFalse)
        last = { ifTrue, ifFalse, node: newNode(sink, literals[level], ifTrue, ifFalse) };
      nodes.set(missing, last.node);
    }
    below = nodes;
  }
  sink.addClause([below.get(need) ?? FAILS]);
}

/** For each level, in rising order, what may still be needed there and can still be had. */
function openNeeds({ weights, need }: WeightedSum): bigint[][] {
  const levels = [[need]];
  let rest = totalOf(weights);
  for (const weight of weights) {
    const above = levels[levels.length - 1];
    rest -= weight;
    const needs = new Set([...above.map((missing) => missing - weight), ...above]);
    levels.push(
      [...needs].filter((missing) => missing > 0n && missing <= rest).sort((a, b) => (a < b ? -1 : 1)),
    );
  }
  return levels;
}

/** A true literal never harms, so `ifTrue` must hold either way. */
function newNode(sink: ClauseSink, literal: number, ifTrue: number, ifFalse: number): number {
  if (ifTrue === ifFalse) return ifTrue;
  if (ifTrue === HOLDS && ifFalse === FAILS) return literal;
  const node = sink.newHelper(HelperKind.WeighingStep, { from: 0, to: 0 }, 0);
  if (ifTrue !== HOLDS) sink.addClause([-node, ifTrue]);
  sink.addClause(ifFalse === FAILS ? [-node, literal] : [-node, literal, ifFalse]);
  return node;
}
