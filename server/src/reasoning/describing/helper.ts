/** What a helper variable stands for: a count of some of a counter's inputs, or a gate's expression. */
import { literalsOf, type Formula } from '../../dimacs/formula';
import { withCommas } from '../../dimacs/text';
import { Samples } from '../../structure/blocks/samples';
import { expressionOf } from '../../structure/gates';
import type { Described } from './constraints';
import { Phrasing } from './phrasing';

const ORDERS_TRIED = 6;
const LARGEST_BLOCK = 50_000;

/** Says that `conclusion` follows from all the premises. */
interface Implication {
  premises: number[];
  conclusion: number;
}

/** A sentence with the part that is in the file's names set apart, or undefined if there is no short one. */
export function meaningOfHelper(
  formula: Formula,
  constraint: Described,
  helper: number,
): { lead: string; logic: string } | undefined {
  const { literals, when, rows } = constraint;
  const own = new Set(literals.concat(when).map(Math.abs));
  if (constraint.kind === 'expression' || constraint.kind === 'xor') {
    const isHelper = new Uint8Array(formula.variableCount + 1).fill(1);
    for (const variable of own) isHelper[variable] = 0;
    const logic = expressionOf(formula, rows, isHelper, helper);
    return logic ? { lead: 'It stands for', logic } : undefined;
  }
  if (rows.length > LARGEST_BLOCK) return undefined;
  const clauses = rows.map((row) =>
    [...new Set(literalsOf(formula, row))].filter((each) => !when.includes(-each)),
  );
  for (const sign of [1, -1]) {
    const count = thresholdOf(implicationsOf(clauses, own, sign), sign * helper, own);
    if (!count) continue;
    const list = new Phrasing(formula).list(count.inputs.toSorted((a, b) => Math.abs(a) - Math.abs(b)));
    const logic = count.inputs.length === 1 ? list : `at least ${withCommas(count.least)} of ${list}`;
    return { lead: `It is made ${sign > 0} by`, logic };
  }
  return undefined;
}

/** The clauses that give one helper this sign, from inputs and from other helpers with that sign. */
function implicationsOf(clauses: number[][], inputs: Set<number>, sign: number): Implication[] {
  return clauses.flatMap((clause) => {
    const conclusions = clause.filter((literal) => literal * sign > 0 && !inputs.has(Math.abs(literal)));
    const premises = clause.filter((literal) => literal !== conclusions[0]).map((literal) => -literal);
    return conclusions.length === 1 && premises.length > 0 ? { premises, conclusion: conclusions[0] } : [];
  });
}

/** The inputs that lead to the goal, if it takes the same number of them in whatever order they are set. */
function thresholdOf(
  implications: Implication[],
  goal: number,
  own: Set<number>,
): { inputs: number[]; least: number } | undefined {
  const [causes, uses] = [new Map<number, Implication[]>(), new Map<number, Implication[]>()];
  for (const each of implications)
    if (!causes.get(each.conclusion)?.push(each)) causes.set(each.conclusion, [each]);
  const cone = new Set([goal]);
  for (const literal of cone)
    for (const each of causes.get(literal) ?? [])
      for (const premise of each.premises) {
        cone.add(premise);
        if (!uses.get(premise)?.push(each)) uses.set(premise, [each]);
      }
  const inputs = [...cone].filter((literal) => own.has(Math.abs(literal)));
  if (inputs.length === 0 || inputs.some((literal) => cone.has(-literal))) return undefined;
  const needed = (order: number[]): number => {
    const reached = new Set<number>();
    const reaches = (input: number): boolean => {
      reached.add(input);
      for (const pending = [input]; pending.length > 0;)
        for (const { premises, conclusion } of uses.get(pending.pop() ?? 0) ?? [])
          if (!reached.has(conclusion) && premises.every((premise) => reached.has(premise))) {
            reached.add(conclusion);
            pending.push(conclusion);
          }
      return reached.has(goal);
    };
    return order.findIndex(reaches) + 1;
  };
  const dice = new Samples(0, 0);
  const rising = inputs.toSorted((a, b) => a - b);
  const orders = [
    rising,
    rising.toReversed(),
    ...Array.from({ length: ORDERS_TRIED }, () => dice.shuffled(inputs)),
  ];
  const counts = new Set(orders.map(needed));
  return counts.size === 1 && !counts.has(0) ? { inputs, least: [...counts][0] } : undefined;
}
