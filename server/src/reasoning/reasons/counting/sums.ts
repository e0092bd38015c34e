/** Looks for inequalities that add up to a contradiction: by matching where that can work, else by simplex. */
import { valueOf } from '../../../solver/check-model';
import type { Task } from '../../../solver/task';
import { indexOccurrences, slotOf } from '../../../propagation/occurrences';
import { conditionsOf, inequalityOf, LinearSum, type Contradiction, type Term } from '../argument';
import { addClique, type Remainder, type Source } from '../remainder';
import { findMultipliers, type Multipliers } from './farkas';
import { findShortage } from './hall';
import { System } from './system';

const MOST_SEEDS = 40;

/** The quick methods, whose time is in proportion to the formula. */
export function* refuteByMatching(
  remainder: Remainder,
  rows: readonly number[],
): Task<Contradiction | undefined> {
  const { system } = remainder;
  if (rows.length === 0) return undefined;
  const unweighted = rows.filter((row) => !system.weights.has(row));
  for (const order of rivalries(system, unweighted)) {
    const found = yield* matchIn(remainder, system, order);
    if (found) return found;
  }
  return yield* matchAroundCliques(remainder);
}

export function* refuteBySimplex(
  remainder: Remainder,
  rows: readonly number[],
): Task<Contradiction | undefined> {
  if (rows.length === 0) return undefined;
  for (const multipliers of yield* findMultipliers(remainder.system, rows)) {
    const found = contradictionOf(remainder, remainder.system, multipliers);
    if (found) return found;
  }
  return undefined;
}

/** The tightest rows are the likeliest to bind. An implication is tight too, but is rarely a demand or a limit. */
function* rivalries(system: System<Source>, rows: number[]): Iterable<number[]> {
  const ranks = new Float64Array(system.needs.length);
  for (const row of rows) {
    const literals = system.literalsOf(row);
    const isImplication = system.needs[row] === 1 && literals.some((literal) => literal * literals[0] < 0);
    ranks[row] = system.slackShare(row) + (isImplication ? 1 : 0);
  }
  yield rows.toSorted((a, b) => ranks[a] - ranks[b]);
  yield rows.toSorted((a, b) => system.sizeOf(b) - system.sizeOf(a));
}

/**
 * Where cliques overlap, the largest of each literal need not fit together: exams that all clash are a clique
 * in every slot, and the same exams have to be taken in each. So the demands on one large clique are tried
 * alone, with the cliques among their literals.
 */
function* matchAroundCliques(remainder: Remainder): Task<Contradiction | undefined> {
  const { system, graph, cliques } = remainder;
  if (cliques.length === 0) return undefined;
  const { starts, rows } = yield* indexOccurrences(system);
  const tried = new Set<string>();
  for (const seed of cliques.toSorted((a, b) => b.length - a.length)) {
    const isCrowded = (row: number): boolean => system.needs[row] === 1 && system.sizeOf(row) < seed.length;
    const longestOf = (literal: number): number[] =>
      Array.from(rows.subarray(starts[slotOf(literal)], starts[slotOf(literal) + 1]))
        .filter(isCrowded)
        .sort((a, b) => system.sizeOf(b) - system.sizeOf(a))
        .slice(0, 1);
    const demands = [...new Set(seed.flatMap(longestOf))].sort((a, b) => a - b);
    if (demands.every((row) => system.sizeOf(row) >= demands.length) || tried.has(demands.join())) continue;
    if (tried.add(demands.join()).size > MOST_SEEDS) break;
    const local = new System<Source>(system.variableCount);
    const among = demands.flatMap((row) => [...system.literalsOf(row)]);
    for (const clique of yield* graph.cliques(among)) addClique(local, clique);
    for (const row of demands) local.add(system.sources[row], system.literalsOf(row), 1);
    const order = [...local.needs.keys()].sort((a, b) => local.slackShare(a) - local.slackShare(b));
    const found = yield* matchIn(remainder, local, order);
    if (found) return found;
    yield;
  }
  return undefined;
}

function* matchIn(
  remainder: Remainder,
  system: System<Source>,
  order: number[],
): Task<Contradiction | undefined> {
  const rows = yield* findShortage(system, order);
  return rows && contradictionOf(remainder, system, new Map(rows.map((row) => [row, 1])));
}

/** Undefined if these multipliers give none. */
function contradictionOf(
  remainder: Remainder,
  system: System<Source>,
  multipliers: Multipliers,
): Contradiction | undefined {
  const { formula, propagator } = remainder.network;
  const rows = [...multipliers.keys()].sort((a, b) => a - b);
  const wanted = new Set(rows.flatMap((row) => [...system.literalsOf(row)]));
  const terms = rows.flatMap((row): Term[] => {
    const source = system.sources[row];
    // Literals of a clique that nothing else asks for would only lengthen the reason.
    const trimmed = Array.isArray(source) ? source.filter((literal) => wanted.has(literal)) : source;
    if (Array.isArray(trimmed) && trimmed.length < 2) return [];
    return [{ rule: remainder.ruleOf(trimmed), times: multipliers.get(row) ?? 1 }];
  });
  const sum = new LinearSum();
  for (const { rule, times } of terms) sum.add(inequalityOf(formula, rule), BigInt(times));
  const { literals, weights, need } = sum.inequality();
  const premises = new Set(terms.flatMap(({ rule }) => conditionsOf(rule)));
  let most = 0n;
  for (const [index, literal] of literals.entries()) {
    if (valueOf(propagator.values, literal) < 0) premises.add(-literal);
    else most += weights[index];
  }
  return most < need ? { kind: 'sum', terms, premises: [...premises] } : undefined;
}
