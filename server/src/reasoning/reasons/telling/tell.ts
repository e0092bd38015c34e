/** Tells a checked argument in a few sentences, and folds what does not fit. */
import type { Formula } from '../../../dimacs/formula';
import { counted } from '../../../dimacs/text';
import type { Goal } from '../../explaining/sentences';
import {
  conditionsOf,
  literalsOfRule,
  rowsOf,
  rulesOf,
  rulesOfContradiction,
  type Argument,
  type Case,
  type Contradiction,
  type Rule,
} from '../argument';
import type { CheckedArgument } from '../find';
import { Chain, type Link } from './chain';
import { tellTally } from './counting';
import { Gates, type Move } from './moves';
import { parityTallyOf, tellParity } from './parity';
import { Reason, type Picture } from './reason';
import { citation, citeLines, rowsUnder, sentence, wordCount, type Sentence } from './sentence';
import { tallyOf } from './tally';
import { Words } from './words';

/** Leaves a front end room for a line of its own within 200. */
const MOST_WORDS = 180;
const LIST_LENGTHS = [24, 9, 3];

export function tellArgument(formula: Formula, checked: CheckedArgument, goal?: Goal): Reason {
  const { argument, structure } = checked;
  const gates = new Gates(formula, argument, structure.isHelper);
  const hasCases = argument.steps.some(({ kind }) => kind === 'case');
  const plainKind = hasCases ? 'cases' : 'propagation';
  const kind = { sum: 'counting', parity: 'parity', violated: plainKind } as const;
  for (const length of LIST_LENGTHS) {
    const teller = new Teller(new Words(formula, length), gates, goal);
    const { links, ending } = teller.tell(argument);
    if (goal) ending.push(teller.conclusion(goal));
    const isLast = length === LIST_LENGTHS.at(-1);
    // Long lists are worth more than a few steps, but not more than half of the reason.
    if (!isLast && wordCount(ending) > MOST_WORDS * (links.length > 1 ? 0.6 : 0.85)) continue;
    const sentences = teller.fold(links, MOST_WORDS - wordCount(ending)).concat(ending);
    if (isLast || wordCount(sentences) <= MOST_WORDS)
      return new Reason(formula, kind[argument.contradiction.kind], sentences, checked, teller.picture);
  }
  throw new RangeError('There is no length of lists to try.');
}

class Teller {
  /** Of the contradiction that was told last, which is the outermost. */
  picture?: Picture;
  private readonly chain: Chain;
  private readonly closings = new Map<Sentence, Link>();

  constructor(
    private readonly words: Words,
    private readonly gates: Gates,
    private readonly goal?: Goal,
  ) {
    this.chain = new Chain(words, goal && -goal.literal);
  }

  tell({ steps, contradiction }: Argument): { links: Link[]; ending: Sentence[] } {
    const links: Link[] = [];
    let moves: Move[] = [];
    const flush = (from: number): void => {
      const needed = steps.slice(from).flatMap(({ premises }) => premises);
      for (const link of this.chain.tell(moves, needed.concat(contradiction.premises))) links.push(link);
      moves = [];
    };
    for (const [index, step] of steps.entries()) {
      const move = step.kind === 'forcing' ? this.gates.moveOf(step) : undefined;
      if (move) moves.push(move);
      if (step.kind !== 'case') continue;
      flush(index);
      links.push(this.tellCase(step));
    }
    flush(steps.length);
    return { links, ending: this.tellContradiction(contradiction) };
  }

  conclusion({ literal, isUnderAssumptions }: Goal): Sentence {
    const where = isUnderAssumptions ? 'every model with your assumptions' : 'every model';
    return sentence([`So ${this.words.facts([literal])} in ${where}.`]);
  }

  /** Closes the longest cases, and then puts the middle of the steps under one sentence. */
  fold(links: Link[], room: number): Sentence[] {
    const shown: Link[] = [...links];
    const sizes = shown.map((link) => wordCount([link]));
    let total = sizes.reduce((sum, size) => sum + size, 0);
    for (const index of [...shown.keys()].sort((a, b) => sizes[b] - sizes[a])) {
      const closed = total > room ? this.closings.get(shown[index]) : undefined;
      if (!closed) continue;
      shown[index] = closed;
      total -= sizes[index] - (sizes[index] = wordCount([closed]));
    }
    if (total <= room || shown.length < 2) return shown;
    let [from, to, left] = [0, shown.length, room - wordCount([this.folded(shown)]) - 5];
    while (to - from > 2) {
      const next = from <= shown.length - to ? from : to - 1;
      if ((left -= sizes[next]) < 0) break;
      if (next === from) from++;
      else to--;
    }
    return [...shown.slice(0, from), this.folded(shown.slice(from, to), from > 0), ...shown.slice(to)];
  }

  private folded(links: Link[], isSequel = true): Sentence {
    const rows = rowsUnder(links);
    const result = this.words.facts(links[links.length - 1].literals.slice(-1));
    const opening = `${isSequel ? 'From there, ' : ''}${counted(links.length, 'step')}`;
    return sentence([opening, citation(this.words.formula, rows), ` show that ${result}.`], rows, links);
  }

  private tellCase({ literal, argument }: Case): Link {
    const { words } = this;
    const { links, ending } = this.tell(argument);
    const children = [...links, ...ending];
    const rows = rowsUnder([...children, { rows: rowsOf(rulesOf(argument)) }]);
    const supposed = `Suppose that ${words.facts([-literal])}.`;
    const conclusion = `So ${words.facts([literal])}.`;
    const open = {
      ...sentence([supposed], rows, [...children, sentence([conclusion])]),
      isOpen: true,
      literals: [literal],
    };
    const { kind } = argument.contradiction;
    const outcome = {
      sum: 'there is not enough room',
      parity: "the parities don't add up",
      violated: 'there is a contradiction',
    };
    const closed = sentence(
      [`${supposed} Then ${outcome[kind]}`, citation(words.formula, rows), `. ${conclusion}`],
      rows,
      children,
    );
    this.closings.set(open, { ...closed, literals: [literal] });
    return open;
  }

  /** The facts that bring some of the constraints into force, which the figures alone would not show. */
  private tellSwitches(contradiction: Contradiction): Sentence[] {
    const { words, gates } = this;
    const isKnown = new Set(contradiction.premises);
    const switchesOf = (rule: Rule): readonly number[] => {
      if (rule.kind !== 'line' || words.boundOf(rule)) return conditionsOf(rule);
      const literals = literalsOfRule(words.formula, rule);
      const isDemand = literals.every((literal) => literal > 0 || isKnown.has(-literal));
      return isDemand ? literals.filter((literal) => literal < 0).map((literal) => -literal) : [];
    };
    const switched = rulesOfContradiction(contradiction).filter((rule) => switchesOf(rule).length > 0);
    const hidden = contradiction.premises.filter((literal) => gates.hides(literal));
    const { premises, rows: gateRows } = gates.moveTo([], [...switched.flatMap(switchesOf), ...hidden]);
    if (switched.length === 0 && hidden.length === 0) return [];
    const rows = rowsOf(switched.length > 0 ? switched : rulesOfContradiction(contradiction));
    const through = gateRows.length > 0 ? [', through ', citeLines(words.formula, gateRows)] : [];
    const subject =
      premises.length > 0
        ? `${words.literals(premises)} switch${premises.length > 1 ? '' : 'es'}`
        : 'That switches';
    const all = rowsUnder([{ rows }, { rows: gateRows }]);
    return [sentence([`${subject} on `, citeLines(words.formula, rows), ...through, '.'], all)];
  }

  private tellContradiction(contradiction: Contradiction): Sentence[] {
    const { words, gates, goal } = this;
    const { premises } = contradiction;
    this.picture = undefined;
    if (contradiction.kind === 'violated') {
      const { rule } = contradiction;
      if (rule.kind === 'assumption' && goal?.literal === -rule.literal) return [];
      return [this.chain.tellContradiction(gates.moveTo([], premises, rule))];
    }
    const own = premises.filter((literal) => !gates.hides(literal));
    const switches = this.tellSwitches(contradiction);
    if (contradiction.kind === 'sum') {
      const tally = tallyOf(words.formula, contradiction.terms, premises);
      this.picture = { kind: 'counting', tally };
      return [...switches, tellTally(words, tally, (literal) => gates.hides(literal))];
    }
    const tally = parityTallyOf(words, contradiction.parts, premises);
    this.picture = { kind: 'parity', tally };
    return [...switches, tellParity(words, tally, own)];
  }
}
