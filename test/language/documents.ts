import fc from 'fast-check';
import { ConstraintKind, kindOf, literalsOf, type Formula } from '../../server/src/dimacs/formula';
import { ParsedDocument } from '../../server/src/language/document';

export function open(text: string, name = 'test.cnf') {
  return ParsedDocument.of(`file:///${name}`, text);
}

/** `‸` marks the cursor. */
export function at(marked: string, name?: string) {
  const document = open(marked.replace('‸', ''), name);
  return [document, document.source.positionAt(marked.indexOf('‸'))] as const;
}

export function whole(document: ParsedDocument) {
  return { start: { line: 0, character: 0 }, end: document.end };
}

export function constraintsOf(formula: Formula) {
  return Array.from({ length: formula.constraintCount }, (_, index) => ({
    kind: kindOf(formula, index),
    bound: kindOf(formula, index) >= ConstraintKind.AtMost ? formula.bounds?.[index] : 0,
    group: formula.groups?.[index],
    literals: [...literalsOf(formula, index)],
  }));
}

/** Each model as a bit set, over the first `variableCount` variables. */
export function modelsOf(formula: Formula, variableCount = formula.variableCount) {
  const constraints = constraintsOf(formula);
  const models = new Set<number>();
  for (let bits = 0; bits < 2 ** formula.variableCount; bits++) {
    const holds = constraints.every(({ kind, bound = 0, literals }) => {
      const count = literals.filter(
        (literal) => Boolean((bits >> (Math.abs(literal) - 1)) & 1) === literal > 0,
      ).length;
      return [count > 0, count % 2 === 1, count <= bound, count >= bound][kind];
    });
    if (holds) models.add(bits % 2 ** variableCount);
  }
  return models;
}

const VARIABLES = 7;
const variable = fc.integer({ min: 1, max: VARIABLES });
const literals = fc.array(
  fc.tuple(variable, fc.boolean()).map(([own, isPositive]) => (isPositive ? own : -own)),
  { minLength: 1, maxLength: 4 },
);

/** A readable file in any dialect that is solved, laid out and spelled as carelessly as people do. */
export const messyFile = fc
  .record({
    dialect: fc.constantFrom('cnf', 'cnf', 'xor', 'cnf+', 'knf', 'gcnf', 'inccnf'),
    rows: fc.array(literals, { minLength: 1, maxLength: 6 }),
    named: fc.uniqueArray(variable),
    shown: fc.uniqueArray(variable, { maxLength: 2 }),
    choices: fc.infiniteStream(fc.noBias(fc.nat(999))),
  })
  .map(({ dialect, rows, named, shown, choices }) => {
    const pick = <Item>(...items: Item[]) => items[choices.next().value % items.length];
    const spell = (literal: number) =>
      pick(
        `${literal}`,
        `${literal}`,
        `${literal}`,
        `${literal}.0`,
        literal < 0 ? `−${-literal}` : `+${literal}`,
      );
    const spaced = (row: number[]) =>
      row.map((literal) => spell(literal) + pick(' ', ' ', '\t ', '\u00a0')).join('');
    const clause = (row: number[]) =>
      row
        .map((one) => spell(one) + pick(' ', ' ', ' ', ', ', '\n', '\nc inside\n', ' c 1 2 after\n'))
        .join('') + '0';
    const isPlain = dialect === 'cnf' || dialect === 'gcnf';
    const write = (row: number[]) =>
      ({
        xor: () => pick(clause(row), `x${pick('', ' ')}${row.join(' ')} 0`),
        'cnf+': () => pick(clause(row), `${spaced(row)}${pick('<=', '>=')} ${pick(1, 2)}`),
        knf: () => pick(clause(row), `k ${pick(1, 2)} ${spaced(row)}0`),
        gcnf: () => `{${pick(0, 1, 2)}} ${clause(row)}`,
        inccnf: () => clause(row) + pick('', `\na  ${row[0]} 0`),
      })[dialect]?.() ?? clause(row);
    const ending = () =>
      pick('\n', '\n', isPlain ? ' ' : '\n', '  \n\n  ', ' c 3 0 note\n', '\nc Rules\n', '\n# Odd\n');
    const counts = `${pick(VARIABLES, VARIABLES, 2)} ${pick(rows.length, rows.length, rows.length, 0)}`;
    const header = { xor: `p cnf ${counts}`, gcnf: `p gcnf ${counts} 2`, inccnf: 'p inccnf' }[dialect];
    const text = [
      ...named.map((own) => `c ${own} Name${own}\n`),
      shown.length > 0 ? `c ind ${shown.join(' ')} 0\n` : '',
      `${header ?? pick(`p ${dialect} ${counts}`, `p  ${dialect}  ${counts} `)}\n`,
      ...rows.map((row) => write(row) + ending()),
    ].join('');
    return pick(text, text.trimEnd()).replaceAll('\n', pick('\n', '\n', '\r\n', '\r'));
  });
