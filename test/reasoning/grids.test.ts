import assert from 'node:assert/strict';
import { test } from 'node:test';
import { listModels, modelGrids, type ModelGrid } from '../../server/src/index';
import { fixed, product, range, sudoku } from '../support/indexed-formulas';

function gridsOf(text: string, helpers = false): ModelGrid[] {
  return modelGrids(text, listModels(text, { limit: 1 }).models[0], { helpers });
}

const titlesOf = (names: string[]): string[] => gridsOf(fixed(names, () => true)).map(({ title }) => title);
const linesOf = (text: string): string[] => gridsOf(text)[0].text.split('\n');

test('a Sudoku looks like a Sudoku', () => {
  assert.deepEqual(linesOf(sudoku(2, '12.43..22.4.4..1')), [
    'r1c1=1 … r4c4=4, with index 3 (1 … 4) in the cells',
    ' c  1 2   3 4',
    'r1  1 2 | 3 4',
    'r2  3 4 | 1 2',
    '    ----+----',
    'r3  2 1 | 4 3',
    'r4  4 3 | 2 1',
  ]);
});

test('a roster has people down and days across, with a gap where there is no variable', () => {
  const names = product(['Ana', 'Ben', 'Zoë'], ['Mon', 'Tue', 'Wed'], '*_*').filter(
    (name) => name !== 'Ben_Tue',
  );
  const [grid] = gridsOf(fixed(names, (name) => /Ana|Wed/.test(name)));
  assert.deepEqual(
    [grid.rows, grid.columns],
    [
      ['Ana', 'Ben', 'Zoë'],
      ['Mon', 'Tue', 'Wed'],
    ],
  );
  assert.deepEqual(grid.cells, [
    [true, true, true],
    [false, null, true],
    [false, false, true],
  ]);
});

test('signals over time are one waveform, whatever their names', () => {
  const names = product(['busy', 'grant_a', 'n[0]'], range(4), '*@*');
  assert.deepEqual(linesOf(fixed(names, (name) => /busy@[12]|^n.*[13]$|a@[01]/.test(name))).slice(1), [
    '         0 1 2 3',
    'busy    ▁▁▔▔▔▔▁▁',
    'grant_a ▔▔▔▔▁▁▁▁',
    'n[0]    ▁▁▔▔▁▁▔▔',
  ]);
});

test('an index with exactly one true value fills the cells, but queens keep their board', () => {
  const [exams] = gridsOf(
    fixed(product(range(3), [9, 10], 'Exam*@Slot*'), (name) => /0@Slot10|[12]@Slot9/.test(name)),
  );
  assert.deepEqual(
    [exams.rows, exams.columns, exams.cells],
    [['Exam0', 'Exam1', 'Exam2'], ['Slot'], [['10'], ['9'], ['9']]],
  );
  const queens = fixed(product(range(4), range(4), 'q[*][*]'), (_, at) => [1, 7, 8, 14].includes(at));
  assert.equal(linesOf(queens)[2], '0  . # . .');
});

test('arrays are told apart, like lists are joined, and the words of plain names make no grid', () => {
  const arrays = [...product(range(4), range(4), 'x_*_*'), ...product(range(2), range(2, 7), 'y_*_*')];
  assert.deepEqual(titlesOf(arrays), ['x_0_0 … x_3_3', 'y_0_7 … y_1_8']);
  assert.deepEqual(titlesOf(product(['req', 'ack'], range(3), '*[*]')), ['req[0] … ack[2]']);
  assert.deepEqual(titlesOf(['USB_SERIAL', 'USB_DEBUG', 'USB_HID', 'NET_IPV', 'FS_PROC', 'Rain', 'x1']), []);
});

test('helpers are left out unless asked for', () => {
  const text = fixed(
    [...product(range(2), range(2), 'x(*,*)'), 'helper_5', 'helper_6', 'helper_7'],
    () => true,
    2,
  );
  assert.equal(gridsOf(text).length, 1);
  assert.deepEqual(
    gridsOf(text, true).map(({ title }) => title),
    ['x(0,0) … x(1,1)', 'helper_5 … helper_7', 'Variables without a name'],
  );
});

test('each cell has the value of the variable that its headers name, in any order of the variables', () => {
  const names = product(range(13), range(11), 'works[*][*]');
  const shuffled = names.map((_, at) => names[(at * 37) % names.length]).slice(9);
  const holds = (name: string): boolean => names.indexOf(name) % 3 === 0;
  const [{ rows, columns, cells }] = gridsOf(fixed(shuffled, holds));
  assert.deepEqual([rows, columns], [range(13).map(String), range(11).map(String)]);
  const valueOf = (name: string): boolean | null => (shuffled.includes(name) ? holds(name) : null);
  assert.deepEqual(cells.flat(), names.map(valueOf));
});

test('a long list is folded in tens, a wide grid goes on below, and a vast one is not printed', () => {
  const [list] = gridsOf(fixed(product(['Shift'], range(25, 1), '**'), (name) => name === 'Shift12'));
  assert.deepEqual(
    [list.rows, list.cells[1].indexOf(true), list.cells[0][0]],
    [['Shift0', 'Shift10', 'Shift20'], 2, null],
  );
  const wide = linesOf(fixed(product(range(2), range(100), 'x[*][*]'), () => true));
  assert.ok(wide.every((line) => line.length <= 110));
  assert.equal(wide.join('').split('#').length - 1, 200);
  const diagonal = range(3000).map((at) => `edge(${at},${at})`);
  assert.match(linesOf(fixed(diagonal, () => false))[1], /^Too large to print: 3,000 rows/);
});
