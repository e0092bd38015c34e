import { PRESETS } from '../../solver/options/presets';
import { SETTINGS, validValues } from '../../solver/options/resolve';
import { printJson, wrapped, write } from '../terminal/output';
import { JSON_FLAG, type Subcommand } from '../usage/subcommand';

const INDENT = 4;

export const command: Subcommand = {
  operands: '',
  flags: JSON_FLAG,
  notes:
    'Prints each option with its default, its valid values and what it does, and then each preset. Set one with --set OPTION=VALUE or --preset NAME.',
  async run(invocation) {
    const settings = [...SETTINGS].filter(([name]) => name !== 'preset');
    const presets = Object.entries(PRESETS);
    if (invocation.has('json')) {
      printJson({
        options: settings.map(([name, setting]) => ({ name, ...setting, slot: undefined })),
        presets: presets.map(([name, preset]) => ({ name, ...preset })),
      });
      return 0;
    }
    write('Options, with their defaults (--set OPTION=VALUE):\n\n');
    for (const [name, setting] of settings)
      write(
        `${name}=${setting.default}\n${wrapped(`${setting.help} Takes ${validValues(setting)}.`, INDENT)}\n`,
      );
    write('\nPresets (--preset NAME):\n\n');
    for (const [name, { help, values }] of presets) {
      const changes = Object.entries(values).map(([option, value]) => `${option}=${value}`);
      write(`${name}\n${wrapped([help, ...changes].join(' '), INDENT)}\n`);
    }
    return 0;
  },
};
