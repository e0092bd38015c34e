/** Cores, repairs and explanations among the wishes, with the rules kept fixed, against brute force. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { explain, findCores, findRepairs } from '../../server/src/index';
import { isSatisfiable } from '../support/brute-force';
import { minimalSubsets } from './worlds';

const VARIABLES = 3;
const literal = fc
  .integer({ min: 1, max: VARIABLES })
  .chain((variable) => fc.constantFrom(variable, -variable));
const clause = fc.array(literal, { minLength: 1, maxLength: 2 });
const section = fc.record({
  isRule: fc.boolean(),
  clauses: fc.array(clause, { minLength: 1, maxLength: 2 }),
});

function fileOf(sections: { isRule: boolean; clauses: number[][] }[]) {
  const rows = sections.flatMap(({ isRule, clauses }, heading) =>
    clauses.map((literals) => ({ isRule, heading, literals })),
  );
  const body = sections.flatMap(({ isRule, clauses }, at) => [
    `c gen.py:${at + 1} ${isRule ? 'Rule' : 'Wish'} ${'ABCDEFGH'[at]}`,
    ...clauses.map((literals) => `${literals.join(' ')} 0`),
  ]);
  return { rows, text: [`p cnf ${VARIABLES} ${rows.length}`, ...body, ''].join('\n') };
}

test('all the cores and all the repairs are those of brute force, by constraint and by heading', () => {
  let clashes = 0;
  const sections = fc
    .array(section, { minLength: 3, maxLength: 6 })
    .filter((all) => all.some(({ isRule }) => isRule));
  const property = fc.property(
    sections,
    fc.constantFrom('constraint' as const, 'heading' as const),
    (all, by) => {
      const { rows, text } = fileOf(all);
      const unitOf = (at: number): number => (by === 'heading' ? rows[at].heading : at);
      const wishes = [...new Set(rows.flatMap(({ isRule }, at) => (isRule ? [] : unitOf(at))))];
      const holds = (units: number[]): boolean =>
        isSatisfiable(
          VARIABLES,
          rows.flatMap(({ isRule, literals }, at) =>
            isRule || units.includes(unitOf(at)) ? [literals] : [],
          ),
        );
      if (holds(wishes)) return;
      clashes++;
      const numbersOf = (units: number[]): string =>
        String(rows.flatMap((_, at) => (units.includes(unitOf(at)) ? at + 1 : [])));
      const listOf = (found: { constraints: number[] }[]): string[] =>
        found.map(({ constraints }) => String(constraints)).sort();
      const options = { keep: ['rule'], by, limit: Infinity };
      assert.deepEqual(
        listOf(findCores(text, options).cores),
        minimalSubsets(wishes, (units) => !holds(units))
          .map(numbersOf)
          .sort(),
      );
      const repairs = minimalSubsets(wishes, (units) =>
        holds(wishes.filter((wish) => !units.includes(wish))),
      );
      assert.deepEqual(listOf(findRepairs(text, options).repairs), repairs.map(numbersOf).sort());

      const cited = explain(text, { keep: 'rule' }).steps.flatMap(({ from }) =>
        from.flatMap((each) => ('constraint' in each ? each.constraint - 1 : [])),
      );
      assert.ok(
        !isSatisfiable(
          VARIABLES,
          cited.map((at) => rows[at].literals),
        ),
        'the steps cite enough',
      );
      const citedWishes = [...new Set(cited)].filter((at) => !rows[at].isRule);
      for (const spared of citedWishes) {
        const rest = rows.filter(({ isRule }, at) => isRule || (at !== spared && citedWishes.includes(at)));
        assert.ok(
          isSatisfiable(
            VARIABLES,
            rest.map(({ literals }) => literals),
          ),
          'the steps cite no wish that the rules make needless',
        );
      }
    },
  );
  fc.assert(property, { numRuns: 150, seed: 15 });
  assert.ok(clashes > 50);
});

test('a heading is named by its text, its title, its origin or a part, and a wrong name is refused', () => {
  const text = 'p cnf 1 2\nc gen.py:41 Rain is certain\n1 0\nc no rain (gen.py:4)\n-1 0\n';
  const coreOf = (keep: string): number[] => findCores(text, { keep }).cores[0].constraints;
  for (const keep of ['gen.py:41 Rain is certain', 'rain is certain', 'gen.py:41', 'certain'])
    assert.deepEqual(coreOf(keep), [2], keep);
  assert.deepEqual([coreOf('gen.py:4'), coreOf('rain')], [[1], []]);
  assert.throws(() => coreOf('snow'), /no heading "snow"\. The file has "Rain is certain" and "no rain"/);
  assert.throws(() => coreOf(' '), /no heading/);
  assert.throws(() => findCores(text, { keep: [3] as never }), /keep must be/);
});
