import type { Subcommand } from './usage/subcommand';

interface Entry {
  summary: string;
  /** Only the subcommand that runs is loaded, which keeps the start quick. */
  load(): Promise<{ command: Subcommand }>;
}

export const COMMANDS = new Map<string, Entry>([
  ['solve', { summary: 'Find a model, or show that there is none', load: () => import('./commands/solve') }],
  ['check', { summary: 'Report the problems in files', load: () => import('./commands/check') }],
  ['fix', { summary: 'Apply every safe fix to a file', load: () => import('./commands/fix') }],
  [
    'describe',
    { summary: 'Say which constraints the clauses encode', load: () => import('./commands/describe') },
  ],
  [
    'core',
    { summary: 'Find a minimal set of constraints that clash', load: () => import('./commands/core') },
  ],
  [
    'repair',
    { summary: 'Find constraints whose removal gives a model', load: () => import('./commands/repair') },
  ],
  [
    'explain',
    { summary: 'Say in sentences why there is no model', load: () => import('./commands/explain') },
  ],
  ['models', { summary: 'List the models, or draw random ones', load: () => import('./commands/models') }],
  ['count', { summary: 'Count the models, with weights and shares', load: () => import('./commands/count') }],
  [
    'backbone',
    { summary: 'Find the literals true in every model', load: () => import('./commands/backbone') },
  ],
  ['verify', { summary: "Check any solver's model or proof", load: () => import('./commands/verify') }],
  ['compare', { summary: 'Race solver configurations on a file', load: () => import('./commands/compare') }],
  ['options', { summary: "List the solver's options and presets", load: () => import('./commands/options') }],
  ['lsp', { summary: 'Serve the language to an editor', load: () => import('./commands/lsp') }],
]);
