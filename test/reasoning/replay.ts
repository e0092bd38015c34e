/** Replays the steps of an explanation by unit propagation, with no code of the product. */
import assert from 'node:assert/strict';
import type { JsonStep } from '../../server/src/reasoning/explaining/explain';
import type { Constraint } from './worlds';

export type Rule = Pick<Constraint, 'kind' | 'literals' | 'bound'>;

export const clauseRule = (literals: number[]): Rule => ({ kind: 'clause', literals, bound: 0 });

/** Whether some values for the open variables satisfy this one rule. */
function canHold({ kind, literals, bound }: Rule, isTrue: Set<number>) {
  let counts = new Set([0]);
  for (const variable of new Set(literals.map(Math.abs))) {
    const choices = [variable, -variable].filter((literal) => !isTrue.has(-literal));
    const gains = choices.map((choice) => literals.filter((literal) => literal === choice).length);
    counts = new Set([...counts].flatMap((count) => gains.map((gain) => count + gain)));
  }
  return [...counts].some(
    (count) =>
      ({ clause: count > 0, xor: count % 2 === 1, atMost: count <= bound, atLeast: count >= bound })[kind],
  );
}

function follows(clause: number[], rules: Rule[]) {
  const isTrue = new Set(clause.map((literal) => -literal));
  for (let size = -1; size < isTrue.size;) {
    size = isTrue.size;
    for (const rule of rules) {
      if (!canHold(rule, isTrue)) return true;
      for (const literal of rule.literals.flatMap((each) => [each, -each])) {
        if (isTrue.has(literal) || isTrue.has(-literal)) continue;
        isTrue.add(literal);
        const isPossible = canHold(rule, isTrue);
        isTrue.delete(literal);
        if (!isPossible) isTrue.add(-literal);
      }
    }
  }
  return false;
}

/** Each step follows from its sources, each is used later, and the last alone is the empty clause. */
export function assertReplays(
  steps: JsonStep[],
  rulesOf: (constraint: number) => Rule[],
  assumptions: number[],
) {
  const unused = new Set<number>();
  steps.forEach(({ clause, from, text }, index) => {
    const rules = from.flatMap((source) => {
      if ('constraint' in source) return rulesOf(source.constraint - 1);
      assert.ok('step' in source ? source.step < index : assumptions.includes(source.assumption));
      if ('step' in source) unused.delete(source.step);
      return clauseRule('step' in source ? steps[source.step].clause : [source.assumption]);
    });
    assert.ok(follows(clause, rules), `step ${index} does not follow: ${text}`);
    assert.equal(clause.length === 0, index === steps.length - 1);
    assert.doesNotMatch(text, /undefined|NaN/);
    unused.add(index);
  });
  assert.deepEqual([...unused], [steps.length - 1]);
}
