import { quoted } from '../../dimacs/text';
import type { Configuration, OptionSettings } from '../../protocol/search';
import { OptionError, parseSetting } from '../../solver/options/resolve';

const MAX_CONFIGURATIONS = 1000;

/** Every combination of the values in texts such as `restarts=luby,lbd` and `seed=1-4`. */
export function configurationsOf(variations: readonly string[]): Configuration[] {
  let combinations: OptionSettings[] = [{}];
  for (const choices of variations.map(choicesOf)) {
    const [name] = Object.keys(choices[0]);
    if (name in combinations[0])
      throw new OptionError(`The option ${name} is varied twice. List all of its values together.`);
    checkCount(combinations.length * choices.length);
    combinations = combinations.flatMap((settings) => choices.map((choice) => ({ ...settings, ...choice })));
  }
  return combinations.map((settings) => ({
    label: Object.entries(settings)
      .map((entry) => entry.join('='))
      .join(' '),
    settings,
  }));
}

function choicesOf(variation: string): OptionSettings[] {
  const [, name, list = ''] = /^([^=]*)=(.*)$/s.exec(variation) ?? [];
  const values = list.match(/[^\s,]+/g);
  if (!values)
    throw new OptionError(`Write the values to compare as in restarts=luby,lbd, not ${quoted(variation)}.`);
  return values.flatMap(expandRange).map((value) => parseSetting(`${name}=${value}`));
}

function expandRange(text: string): string[] {
  const [first, last] = (/^(\d+)(?:-|\.\.)(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (!(first <= last)) return [text];
  return Array.from({ length: checkCount(last - first + 1) }, (_, offset) => `${first + offset}`);
}

function checkCount(count: number): number {
  if (count <= MAX_CONFIGURATIONS) return count;
  throw new OptionError(
    `That makes ${count} configurations, and at most ${MAX_CONFIGURATIONS} can be compared.`,
  );
}
