/** Lays out a counting reason for the panel: the demands and the limits as two stacks of labelled blocks. */
import { describeLiteral } from '../../dimacs/describe';
import type { Formula } from '../../dimacs/formula';
import { runsOf } from '../../dimacs/names/families';
import { withCommas } from '../../dimacs/text';
import type { Balance, BalanceBlock } from '../../protocol/pages';
import { rowsOf, type Argument, type Rule } from '../../reasoning/reasons/argument';
import { groupsOf, type Side } from '../../reasoning/reasons/telling/counting';
import type { Reason } from '../../reasoning/reasons/telling/reason';
import { citeLines } from '../../reasoning/reasons/telling/sentence';
import type { Adjustment, Tally } from '../../reasoning/reasons/telling/tally';
import { Words } from '../../reasoning/reasons/telling/words';
import { markedLines } from './rows';

/** Smaller parts than this share of the whole are drawn together, so that each block has room for a label. */
const SMALLEST_SHARE = 1 / 15;
/** The label of a block of the whole height has room for these. */
const MOST_NAMES = 24;

interface Part {
  /** Absent where the file's names have no word for it. */
  name?: string;
  amount: number;
  rules: Rule[];
}

/** Undefined where the sentences say it better, as they do of parities. */
export function pictureOf(formula: Formula, { picture, argument }: Reason): Balance | undefined {
  const words = new Words(formula, 3);
  const sides =
    picture?.kind === 'counting'
      ? sidesOfTally(words, picture.tally)
      : argument && sidesOfBound(words, argument.argument);
  if (!sides) return undefined;
  const [need, room] = sides.map(totalOf);
  if (need <= room || room <= 0 || !Number.isSafeInteger(need)) return undefined;
  const [demands, limits] = sides.map((parts) =>
    gather(parts, need * SMALLEST_SHARE).map((block) => blockOf(formula, block, need)),
  );
  return { demands, limits, need, room };
}

function sidesOfTally(words: Words, tally: Tally): Part[][] | undefined {
  const partsOf = (side: Side): Part[] =>
    groupsOf(words, tally, side).flatMap(({ entries, family }) =>
      entries.map(({ rule, bound, times }, at) => ({
        name: family?.labels[at],
        amount: Number(bound) * times,
        rules: [rule],
      })),
    );
  const adjusted = (name: string, { amount }: Adjustment): Part => ({
    name,
    amount: Number(amount),
    rules: [],
  });
  const demands = [...partsOf('demand'), adjusted('Already taken', tally.taken)];
  const limits = [...partsOf('limit'), adjusted('From elsewhere', tally.extra)];
  // Where opposite literals cancel, the blocks would not add up to the figures of the sentences.
  const addsUp =
    totalOf(demands) === Number(tally.need + tally.taken.amount) &&
    totalOf(limits) === Number(tally.room + tally.taken.amount);
  return addsUp ? [demands, limits] : undefined;
}

/** One bound, against the literals that are forced. */
function sidesOfBound(words: Words, { steps, contradiction }: Argument): Part[][] | undefined {
  if (contradiction.kind !== 'violated') return undefined;
  const { rule, premises } = contradiction;
  const bound = words.boundOf(rule);
  if (bound?.kind !== 'atMost' || bound.bound < 2) return undefined;
  const causes = new Map(steps.map((step) => [step.literal, step.kind === 'forcing' ? [step.rule] : []]));
  const isTrue = new Set(premises);
  const demands = bound.literals
    .filter((literal) => isTrue.has(literal))
    .map((literal) => ({
      name: describeLiteral(words.formula, literal),
      amount: 1,
      rules: causes.get(literal) ?? [],
    }));
  return [demands, [{ name: words.bound({ ...bound, when: [] }), amount: bound.bound, rules: [rule] }]];
}

function totalOf(parts: readonly Part[]): number {
  return parts.reduce((sum, { amount }) => sum + amount, 0);
}

/** Each run of parts smaller than `least` is one block. One that is still too small joins its neighbour. */
function gather(parts: readonly Part[], least: number): Part[][] {
  const runs: Part[][] = [];
  for (const part of parts.filter(({ amount }) => amount > 0)) {
    const run = runs.at(-1);
    if (run && run[0].amount < least && part.amount < least) run.push(part);
    else runs.push([part]);
  }
  const blocks: Part[][] = [];
  for (const run of runs) {
    const before = blocks.at(-1);
    if (before && Math.min(totalOf(before), totalOf(run)) < least)
      blocks[blocks.length - 1] = before.concat(run);
    else blocks.push(run);
  }
  return blocks;
}

function blockOf(formula: Formula, parts: Part[], whole: number): BalanceBlock {
  const amount = totalOf(parts);
  const rows = rowsOf(parts.flatMap(({ rules }) => rules));
  const names = parts.flatMap(({ name }) => name ?? []);
  const runs = runsOf(names).map(({ text }) => text);
  const cited = rows.length > 0 ? citeLines(formula, rows).map(({ text }) => text) : [];
  const label =
    names.length < parts.length
      ? cited.join('') || 'Your assumptions'
      : runs.length > Math.max(3, (MOST_NAMES * amount) / whole)
        ? `${names[0]} and ${withCommas(names.length - 1)} more`
        : runs.join(', ');
  const pieces = parts.every((part) => part.amount === parts[0].amount) ? parts.length : 1;
  return { label, amount, pieces, lines: markedLines(formula, rows) };
}
