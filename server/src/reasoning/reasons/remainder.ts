/**
 * What is left of a network where propagation has run out. Clauses that have lost literals may now spell out
 * an XOR or a bound, as they do when a literal switches a constraint on, so the patterns are looked for again.
 */
import { ConstraintKind, kindOf, rowCount } from '../../dimacs/formula';
import { valueOf } from '../../solver/check-model';
import { IntBuffer } from '../../solver/int-buffer';
import type { Task } from '../../solver/task';
import type { Recovered } from '../../structure/constraint';
import { ConflictGraph } from '../../structure/patterns/cliques';
import { residueOf } from '../../structure/patterns/residue';
import { findSubsetEncodings } from '../../structure/patterns/subsets';
import { findXors } from '../../structure/patterns/xors';
import { isPauseDue } from '../../solver/pacing';
import { conditionsOf, inequalityOf, type Rule } from './argument';
import { openingsOf } from './counting/openings';
import { System } from './counting/system';
import type { Network } from './network';

/** A row of the network, a clique of literals of which at most one is true, or a constraint found just now. */
export type Source = number | number[] | Rule;

export interface Remainder {
  network: Network;
  system: System<Source>;
  xors: Rule[];
  graph: ConflictGraph;
  cliques: number[][];
  ruleOf(source: Source): Rule;
}

/** `onClique` gets the number of clauses that each clique stands for. */
export function* remainderOf(network: Network, onClique?: (clauseCount: number) => void): Task<Remainder> {
  const { formula, propagator, lines } = network;
  const { values } = propagator;
  const { clauses, isShortened } = yield* openClauses(network);
  const residue = yield* residueOf(formula, clauses, values);
  const graph = yield* ConflictGraph.of(residue);
  const cliques = yield* graph.cliques(undefined, onClique);
  const subsets = isShortened ? yield* findSubsetEncodings(residue) : [];
  const isSpokenFor = network.isCovered.slice();
  for (const { rows } of subsets) for (const row of rows) isSpokenFor[row] = 1;
  residue.rows.forEach((row, clause) => (isSpokenFor[row] ||= graph.isCovered[clause]));
  const ruleOf = (source: Source): Rule => {
    if (typeof source === 'number') return network.ruleAt(source);
    return Array.isArray(source) ? recovered(graph.atMostOne(source)) : source;
  };
  const system = new System<Source>(formula.variableCount);
  const xors = network.conditionalXors
    .filter(({ when }) => when.every((literal) => valueOf(values, literal) > 0))
    .concat(yield* findXors(residue, 2))
    .map(recovered);
  for (let row = 0; row < rowCount(propagator.rules); row++) {
    if (propagator.rules.isParity[row]) xors.push(ruleOf(row));
    else if (row >= lines.length || !isSpokenFor[lines[row]]) addRow(system, network, row);
    if (row >= lines.length || formula.kinds?.[lines[row]])
      for (const rule of openingsOf(network, row)) addRule(system, network, rule, rule);
    if (isPauseDue(row, 2)) yield;
  }
  for (const rule of subsets.map(recovered)) addRule(system, network, rule, rule);
  for (const clique of cliques) addClique(system, clique);
  return { network, system, xors, graph, cliques, ruleOf };
}

function recovered(constraint: Recovered): Rule {
  return { kind: 'recovered', constraint };
}

export function addClique(system: System<Source>, clique: number[]): void {
  const negated = clique.map((literal) => -literal);
  system.add(clique, negated, clique.length - 1);
}

function* openClauses({ formula, propagator, lines, isCovered }: Network): Task<{
  clauses: Int32Array;
  isShortened: boolean;
}> {
  const clauses = new IntBuffer();
  let isShortened = false;
  for (const [index, row] of lines.entries()) {
    if (isPauseDue(index)) yield;
    if (isCovered[row] || kindOf(formula, row) !== ConstraintKind.Clause) continue;
    let [lowest, highest] = [0, 0];
    for (let at = formula.offsets[row]; at < formula.offsets[row + 1]; at++) {
      const value = valueOf(propagator.values, formula.literals[at]);
      [lowest, highest] = [Math.min(lowest, value), Math.max(highest, value)];
    }
    if (highest > 0) continue;
    clauses.push(row);
    isShortened ||= lowest < 0 && formula.offsets[row + 1] - formula.offsets[row] > 3;
  }
  return { clauses: clauses.view(), isShortened };
}

/** Most rows are clauses or plain bounds, which the propagator has in tidy form already. */
function addRow(system: System<Source>, network: Network, row: number): void {
  const { formula, propagator, lines } = network;
  const { literals, offsets, needs } = propagator.rules;
  if (
    row < lines.length ? kindOf(formula, lines[row]) !== ConstraintKind.Clause : isConditional(network, row)
  )
    return addRule(system, network, row, network.ruleAt(row));
  const open: number[] = [];
  let need = needs[row];
  for (let at = offsets[row]; at < offsets[row + 1] && need > 0; at++) {
    const value = valueOf(propagator.values, literals[at]);
    if (value > 0) need--;
    if (value === 0) open.push(literals[at]);
  }
  if (need > 0) system.add(row, open, need);
}

function isConditional(network: Network, row: number): boolean {
  return conditionsOf(network.ruleAt(row)).length > 0;
}

function addRule(system: System<Source>, { formula, propagator }: Network, source: Source, rule: Rule): void {
  const valueAt = (literal: number): number => valueOf(propagator.values, literal);
  if (!conditionsOf(rule).every((literal) => valueAt(literal) > 0)) return;
  const { literals, weights, need } = inequalityOf(formula, rule);
  const left = weights.reduce((rest, weight, at) => (valueAt(literals[at]) > 0 ? rest - weight : rest), need);
  if (left <= 0n) return;
  const openWeights = weights.filter((_, at) => valueAt(literals[at]) === 0).map(Number);
  const open = literals.filter((literal) => valueAt(literal) === 0);
  system.add(source, open, Number(left), openWeights);
}
