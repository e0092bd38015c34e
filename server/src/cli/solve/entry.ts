import type { CommandEntry } from '../subcommand';

export const SOLVE: CommandEntry = {
  summary: 'Find a model, or show that there is none',
  load: () => import('../commands/solve'),
};
