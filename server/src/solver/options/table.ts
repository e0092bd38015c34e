/** The one table of solver options. Settings, `--set`, the library's types and the docs all come from it. */
import { Option } from '../../engine/options';
import { choice, flag, integer, real } from './definition';

const MANY = 1_000_000_000;

export const OPTIONS = {
  seed: integer(Option.Seed, 0, [0, 2 ** 31 - 1], 'Seed of every random choice. One seed gives one search.'),
  mode: choice(
    Option.Mode,
    'alternate',
    ['alternate', 'focused', 'stable'],
    'Focused search restarts often and suits refutation; stable search restarts rarely and suits finding models.',
  ),
  modeInterval: integer(
    Option.ModeInterval,
    1000,
    [1, MANY],
    'Conflicts in the first focused turn, which sets the length of later turns.',
  ),

  branching: choice(
    Option.Branching,
    'vsids',
    ['auto', 'move-to-front', 'vsids', 'vsids-literal', 'ordered'],
    'How the next decision is picked. "auto" is move-to-front (VMTF) when focused and VSIDS when stable; "ordered" takes the lowest unassigned variable.',
  ),
  decay: real(Option.Decay, 0.95, [0.5, 1], 'Factor by which VSIDS activities fade at each conflict.'),
  activityQueue: choice(
    Option.ActivityQueue,
    'heap',
    ['heap', 'lazy-heap', 'fibonacci', 'beap', 'scan'],
    'The data structure that orders variables by VSIDS activity.',
  ),
  heapArity: integer(Option.HeapArity, 4, [2, 16], 'Children of each node in the indexed heap.'),
  ties: choice(
    Option.Ties,
    'index',
    ['index', 'random'],
    'Which of several equally active variables VSIDS picks: the lowest, or one at random.',
  ),

  initialPhase: flag(Option.InitialPhase, true, 'The value that a variable is first tried with.'),
  phaseSaving: flag(Option.PhaseSaving, true, 'Decide a variable with the value that it last had.'),
  targetPhases: flag(
    Option.TargetPhases,
    true,
    'In stable search, aim for the longest conflict-free assignment seen.',
  ),
  trivialPhases: flag(
    Option.TrivialPhases,
    true,
    'Lucky phases: before searching, try all variables true and all false, in both orders.',
  ),
  rephasing: flag(
    Option.Rephasing,
    true,
    'Now and then reset the saved values: best, local search, inverted, original.',
  ),
  rephaseInterval: integer(
    Option.RephaseInterval,
    1000,
    [1, MANY],
    'Conflicts before the first rephasing; later gaps grow.',
  ),
  localSearch: flag(Option.LocalSearch, true, 'Improve the saved values by a random walk when rephasing.'),
  localSearchEffort: real(
    Option.LocalSearchEffort,
    0.05,
    [0, 100],
    'Work spent on local search, as a share of the search.',
  ),

  restarts: choice(
    Option.Restarts,
    'auto',
    ['auto', 'lbd', 'constant', 'geometric', 'luby', 'none'],
    'When to restart. "auto" is by LBD when focused and by a slow Luby sequence when stable.',
  ),
  restartInterval: integer(
    Option.RestartInterval,
    100,
    [1, MANY],
    'Base interval, in conflicts, of the constant, geometric and Luby sequences.',
  ),
  restartGrowth: real(
    Option.RestartGrowth,
    2,
    [1, 100],
    'Growth factor of the geometric and Luby sequences.',
  ),
  restartDelay: integer(Option.RestartDelay, 0, [0, MANY], 'Conflicts before the first restart.'),
  restartMargin: real(
    Option.RestartMargin,
    1.1,
    [0, 100],
    'An LBD restart is forced when the fast LBD average exceeds the slow one times this.',
  ),
  restartLbdTest: flag(
    Option.RestartLbdTest,
    false,
    'Combine a sequence with the LBD test: where the sequence calls for a restart, it comes only if the fast LBD average exceeds the slow one times restartMargin.',
  ),
  restartBlocking: real(
    Option.RestartBlocking,
    0,
    [0, 100],
    'Skip a restart while the trail is longer than its average times this. 0 never blocks.',
  ),
  restartBlockingWindow: integer(
    Option.RestartBlockingWindow,
    5000,
    [1, MANY],
    'Conflicts over which the length of the trail is averaged.',
  ),
  stableRestartInterval: integer(
    Option.StableRestartInterval,
    1024,
    [1, MANY],
    'Unit of the Luby sequence that "auto" restarts use in stable search.',
  ),
  trailReuse: flag(Option.TrailReuse, true, 'At a restart, keep the decisions that would be made again.'),

  learning: choice(
    Option.Learning,
    'first-uip',
    ['first-uip', 'decisions'],
    'The clause learnt from a conflict: at the first UIP, or the negation of the decisions behind it.',
  ),
  minimization: choice(
    Option.Minimization,
    'recursive',
    ['none', 'local', 'recursive'],
    'How far to look for redundant literals in a learnt clause.',
  ),
  shrinking: flag(
    Option.Shrinking,
    true,
    "Replace a learnt clause's literals of one level by a single one where possible.",
  ),
  reasonBumping: flag(
    Option.ReasonBumping,
    true,
    "In stable search, also bump the variables in the reasons of a learnt clause's literals.",
  ),
  chronological: flag(
    Option.Chronological,
    true,
    'Go back one level only, in place of a very long backjump.',
  ),
  chronologicalLevels: integer(
    Option.ChronologicalLevels,
    100,
    [0, MANY],
    'A backjump over more levels than this counts as very long.',
  ),

  forgetting: choice(
    Option.Forgetting,
    'tiers',
    ['tiers', 'halving', 'fixed', 'memory'],
    'Which learnt clauses are kept: by LBD (glue) tiers, the better half as in Glucose, a fixed number, or as many as fit a memory budget.',
  ),
  forgetInterval: integer(
    Option.ForgetInterval,
    300,
    [1, MANY],
    'Conflicts before learnt clauses are first forgotten; later gaps grow.',
  ),
  forgetFraction: real(
    Option.ForgetFraction,
    0.75,
    [0, 1],
    'Share of the unprotected clauses that "tiers" drops each time.',
  ),
  maxLearntClauses: integer(
    Option.MaxLearntClauses,
    10_000,
    [1, MANY],
    'Size of the store under "fixed" forgetting.',
  ),
  maxLearntKilobytes: integer(
    Option.MaxLearntKilobytes,
    16_384,
    [1, 1_000_000],
    'Budget of the store under "memory" forgetting.',
  ),

  simplification: flag(
    Option.Simplification,
    true,
    'Simplify the formula between stretches of search; simplifyInterval says when. Off turns off all the techniques below.',
  ),
  simplifyInterval: integer(
    Option.SimplifyInterval,
    2000,
    [1, MANY],
    'Conflicts before the first round of simplification, so an easy formula is solved without one; later gaps grow. A round comes sooner where conflicts are slow, and later where they are quick in a large formula.',
  ),
  elimination: flag(Option.Elimination, true, 'Bounded variable elimination (BVE).'),
  eliminationEffort: real(
    Option.EliminationEffort,
    0.1,
    [0, 100],
    'Work spent on elimination, as a share of the search.',
  ),
  gates: flag(Option.Gates, true, 'Use the definitions of gates to eliminate more variables.'),
  definitions: flag(
    Option.Definitions,
    false,
    'Mine definitions of any shape with a small solver, to eliminate more variables.',
  ),
  subsumption: flag(Option.Subsumption, true, 'Remove and shorten clauses that others subsume.'),
  vivification: flag(
    Option.Vivification,
    true,
    'Shorten clauses by assuming their negation and propagating.',
  ),
  vivificationEffort: real(
    Option.VivificationEffort,
    0.1,
    [0, 100],
    'Work spent on vivification, as a share of the search.',
  ),
  equivalences: flag(Option.Equivalences, true, 'Replace literals that binary clauses make equivalent.'),
  congruence: flag(Option.Congruence, true, 'Congruence closure: merge gates that have the same inputs.'),
  sweeping: flag(
    Option.Sweeping,
    false,
    'SAT sweeping: prove neighbouring variables equal with a small solver, and merge them.',
  ),
  variableAddition: flag(
    Option.VariableAddition,
    false,
    'Bounded variable addition (BVA): new variables shorten pairwise at-most-one constraints and the like. It acts in the one search that decides a file, not in an incremental solver.',
  ),
  gauss: flag(
    Option.Gauss,
    true,
    'Gauss-Jordan elimination on XOR constraints, whether written as such or as clauses. It also propagates during the search, unless a proof is being written.',
  ),
  enumeration: flag(
    Option.Enumeration,
    true,
    'Try every assignment of a backdoor: a few variables, such as the inputs of a circuit, that decide all others.',
  ),
  probing: flag(Option.Probing, true, 'Find literals whose propagation alone fails.'),

  structure: flag(
    undefined,
    true,
    'Beside the search, recover the cardinality and XOR constraints behind the clauses, and try to refute them by counting and parity.',
  ),
};

export type OptionName = keyof typeof OPTIONS;
export type OptionValues = { [Name in OptionName]: (typeof OPTIONS)[Name]['default'] };
