/** Constraints as the library lists them, evaluated by their definition. */
import fc from 'fast-check';

export const literalUpTo = (count) =>
  fc
    .tuple(fc.integer({ min: 1, max: count }), fc.boolean())
    .map(([variable, sign]) => (sign ? variable : -variable));

export function holds({ type, literals, bound }, model) {
  const count = literals.filter((literal) => model[Math.abs(literal) - 1] === literal).length;
  return {
    clause: count > 0,
    xor: count % 2 === 1,
    'at-most': count <= bound,
    'at-least': count >= bound,
    exactly: count === bound,
  }[type];
}

export function allAssignments(variableCount) {
  return Array.from({ length: 2 ** variableCount }, (_, bits) =>
    Array.from({ length: variableCount }, (_, index) => ((bits >> index) & 1 ? index + 1 : -index - 1)),
  );
}

export const extendsAll = (model, literals) =>
  literals.every((literal) => model[Math.abs(literal) - 1] === literal);

export function addTo(solver, { type, literals, bound }, options) {
  if (type === 'clause') return solver.addClause(literals, options);
  if (type === 'xor') return solver.addXor(literals, options);
  const method = { 'at-most': 'addAtMost', 'at-least': 'addAtLeast', exactly: 'addExactly' }[type];
  return solver[method](literals, bound, options);
}

/** Literals may repeat and clash, and a bound may be out of reach. */
export function anyConstraint(variableCount) {
  const list = (minLength, maxLength) =>
    fc.array(literalUpTo(variableCount), { minLength, maxLength, size: 'max' });
  const counting = fc
    .tuple(fc.constantFrom('at-most', 'at-least', 'exactly'), list(0, 14), fc.integer({ min: -2, max: 2 }))
    .map(([type, literals, offset]) => ({ type, literals, bound: (literals.length >> 1) + offset }));
  return fc.oneof(
    { weight: 6, arbitrary: list(2, 4).map((literals) => ({ type: 'clause', literals })) },
    { weight: 1, arbitrary: list(1, 8).map((literals) => ({ type: 'xor', literals })) },
    { weight: 2, arbitrary: counting },
  );
}
