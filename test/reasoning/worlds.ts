/** Small random formulas of every dialect, and the truth about them by brute force. */
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parse } from '../../server/src/dimacs/parse';

export interface Constraint {
  kind: 'clause' | 'xor' | 'atMost' | 'atLeast';
  literals: number[];
  bound: number;
  group: number;
  startsHeading: boolean;
}

export interface World {
  variables: number;
  hasGroups: boolean;
  constraints: Constraint[];
  assumptions: number[];
  projection?: number[];
}

export function worlds({
  maxVariables = 6,
  maxConstraints = 22,
  minConstraints = 0,
} = {}): fc.Arbitrary<World> {
  const shapes = fc.tuple(fc.integer({ min: 1, max: maxVariables }), fc.constantFrom('cnf', 'mixed', 'gcnf'));
  return fc.noBias(shapes).chain(([variables, dialect]) => {
    const variable = fc.integer({ min: 1, max: variables });
    const literal = fc.tuple(variable, fc.boolean()).map(([number, sign]) => (sign ? number : -number));
    const kinds =
      dialect === 'mixed' ? ['clause', 'clause', 'clause', 'xor', 'atMost', 'atLeast'] : ['clause'];
    const constraint = fc.record({
      kind: fc.constantFrom(...kinds) as fc.Arbitrary<Constraint['kind']>,
      literals: fc
        .constantFrom(1, 2, 2, 2, 2, 3, 3, 3, 3, 4, 9)
        .chain((size) => fc.array(literal, { minLength: size, maxLength: size })),
      bound: fc.constantFrom(0, 1, 1, 1, 2, 2, 2, 3, 4),
      group: fc.integer({ min: 0, max: 6 }),
      startsHeading: fc.constantFrom(true, false, false),
    });
    return fc.noBias(
      fc.record({
        variables: fc.constant(variables),
        hasGroups: fc.constant(dialect === 'gcnf'),
        constraints: fc.array(constraint, {
          minLength: minConstraints,
          maxLength: maxConstraints,
          size: 'max',
        }),
        assumptions: fc.oneof(fc.constant([]), fc.array(literal, { maxLength: 3 })),
        projection: fc.option(fc.array(variable, { minLength: 1, maxLength: 4 }), {
          nil: undefined,
          freq: 2,
        }),
      }),
    );
  });
}

export function formulaOf({ variables, hasGroups, constraints, projection }: World) {
  const hasBounds = constraints.some(({ kind }) => kind.startsWith('at'));
  const dialect = hasGroups ? 'gcnf' : hasBounds ? 'cnf+' : 'cnf';
  const lines = [`p ${dialect} ${variables} ${constraints.length}${hasGroups ? ' 6' : ''}`];
  if (projection) lines.push(`c p show ${projection.join(' ')} 0`);
  for (const { kind, literals, bound, group, startsHeading } of constraints) {
    if (startsHeading) lines.push('c The next part of the rules');
    const body = literals.join(' ');
    const forms = {
      clause: `${body} 0`,
      xor: `x ${body} 0`,
      atMost: `${body} <= ${bound}`,
      atLeast: `${body} >= ${bound}`,
    };
    const isWeighted = kind.startsWith('at') && group % 2 === 1;
    const line = isWeighted ? asWeighted(kind, literals, bound) : forms[kind];
    lines.push(`${hasGroups ? `{${group}} ` : ''}${line}`);
  }
  return read(lines.join('\n'));
}

/** The same constraint as a `w` line: a literal weighs as often as it occurs, in a unit that takes sums near 2^53. */
function asWeighted(kind: Constraint['kind'], literals: number[], bound: number) {
  const unit = 2 ** 49 + 1;
  const terms = [...new Set(literals)].map(
    (literal) => `${unit * literals.filter((each) => each === literal).length}*${literal}`,
  );
  return `w ${terms.join(' ')} ${kind === 'atMost' ? '<=' : '>='} ${unit * bound}`;
}

export function read(text: string) {
  const { formula, refusal } = parse(`${text}\n`);
  assert.equal(refusal, undefined);
  return formula;
}

/** An assignment is a bit mask, with variable 1 lowest. */
export function isTrue(mask: number, literal: number) {
  return ((mask >> (Math.abs(literal) - 1)) & 1) === Number(literal > 0);
}

export function holds(
  { kind, literals, bound }: Pick<Constraint, 'kind' | 'literals' | 'bound'>,
  mask: number,
) {
  const count = literals.filter((literal) => isTrue(mask, literal)).length;
  return { clause: count > 0, xor: count % 2 === 1, atMost: count <= bound, atLeast: count >= bound }[kind];
}

export function masksWith(variables: number, literals: readonly number[]) {
  const all = Array.from({ length: 2 ** variables }, (_, mask) => mask);
  return all.filter((mask) => literals.every((literal) => isTrue(mask, literal)));
}

export function modelsOf(
  world: World,
  keeps = (_index: number) => _index >= 0,
  assumptions: readonly number[] = world.assumptions,
) {
  const kept = world.constraints.filter((_, index) => keeps(index));
  return masksWith(world.variables, assumptions).filter((mask) => kept.every((each) => holds(each, mask)));
}

export function maskOf(model: Int8Array) {
  return model.reduce(
    (mask, value, variable) => (variable > 0 && value > 0 ? mask | (1 << (variable - 1)) : mask),
    0,
  );
}

/** The unit of each constraint; undefined for one that is never dropped. */
export function unitsOf(world: World, unit: string) {
  let heading = -1;
  return world.constraints.map(({ group, startsHeading }, index) => {
    if (startsHeading) heading++;
    return unit === 'group' ? group || undefined : unit === 'heading' ? heading : index;
  });
}

/** Every subset of the items that passes the test while none of its own subsets does, as sorted text. */
export function minimalSubsets(items: number[], passes: (subset: number[]) => boolean) {
  const found: number[] = [];
  const subsetOf = (mask: number) => items.filter((_, index) => (mask >> index) & 1);
  for (let mask = 0; mask < 2 ** items.length; mask++) {
    if (!found.some((known) => (known & mask) === known) && passes(subsetOf(mask))) found.push(mask);
  }
  return found.map((mask) => subsetOf(mask).join(' ')).sort();
}

export function pigeonhole(holes: number) {
  const variable = (pigeon: number, hole: number) => pigeon * holes + hole + 1;
  const clauses: number[][] = [];
  for (let pigeon = 0; pigeon <= holes; pigeon++) {
    clauses.push(Array.from({ length: holes }, (_, hole) => variable(pigeon, hole)));
    for (let other = 0; other < pigeon; other++) {
      for (let hole = 0; hole < holes; hole++)
        clauses.push([-variable(pigeon, hole), -variable(other, hole)]);
    }
  }
  return worldOf(clauses);
}

export function worldOf(clauses: number[][]): World {
  return {
    variables: clauses.flat().reduce((most, literal) => Math.max(most, Math.abs(literal)), 0),
    hasGroups: false,
    constraints: clauses.map((literals) => ({
      kind: 'clause',
      literals,
      bound: 0,
      group: 0,
      startsHeading: false,
    })),
    assumptions: [],
  };
}

/** RUNS_FACTOR=10 in the environment makes a longer run. */
export function forAll(arbitrary: fc.Arbitrary<World>, numRuns: number, check: (world: World) => void) {
  fc.assert(fc.property(arbitrary, check), {
    seed: 5,
    numRuns: numRuns * Number(process.env.RUNS_FACTOR ?? 1),
  });
}
