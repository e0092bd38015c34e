import type { OptionValues } from './table';

export interface Preset {
  help: string;
  /** What differs from the defaults. */
  values: Partial<OptionValues>;
}

/** One VSIDS search with saved phases, and none of the techniques that came after 2010. */
const PLAIN_SEARCH: Partial<OptionValues> = {
  mode: 'focused',
  branching: 'vsids',
  initialPhase: false,
  targetPhases: false,
  trivialPhases: false,
  rephasing: false,
  localSearch: false,
  trailReuse: false,
  shrinking: false,
  reasonBumping: false,
  chronological: false,
  forgetting: 'halving',
  gates: false,
  vivification: false,
  equivalences: false,
  congruence: false,
  gauss: false,
  enumeration: false,
  probing: false,
  structure: false,
};

export const PRESET_NAMES = ['default', 'sat', 'unsat', 'minisat', 'glucose', 'textbook'] as const;
export type PresetName = (typeof PRESET_NAMES)[number];

export const PRESETS: Record<PresetName, Preset> = {
  default: { help: 'Every technique that pays on a mixed set of problems.', values: {} },
  sat: {
    help: 'For formulas that are likely to have a model: stable search that rephases more often, with no vivification.',
    values: { mode: 'stable', rephaseInterval: 400, vivification: false },
  },
  unsat: {
    help: 'For formulas that are likely to have no model: focused search, with no rephasing.',
    values: { mode: 'focused', rephasing: false },
  },
  minisat: {
    help: 'In the manner of MiniSat: VSIDS, Luby restarts, elimination and subsumption.',
    values: { ...PLAIN_SEARCH, decay: 0.95, restarts: 'luby', restartInterval: 100, restartGrowth: 2 },
  },
  glucose: {
    help: 'In the manner of Glucose: restarts forced by LBD and blocked by a long trail, and halving.',
    values: {
      ...PLAIN_SEARCH,
      restarts: 'lbd',
      restartMargin: 1.25,
      restartBlocking: 1.4,
      forgetInterval: 2000,
    },
  },
  textbook: {
    help: 'Plain CDCL to follow by hand: the lowest variable first and true first, with no restarts or simplification.',
    values: {
      ...PLAIN_SEARCH,
      branching: 'ordered',
      initialPhase: true,
      phaseSaving: false,
      restarts: 'none',
      minimization: 'none',
      simplification: false,
    },
  },
};
