/** How the threads of a portfolio differ. The first searches just as it would alone. */
import { OPTIONS, type OptionValues } from '../../../solver/options/table';

export interface Variant {
  /** For the user. */
  strategy: string;
  options: Partial<OptionValues>;
}

/**
 * Threads that are alike make much the same search. The second therefore keeps the formula as it was written: it
 * wins where elimination does harm, and it can use every clause that the others learn.
 */
const VARIANTS: Variant[] = [
  {
    strategy: 'stable, no elimination',
    options: { mode: 'stable', initialPhase: false, elimination: false, vivification: false, probing: false },
  },
  {
    strategy: 'focused, move-to-front',
    options: { mode: 'focused', branching: 'move-to-front', rephasing: false, initialPhase: false },
  },
  { strategy: 'false first', options: { initialPhase: false } },
  { strategy: 'stable, rephasing often', options: { mode: 'stable', rephaseInterval: 400 } },
  { strategy: 'focused', options: { mode: 'focused' } },
];

/** The first thread does these. Two that brought new variables into one proof would also give them the same numbers. */
const FURTHER_THREADS: Partial<OptionValues> = {
  trivialPhases: false,
  variableAddition: false,
  gauss: false,
  enumeration: false,
};

/** `index` counts from 0. What the user has chosen holds in every thread, but for the seed. */
export function variantOf(index: number, chosen: Partial<OptionValues> = {}): Variant {
  if (index === 0) return { strategy: 'as set', options: chosen };
  const { strategy, options } = VARIANTS[(index - 1) % VARIANTS.length];
  const seed = ((chosen.seed ?? OPTIONS.seed.default) + index) % 2 ** 31;
  const isOverruled = Object.keys(options).some((name) => name in chosen);
  return {
    strategy: isOverruled ? `seed ${seed}` : strategy,
    options: { ...options, ...chosen, ...FURTHER_THREADS, seed },
  };
}
