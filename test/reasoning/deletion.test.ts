import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Deletion } from '../../server/src/reasoning/cores/deletion';
import { GroupedClauses } from '../../server/src/reasoning/cores/grouped-clauses';
import { FIXED } from '../../server/src/reasoning/cores/partition';
import { runTask } from '../../server/src/solver/task';
import { clauseListOf, isSatisfiable } from '../support/brute-force';
import { Dice, randomCircuit, randomClauses } from '../support/random-formulas';

const VARIABLES = 10;

/** Gates give blocked clauses and flips to mend. Random clauses are added until there is no model. */
function unsatisfiableClauses(seed: number): number[][] {
  const dice = new Dice(seed);
  const clauses = seed % 2 ? randomCircuit(dice, VARIABLES) : [];
  while (isSatisfiable(VARIABLES, clauses)) clauses.push(...randomClauses(dice, VARIABLES, 3, [2, 3, 3]));
  return seed % 4 < 2 ? clauses : clauses.reverse();
}

const CUTS: Record<string, (row: number) => number> = {
  'single clauses': (row) => row,
  'groups of three, with some clauses fixed': (row) => (row % 7 === 0 ? FIXED : Math.floor(row / 3)),
};

for (const [name, unitOfRow] of Object.entries(CUTS)) {
  test(`in many small batches and with searches put off, ${name} stay unsatisfiable and end minimal`, () => {
    for (let seed = 1; seed <= 300; seed++) {
      const clauses = unsatisfiableClauses(seed);
      const hasModel = (units: number[]) =>
        isSatisfiable(
          VARIABLES,
          clauses.filter((_, row) => unitOfRow(row) === FIXED || units.includes(unitOfRow(row))),
        );
      const grouped = new GroupedClauses(
        clauseListOf(VARIABLES, clauses),
        Int32Array.from(clauses.keys()),
        unitOfRow,
      );
      const deletion = runTask(Deletion.over(grouped, {}));
      const onShrink = () => assert.ok(!hasModel(deletion.units), `seed ${seed}: too much was dropped`);
      assert.ok(runTask(deletion.run(onShrink, { leastBatchSize: 1, firstTryConflicts: 1 + (seed % 3) })));
      const { units } = deletion;
      for (const unit of units)
        assert.ok(hasModel(units.filter((other) => other !== unit)), `seed ${seed}: unit ${unit} is spare`);
    }
  });
}
