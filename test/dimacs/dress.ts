/** Random formulas, and their text in a random mix of the quirks that have one meaning. */
import fc from 'fast-check';
import { ConstraintKind } from '../../server/src/dimacs/formula';

const { Clause, Xor, AtMost, AtLeast } = ConstraintKind;
const KINDS = {
  cnf: [Clause, Clause, Xor],
  'cnf+': [Clause, AtMost, AtLeast],
  knf: [Clause, AtLeast],
  gcnf: [Clause],
};
const QUIRKS = [
  ...[
    'noHeader',
    'lateHeader',
    'twoHeaders',
    'upperCase',
    'padded',
    'wrongCount',
    'title',
    'unclosed',
    'trailer',
  ],
  ...[
    'comments',
    'markers',
    'inline',
    'joined',
    'wrapped',
    'blankLines',
    'tabs',
    'noBreak',
    'commas',
    'minus',
  ],
  ...['plus', 'floats', 'ctrlZ', 'noFinalNewline'],
];

const anyFormula = fc
  .tuple(fc.constantFrom('cnf', 'cnf', 'cnf', 'cnf+', 'knf', 'gcnf'), fc.constantFrom(3, 12, 100_000))
  .chain(([dialect, highest]) => {
    const literal = fc
      .tuple(fc.integer({ min: 1, max: highest }), fc.constantFrom(1, -1))
      .map(([variable, sign]) => variable * sign);
    const constraint = fc
      .record({
        kind: fc.constantFrom(...KINDS[dialect]),
        literals: fc.array(literal, { minLength: 1, maxLength: 5 }),
        bound: fc.nat(4),
        group: fc.nat(3),
      })
      .map(({ kind, literals, bound, group }) => ({
        kind,
        literals,
        bound: kind >= AtMost ? bound : 0,
        group: dialect === 'gcnf' ? group : undefined,
      }));
    return fc.array(constraint, { minLength: 1, maxLength: 8 }).map((constraints) => ({
      dialect,
      constraints,
      variableCount: Math.max(...constraints.flatMap(({ literals }) => literals.map(Math.abs))),
    }));
  });

export const anyDressedFormula = fc
  .record({
    formula: anyFormula,
    quirks: fc.subarray(QUIRKS),
    lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
    encoding: fc.constantFrom('utf8', 'utf8', 'bom', 'utf16le', 'utf16be', 'latin1'),
    rolls: fc.array(fc.noBias(fc.nat(1000)), { minLength: 61, maxLength: 61 }),
  })
  .map(({ formula, quirks, lineEnd, encoding, rolls }) => {
    let turn = 0;
    const pick = (...items) => items[rolls[turn++ % rolls.length] % items.length];
    const has = (quirk) => quirks.includes(quirk) && !(encoding === 'latin1' && quirk === 'minus');
    const text = dress(formula, has, pick).replaceAll('\n', lineEnd);
    return { formula, text, bytes: encode(text, encoding) };
  });

function encode(text, encoding) {
  if (encoding === 'bom') return Buffer.from(`\ufeff${text}`);
  if (encoding === 'utf16le') return Buffer.from(`\ufeff${text}`, 'utf16le');
  if (encoding === 'utf16be') return Buffer.from(`\ufeff${text}`, 'utf16le').swap16();
  return Buffer.from(text, encoding);
}

function dress({ dialect, constraints, variableCount }, has, pick) {
  const maybe = (quirk, ...odd) => (has(quirk) ? pick(undefined, ...odd) : undefined);
  const comment = () =>
    `${maybe('markers', '#', '//', '%') ?? 'c'} ${pick('café voilà', 'see 1 2 0', 'the rules', 'p cnf')}`;
  // A wrong count beside a wrapped clause could mean a forgotten 0.
  const isCountWrong = has('wrongCount') && !has('wrapped') && !has('twoHeaders');
  const gap = () =>
    maybe('wrapped', '\n', has('inline') ? `\n${comment()}\n` : '\n ') ??
    maybe('tabs', '\t', '  ') ??
    maybe('noBreak', '\u00a0') ??
    maybe('commas', ',', ', ', ' ;') ??
    ' ';
  const number = (value) => {
    const size = Math.abs(value);
    const sign =
      value < 0 ? (maybe('minus', '\u2212', '\u2013') ?? '-') : (value > 0 && maybe('plus', '+')) || '';
    return sign + (maybe('floats', `${size}.0`, size.toExponential(6)) ?? size);
  };
  const isHeaderAfter = has('lateHeader') && !has('noHeader');
  const lines = constraints.map(({ kind, literals, bound, group }, index) => {
    const isLast = index === constraints.length - 1;
    const words = literals.map(number);
    if (group !== undefined) words.unshift(`{${group}}`);
    if (kind === Xor) words[0] = pick('x', 'x ') + words[0];
    if (kind === AtLeast && dialect === 'knf') words.unshift('k', String(bound));
    if (kind >= AtMost && dialect === 'cnf+') words.push(kind === AtMost ? '<=' : '>=', String(bound));
    else if (!(isLast && has('unclosed'))) words.push(number(0));
    const end = maybe('inline', ` ${comment()}\n`) ?? (!isLast && maybe('joined', ' ')) ?? undefined;
    const body = words.reduce((line, word) => line + gap() + word);
    return (
      body +
      (end || `\n${maybe('blankLines', '\n', ' \t\n') ?? ''}${maybe('comments', `${comment()}\n`) ?? ''}`)
    );
  });
  const count = constraints.length + (isCountWrong ? pick(-1, 1, 7) : 0);
  let header = `p ${dialect} ${isCountWrong ? pick(0, variableCount) : variableCount} ${count}${dialect === 'gcnf' ? ' 3' : ''}`;
  if (has('upperCase')) header = header.toUpperCase();
  if (has('padded')) header = `${header.replaceAll(' ', pick('  ', '\t'))}  `;
  header = has('noHeader') ? '' : `${header}\n`;
  const text = [
    has('title') ? `${pick('My little puzzle', 'Sudoku, level 3', 'a simple example')}\n` : '',
    maybe('comments', `${comment()}\n`) ?? '',
    isHeaderAfter ? '' : header,
    has('twoHeaders') ? header : '',
    ...lines,
    isHeaderAfter ? header : '',
    has('trailer') ? '%\n0\n' : '',
  ].join('');
  return (has('noFinalNewline') ? text.trimEnd() : text) + (has('ctrlZ') ? '\x1a' : '');
}
