/** The smallest repair as a MaxSAT problem, in which each group of clauses is a wish of weight 1. */
import { literalsOf } from '../../dimacs/formula';
import type { Task } from '../../solver/task';
import type { GroupedClauses } from '../cores/grouped-clauses';
import { FIXED } from '../cores/partition';
import { Optimiser } from '../optimising/optimiser';
import { ClauseCollector, holds, withSelectors, type Problem } from '../optimising/problem';
import type { Model, Question } from '../question';

export interface Fewest {
  /** Without these there is a model. They need not be minimal, unless they are as few as the bound. */
  groups: number[];
  lowerBound: number;
}

/** The best that the budget allows, from a model that gives the selectors values too. Undefined if it ends at once. */
export function* fewestToDrop(
  grouped: GroupedClauses,
  start: Model,
  question: Question,
): Task<Fewest | undefined> {
  const problem = problemOfGroups(grouped);
  const optimiser = new Optimiser(problem, question);
  yield* optimiser.run(start);
  const { best, lowerBound } = optimiser;
  if (!best) return undefined;
  const groups = Array.from(problem.sources).filter((group) => !holds(problem.soft, group, best.model));
  return { groups, lowerBound: Number(lowerBound) };
}

/** A group of one clause is that soft clause, which suits local search better than a selector does. */
function problemOfGroups(grouped: GroupedClauses): Problem {
  const { list, groupOf, units } = grouped;
  const sizes = new Int32Array(units.length);
  for (const group of groupOf) if (group !== FIXED) sizes[group]++;
  const [hard, soft] = [new ClauseCollector(), new ClauseCollector()];
  const onlyClauses = new Map<number, Int32Array>();
  groupOf.forEach((group, clause) => {
    const literals = literalsOf(list, clause);
    if (group === FIXED) hard.add(literals);
    else if (sizes[group] === 1 && literals.length > 0) onlyClauses.set(group, literals);
    else hard.add(literals, -grouped.selectorOf(group));
  });
  const sources = Int32Array.from(units.keys());
  for (const group of sources) soft.add(onlyClauses.get(group) ?? [grouped.selectorOf(group)]);
  const variableCount = list.variableCount + units.length;
  const lists = { hard: hard.toList(variableCount), soft: soft.toList(variableCount) };
  return { ...lists, ...withSelectors(lists.soft), weights: units.map(() => 1n), baseCost: 0n, sources };
}
