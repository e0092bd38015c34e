import { parseAssignment } from '../../dimacs/assignment';
import { describeConstraint, describeLiteral } from '../../dimacs/describe';
import { ConstraintKind, kindOf, literalsOf, type Formula, type Query } from '../../dimacs/formula';
import { counted } from '../../dimacs/text';
import { evaluateConstraint, valueOf } from '../../solver/check-model';
import type { Finding } from './finding';

type Fault = Pick<Finding, 'message' | 'constraint'>;

/** A partial model passes if it leaves no constraint open. That of an incremental file must answer a query. */
export function verifyModel(formula: Formula, assumptions: number[], bytes: Uint8Array): Finding {
  const refuse = (fault: Fault): Finding => ({ verified: false, evidence: 'model', ...fault });
  const assignment = parseAssignment(bytes, formula);
  if (assignment.error !== undefined) return refuse({ message: assignment.error });
  if (assignment.status === 'unsat' || assignment.status === 'unknown') {
    const claim = assignment.status === 'unsat' ? 'unsatisfiable' : 'unknown';
    return refuse({ message: `The evidence only says "${claim}". It holds neither a model nor a proof.` });
  }
  const values = new Int8Array(formula.variableCount + 1);
  for (const literal of assignment.literals) values[Math.abs(literal)] = Math.sign(literal);
  const failing = firstFailing(formula, values);
  const faultOf = (query: Omit<Query, 'line'>): Fault | undefined =>
    assumptionFault(formula, values, [...assumptions, ...query.assumptions]) ??
    (failing < query.constraintCount ? constraintFault(formula, values, failing) : undefined);
  const queries = formula.queries.length > 0 ? formula.queries : [{ ...formula, assumptions: [] }];
  const answered = queries.findIndex((query) => !faultOf(query));
  if (answered < 0) return refuse(faultOf(queries[0]) as Fault);
  const satisfied = counted(queries[answered].constraintCount, 'constraint');
  const scope = formula.queries.length > 0 ? ` of query ${answered + 1}` : '';
  return { verified: true, evidence: 'model', message: `The model satisfies the ${satisfied}${scope}.` };
}

/** Infinity if none fails. */
function firstFailing(formula: Formula, values: Int8Array): number {
  for (let index = 0; index < formula.constraintCount; index++) {
    if (evaluateConstraint(formula, index, values) !== 1 && !isTautology(formula, index)) return index;
  }
  return Infinity;
}

function isTautology(formula: Formula, index: number): boolean {
  const literals = new Set(literalsOf(formula, index));
  return (
    kindOf(formula, index) === ConstraintKind.Clause && [...literals].some((each) => literals.has(-each))
  );
}

function assumptionFault(formula: Formula, values: Int8Array, assumptions: number[]): Fault | undefined {
  const unmet = assumptions.find((literal) => valueOf(values, literal) !== 1);
  if (unmet === undefined) return undefined;
  return { message: `The model does not satisfy the assumption ${describeLiteral(formula, unmet)}.` };
}

function constraintFault(formula: Formula, values: Int8Array, index: number): Fault {
  const place = `constraint ${index + 1} on line ${formula.positions.startLines[index] + 1}`;
  const verb =
    evaluateConstraint(formula, index, values) < 0 ? 'violates' : 'gives too few values to satisfy';
  return {
    constraint: index + 1,
    message: `The model ${verb} ${place}: ${describeConstraint(formula, index)}`,
  };
}
