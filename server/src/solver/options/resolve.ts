/** Turns options as users give them (objects, settings, `name=value` text) into checked values. */
import { shown } from '../shown';
import type { OptionDefinition } from './definition';
import { PRESET_NAMES, PRESETS, type PresetName } from './presets';
import { OPTIONS, type OptionValues } from './table';

/** The preset is applied first, and the other options on top of it. */
export type SolverOptions = Partial<OptionValues> & { preset?: PresetName };

type WithoutSlot<Definition> = Definition extends unknown ? Omit<Definition, 'slot'> : never;
export type Setting = WithoutSlot<OptionDefinition>;

/** All that a user can set: the preset, and the options of the table. */
export const SETTINGS: ReadonlyMap<string, Setting> = new Map<string, Setting>([
  [
    'preset',
    {
      type: 'choice',
      default: 'default',
      choices: PRESET_NAMES,
      help: 'A bundle of option values. An option that is set as well overrides it.',
    },
  ],
  ...Object.entries(OPTIONS),
]);

export class OptionError extends Error {
  override readonly name = 'OptionError';
}

/** The value of every option. Throws an `OptionError` that gives the valid names or values. */
export function resolveOptions(settings: object = {}): OptionValues {
  const defaults = Object.fromEntries(
    Object.entries(OPTIONS).map(([name, option]) => [name, option.default]),
  );
  return { ...(defaults as OptionValues), ...expandPreset(checkOptions(settings)) };
}

/** Only the values that the settings choose, by their preset or by name. */
export function expandPreset({ preset = 'default', ...chosen }: SolverOptions): Partial<OptionValues> {
  return { ...PRESETS[preset].values, ...chosen };
}

/** The same settings, checked, less those that are undefined. */
export function checkOptions(settings: object): SolverOptions {
  if (typeof settings !== 'object' || settings === null || Array.isArray(settings)) {
    throw new OptionError(`The options must be an object such as { seed: 7 }, not ${shown(settings)}.`);
  }
  const entries = Object.entries(settings).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) {
    const setting = settingNamed(name);
    if (isValid(setting, value)) continue;
    throw new OptionError(`The option ${name} must be ${validValues(setting)}, not ${shown(value)}.`);
  }
  return Object.fromEntries(entries);
}

/** Reads texts of the form `name=value`. Of two values for one option, the later holds. */
export function parseSettings(texts: readonly string[]): SolverOptions {
  return Object.assign({}, ...texts.map(parseSetting));
}

/** The name may also be written as `restart-interval`, and a switch as on or off. */
export function parseSetting(text: string): SolverOptions {
  const split = text.indexOf('=');
  if (split < 0)
    throw new OptionError(`Write an option as NAME=VALUE, such as restarts=luby, not ${shown(text)}.`);
  const typedName = text.slice(0, split).trim();
  const name = [...SETTINGS.keys()].find((each) => bare(each) === bare(typedName)) ?? typedName;
  return checkOptions({ [name]: readValue(settingNamed(name), text.slice(split + 1).trim()) });
}

export function validValues(setting: Setting): string {
  if (setting.type === 'boolean') return 'true or false';
  if (setting.type === 'choice') return `one of ${setting.choices.join(', ')}`;
  return `${setting.type === 'integer' ? 'a whole number' : 'a number'} from ${setting.minimum} to ${setting.maximum}`;
}

function isValid(setting: Setting, value: unknown): boolean {
  if (setting.type === 'boolean') return typeof value === 'boolean';
  if (setting.type === 'choice') return typeof value === 'string' && setting.choices.includes(value);
  if (typeof value !== 'number' || (setting.type === 'integer' && !Number.isInteger(value))) return false;
  return value >= setting.minimum && value <= setting.maximum;
}

/** Text that is no value of the right type comes back as it is, for the check to refuse. */
function readValue(setting: Setting, text: string): unknown {
  if (setting.type === 'choice') return setting.choices.find((each) => bare(each) === bare(text)) ?? text;
  if (setting.type !== 'boolean')
    return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : text;
  if (/^(true|on|yes|1)$/i.test(text)) return true;
  return /^(false|off|no|0)$/i.test(text) ? false : text;
}

function settingNamed(name: string): Setting {
  const setting = SETTINGS.get(name);
  if (setting) return setting;
  const names = [...SETTINGS.keys()];
  const alike = names.filter((each) => bare(each).startsWith(bare(name).slice(0, 4)));
  const advice =
    name !== '' && alike.length > 0
      ? `Did you mean ${alike.join(' or ')}?`
      : `The options are ${names.join(', ')}.`;
  throw new OptionError(`There is no option ${shown(name)}. ${advice}`);
}

function bare(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, '');
}
