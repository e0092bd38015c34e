/** Tells why some parities can't all hold: added up one way their total is odd, and the other way even. */
import { counted, withCommas } from '../../../dimacs/text';
import { inequalityOf, parityOf, rowsOf, type Rule } from '../argument';
import { citation, rowsUnder, sentence, type Sentence } from './sentence';
import type { Words } from './words';

/** An XOR, or "exactly `count`", over variables. */
interface Parity {
  rules: Rule[];
  variables: number[];
  parity: number;
  count?: bigint;
}

/** The figures of a parity argument, for a picture of it. */
export interface ParityTally {
  parities: Parity[];
  /** The variables that are not known, each with the number of rules that it is in. That number is even. */
  uses: Map<number, number>;
}

export function parityTallyOf(
  { formula }: Words,
  parts: readonly Rule[][],
  premises: readonly number[],
): ParityTally {
  const parities = parts.map((rules): Parity => {
    const xor = parityOf(formula, rules[0]);
    if (xor) return { rules, ...xor };
    // Of the two halves of an equation, the one on true variables is how people say it.
    const positives = (literals: number[]): number => literals.filter((literal) => literal > 0).length;
    const [{ literals, need }] = rules
      .map((rule) => inequalityOf(formula, rule))
      .sort((a, b) => positives(b.literals) / b.literals.length - positives(a.literals) / a.literals.length);
    const open = literals.filter((literal) => !premises.includes(-literal));
    const negatives = open.length - positives(open);
    const parity = Number((need + BigInt(negatives)) % 2n);
    return { rules, variables: open.map(Math.abs), parity, count: negatives === 0 ? need : undefined };
  });
  const uses = new Map<number, number>();
  for (const { variables } of parities)
    for (const variable of variables) uses.set(variable, (uses.get(variable) ?? 0) + 1);
  return { parities, uses };
}

export function tellParity(words: Words, tally: ParityTally, premises: readonly number[]): Sentence {
  const { parities, uses } = tally;
  const total = parities.reduce((sum, { parity }) => sum ^ parity, 0);
  const known = premises.filter((literal) => (uses.get(Math.abs(literal)) ?? 0) % 2 === 1);
  const paired = [...uses].filter(([, count]) => count % 2 === 0);
  const times = paired.every(([, count]) => count === 2) ? 'exactly two' : 'an even number';
  const variables = paired.map(([variable]) => variable);
  const isListable = variables.every((variable) => words.isNamed(variable));
  const subject = isListable
    ? words.variables(variables)
    : `their ${counted(variables.length, known.length > 0 ? 'other variable' : 'variable')}`;
  const rest = known.length > 0 ? `, and ${words.facts(known)}` : '';
  const counting = `But each of ${subject} is in ${times} of them${rest}. That makes the total ${wordFor(1 - total)}.`;
  const children = [tellRules(words, parities, total), sentence([counting])];
  const headline = `The parities don't add up: the total of ${counted(parities.length, 'rule')} would have to be both odd and even.`;
  return { ...sentence([headline], rowsUnder(children), children), isOpen: true };
}

function tellRules(words: Words, parities: Parity[], total: number): Sentence {
  const { formula } = words;
  const rowsIn = (some: Parity[]): number[] => rowsOf(some.flatMap(({ rules }) => rules));
  const [odd, even] = [1, 0].map((wanted) => parities.filter(({ parity }) => parity === wanted));
  const children = odd.concat(even).flatMap(({ rules }) => rules.map((rule) => words.stated(rule)));
  const [{ count }] = parities;
  const rows = rowsIn(parities);
  if (count !== undefined && parities.every((each) => each.count === count)) {
    const sum = withCommas(count * BigInt(parities.length));
    const claim = `Each of the ${withCommas(parities.length)} needs exactly ${count} of its variables`;
    return sentence(
      [claim, citation(formula, rows), `. That makes ${sum}, which is ${wordFor(total)}.`],
      rows,
      children,
    );
  }
  const [first, second] = [odd, even].filter(({ length }) => length > 0);
  const need = (some: Parity[]): string =>
    `need${some.length === 1 ? 's' : ''} an ${wordFor(some[0].parity)} number`;
  return sentence(
    [
      `${second ? `Of these, ${withCommas(first.length)}` : 'They all'} ${need(first)} of true variables`,
      citation(formula, rowsIn(first)),
      second ? `, and ${withCommas(second.length)} ${need(second)}` : '',
      second ? citation(formula, rowsIn(second)) : '',
      `. That makes the total ${wordFor(total)}.`,
    ],
    rows,
    children,
  );
}

function wordFor(parity: number): string {
  return parity === 1 ? 'odd' : 'even';
}
