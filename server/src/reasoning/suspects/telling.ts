/** Says which helper variables collide, in which counters, and how the program is usually mended. */
import type { Formula } from '../../dimacs/formula';
import { listed, withCommas } from '../../dimacs/text';
import { highestInput, type Collisions } from '../../structure/collisions';
import type { Counter } from '../../structure/stretches/reader';
import type { Style } from '../explaining/outline';
import { plainText } from '../explaining/sentences';
import { citation } from '../reasons/telling/sentence';
import { Words } from '../reasons/telling/words';

const COUNTERS_SHOWN = 2;
const LONGEST_LIST = 8;

const OUTCOMES = {
  unsat: 'With the helpers numbered apart, the clash goes away: the formula is satisfiable.',
  sat: 'That loses models: with the helpers numbered apart, the formula has solutions that this file rules out.',
};

export function tellCollisions(formula: Formula, collisions: Collisions, status: 'sat' | 'unsat'): string[] {
  const { sharing, shared, intruding, taken } = collisions;
  const words = new Words(formula, LONGEST_LIST);
  const numbers = (variables: number[]): string =>
    `variable${variables.length > 1 ? 's' : ''} ${words.list(variables.map(String))}`;
  const which = (counters: Counter[]): string =>
    listed(
      counters.slice(0, COUNTERS_SHOWN).map(({ constraints }) => {
        const [first] = constraints;
        const isExact = constraints.length === 2 && first.bound === constraints[1].bound;
        const text = isExact ? words.bound(first).replace(/^at \w+/, 'exactly') : words.bound(first);
        return `“${text}”${plainText(citation(formula, first.rows))}`;
      }),
      counters.length,
    );
  const sentences: string[] = [];
  if (intruding.length > 0) {
    const names = taken.some((variable) => words.isNamed(variable)) ? ` (${words.variables(taken)})` : '';
    const [who, own] =
      intruding.length > 1
        ? [`${withCommas(intruding.length)} counters take`, 'their']
        : ['a counter takes', 'its'];
    sentences.push(
      `Helper variables collide: ${who} your ${numbers(taken)}${names} for ${own} own use.`,
      `${intruding.length > 1 ? 'They are' : 'It is'} ${which(intruding)}.`,
    );
  }
  if (sharing.length > 0) {
    const who = `${withCommas(sharing.length)} counters were given the same`;
    if (intruding.length > 0) sentences.push(`Besides, ${who} helpers, ${numbers(shared)}.`);
    else
      sentences.push(
        `Helper variables collide: ${who} ones, ${numbers(shared)}.`,
        `They are ${which(sharing)}.`,
      );
  }
  return [...sentences, OUTCOMES[status], cureOf(collisions)];
}

/** The first sentence, with the others and any `further` ones below it. */
export function suspectLines(
  { sentences }: { sentences: string[] },
  style: Style,
  ...further: string[]
): string[] {
  return [...sentences, ...further].map((text, index) => style.item(style.escape(text), index === 0 ? 0 : 1));
}

/** What stands above a reason: the suspects that cause the clash. */
export function leadOf(
  suspects: readonly { effect: string; sentences: string[] }[],
  style: Style,
  ...further: string[]
): string[] {
  return suspects
    .filter(({ effect }) => effect === 'no-model')
    .flatMap((suspect) => [
      ...suspectLines(suspect, style, ...further),
      '',
      'As the file stands, this is the clash:',
    ]);
}

function cureOf({ intruding }: Collisions): string {
  const isFromInputs =
    intruding.length > 0 && intruding.every((each) => each.lowest === highestInput(each) + 1);
  const cause = isFromInputs
    ? 'This happens when a counter numbers its helpers from its own highest input. '
    : '';
  return `${cause}Start each counter's helpers above every variable so far: in PySAT, pass one IDPool as vpool to every call, or raise top_id after each.`;
}
