/** A MaxSAT problem as the searches see it: plain hard clauses, and soft clauses with positive weights. */
import { ByteWriter } from '../../dimacs/byte-writer';
import { literalsOf, rowCount, type ClauseList, type Formula } from '../../dimacs/formula';
import type { Chunks } from '../../dimacs/write';
import { toPlainCnf } from '../../solver/encoding/plain-cnf';
import { IntBuffer } from '../../solver/int-buffer';
import type { Kernel } from '../../solver/kernel/kernel';
import type { Budget, Task } from '../../solver/task';
import { withClauses } from '../../propagation/extract';
import type { Model } from '../question';
import { hardPart, softClausesOf, weightOf } from './soft-clauses';

export interface Problem {
  hard: ClauseList;
  /** None is empty. */
  soft: ClauseList;
  weights: bigint[];
  /** What every model costs on top of its false soft clauses. */
  baseCost: bigint;
  /** For each soft clause, a literal that implies it: its only literal, or else a selector. */
  wishes: Int32Array;
  /** The clauses by which the selectors imply their soft clauses. Their variables follow those of `hard`. */
  selection: ClauseList;
  /** For each soft clause, its index among the formula's constraints. */
  sources: Int32Array;
}

export class ClauseCollector {
  private readonly literals = new IntBuffer();
  private readonly offsets = new IntBuffer();

  constructor() {
    this.offsets.push(0);
  }

  add(literals: ArrayLike<number>, last?: number): void {
    this.literals.append(literals);
    if (last) this.literals.push(last);
    this.offsets.push(this.literals.size);
  }

  addAll(list: ClauseList): void {
    for (let row = 0; row < rowCount(list); row++) this.add(literalsOf(list, row));
  }

  toList(variableCount: number): ClauseList {
    return { variableCount, literals: this.literals.view(), offsets: this.offsets.view() };
  }
}

/** The assumptions count as hard clauses. */
export function problemOf(formula: Formula, assumptions: readonly number[] = []): Problem {
  const required = toPlainCnf(hardPart(formula), assumptions);
  const definitions: number[][] = [];
  const soft = new ClauseCollector();
  const weights: bigint[] = [];
  const sources = new IntBuffer();
  let { variableCount } = required;
  let baseCost = 0n;
  for (const constraint of softClausesOf(formula)) {
    const literals = literalsOf(formula, constraint);
    const weight = weightOf(formula, constraint);
    if (literals.length === 0 || weight < 0n) baseCost += weight;
    if (literals.length === 0 || weight === 0n) continue;
    if (weight > 0n) soft.add(literals);
    else {
      // A reward for a false clause is paid in advance, and taken back if the clause is true.
      const isFalse = ++variableCount;
      for (const literal of literals) definitions.push([-literal, -isFalse]);
      definitions.push([...literals, isFalse]);
      soft.add([isFalse]);
    }
    weights.push(weight > 0n ? weight : -weight);
    sources.push(constraint);
  }
  const hard = definitions.length > 0 ? { ...withClauses(required, definitions), variableCount } : required;
  const lists = { hard, soft: soft.toList(variableCount) };
  return { ...lists, ...withSelectors(lists.soft), weights, baseCost, sources: sources.view() };
}

export function withSelectors(soft: ClauseList): Pick<Problem, 'wishes' | 'selection'> {
  const selection = new ClauseCollector();
  let { variableCount } = soft;
  const wishes = new Int32Array(rowCount(soft)).map((_, row) => {
    const literals = literalsOf(soft, row);
    if (literals.length === 1) return literals[0];
    selection.add(literals, -++variableCount);
    return variableCount;
  });
  return { wishes, selection: selection.toList(variableCount) };
}

/** Returns false if the budget ended first. */
export function* loadProblem(
  kernel: Kernel,
  { hard, selection, wishes }: Problem,
  budget: Budget,
): Task<boolean> {
  kernel.declareVariables(selection.variableCount);
  for (const literal of wishes) {
    kernel.freeze(Math.abs(literal));
    kernel.preferPhase(literal);
  }
  return (yield* kernel.load(hard, budget)) && (yield* kernel.load(selection, budget));
}

export function holds({ literals, offsets }: ClauseList, row: number, model: Model): boolean {
  for (let at = offsets[row]; at < offsets[row + 1]; at++) {
    if (model[Math.abs(literals[at])] * literals[at] > 0) return true;
  }
  return false;
}

export function costOf({ soft, weights, baseCost }: Problem, model: Model): bigint {
  let cost = baseCost;
  for (let row = 0; row < weights.length; row++) if (!holds(soft, row, model)) cost += weights[row];
  return cost;
}

export function heavierFirst(first: bigint, second: bigint): number {
  return first > second ? -1 : Number(first < second);
}

/** As WCNF with a header, which more solvers read than the form of 2022. The base cost is left out. */
export function* writeProblem({ hard, soft, weights }: Problem): Chunks {
  const writer = new ByteWriter();
  const top = weights.reduce((sum, weight) => sum + weight, 1n);
  writer.text(`p wcnf ${hard.variableCount} ${rowCount(hard) + rowCount(soft)} ${top}\n`);
  for (const list of [hard, soft]) {
    for (let row = 0; row < rowCount(list); row++) {
      writer.text(`${[list === hard ? top : weights[row], ...literalsOf(list, row), 0].join(' ')}\n`);
      if (writer.isFull) yield writer.take();
    }
  }
  yield writer.take();
}

/** The clauses that say no more than that some wishes clash. Short ones come first, then those that overlap least. */
export function plainCoresOf({ hard, selection, wishes }: Problem): number[][] {
  const uses = new Map<number, number>(Array.from(wishes, (wish) => [wish, 0]));
  const cores: number[][] = [];
  for (const list of [hard, selection]) {
    const { literals, offsets } = list;
    for (let row = 0; row < rowCount(list); row++) {
      let at = offsets[row];
      while (at < offsets[row + 1] && uses.has(-literals[at])) at++;
      if (at === offsets[row + 1])
        cores.push(Array.from(new Set(literalsOf(list, row)), (literal) => -literal));
    }
  }
  for (const core of cores) for (const wish of core) uses.set(wish, (uses.get(wish) ?? 0) + 1);
  return cores
    .map((core) => ({ core, overlap: core.reduce((sum, wish) => sum + (uses.get(wish) ?? 0), 0) }))
    .sort((first, second) => first.core.length - second.core.length || first.overlap - second.overlap)
    .map(({ core }) => core);
}
