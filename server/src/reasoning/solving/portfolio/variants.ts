/** How the threads of a portfolio differ. The first searches just as it would alone. */
import { OPTIONS, type OptionValues } from '../../../solver/options/table';

export interface Variant {
  /** For the user. */
  strategy: string;
  options: Partial<OptionValues>;
}

const VARIANTS: Variant[] = [
  { strategy: 'false first', options: { initialPhase: false } },
  { strategy: 'stable', options: { mode: 'stable' } },
  { strategy: 'focused', options: { mode: 'focused' } },
  { strategy: 'stable, rephasing often', options: { mode: 'stable', rephaseInterval: 400 } },
  { strategy: 'focused, no rephasing', options: { mode: 'focused', rephasing: false, initialPhase: false } },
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
