import { firstWhere } from '../../dimacs/first-where';
import { ConstraintKind, kindOf, literalsOf } from '../../dimacs/formula';
import type { ClauseView, Inspector } from '../../solver/kernel/inspector';
import type { Machine } from '../machine';

/** What the editor marks in a stretch of constraints. */
export interface ConstraintStates {
  /** 1, -1 or 0 for each literal that occurs. */
  values: Map<number, number>;
  /** By constraint. Only clauses have them. */
  watched: Map<number, number[]>;
}

export function constraintStates({ kernel, problem }: Machine, first: number, end: number): ConstraintStates {
  const { formula, cnf } = problem;
  const { inspect } = kernel;
  const states: ConstraintStates = { values: new Map(), watched: new Map() };
  for (let index = first; index < end; index++) {
    for (const literal of literalsOf(formula, index)) states.values.set(literal, inspect.value(literal));
  }
  const labels = [first, end].map((index) => cnf.firstClauseOf(index) + 1);
  for (const { label, literals } of clausesLabelled(inspect, labels[0], labels[1])) {
    const index = cnf.constraintOf(label - 1);
    const isClause = kindOf(formula, index) === ConstraintKind.Clause;
    if (isClause && literals.length > 1) states.watched.set(index, literals.slice(0, 2));
  }
  return states;
}

/** The kernel keeps the file's clauses in their order, before any that it derives, which have the label 0. */
function* clausesLabelled(inspect: Inspector, first: number, end: number): Generator<ClauseView> {
  const handles = inspect.irredundantHandles();
  const isBelow = ({ label }: ClauseView, bound: number): boolean => label > 0 && label < bound;
  const start = firstWhere(handles.length, (index) => !isBelow(inspect.clause(handles[index]), first));
  for (const handle of handles.subarray(start)) {
    const clause = inspect.clause(handle);
    if (!isBelow(clause, end)) return;
    yield clause;
  }
}
