/** What the option table determines outside the source: the editor's settings, and the tables in the docs. */
import { PRESETS } from '../../server/src/solver/options/presets';
import { SETTINGS, type Setting } from '../../server/src/solver/options/resolve';

const SECTION_TITLE = 'Solver Options';
const GENERATED_BLOCK = /(<!-- generated: (\w+) -->\n)[^]*?(<!-- end -->)/g;

/** For each file, a function from its text to the text that it should have. */
export const GENERATED_FILES: Record<string, (text: string) => string> = {
  'package.json': withSettings,
  'docs/options.md': withTables,
};

function withSettings(text: string): string {
  const manifest = JSON.parse(text);
  const sections: { title: string; properties: object }[] = manifest.contributes.configuration;
  const entries = [...SETTINGS].map(([name, setting], order) => [
    `dimacs.solver.${name}`,
    { ...schemaOf(name, setting), order },
  ]);
  const section = { title: SECTION_TITLE, properties: Object.fromEntries(entries) };
  const index = sections.findIndex(({ title }) => title === SECTION_TITLE);
  sections[index < 0 ? sections.length : index] = section;
  return `${JSON.stringify(manifest, undefined, 2)}\n`;
}

function schemaOf(name: string, setting: Setting): object {
  const common = { default: setting.default, scope: 'resource', description: setting.help };
  if (setting.type === 'boolean') return { type: 'boolean', ...common };
  if (setting.type !== 'choice')
    return { type: setting.type, minimum: setting.minimum, maximum: setting.maximum, ...common };
  const enumDescriptions = name === 'preset' ? Object.values(PRESETS).map(({ help }) => help) : undefined;
  return { type: 'string', enum: setting.choices, enumDescriptions, ...common };
}

function withTables(text: string): string {
  const tables: Record<string, string[][]> = { options: optionRows(), presets: presetRows() };
  return text.replace(
    GENERATED_BLOCK,
    (_, start, name, end) => `${start}\n${markdownTable(tables[name])}\n\n${end}`,
  );
}

function optionRows(): string[][] {
  const rows = [...SETTINGS].map(([name, setting]) => [
    code(name),
    code(setting.default),
    rangeOf(setting),
    setting.help,
  ]);
  return [['Option', 'Default', 'Values', 'Meaning'], ...rows];
}

function presetRows(): string[][] {
  const rows = Object.entries(PRESETS).map(([name, { help, values }]) => {
    const changes = Object.entries(values).filter(
      ([option, value]) => SETTINGS.get(option)?.default !== value,
    );
    return [code(name), help, changes.map((change) => code(change.join('='))).join(' ')];
  });
  return [['Preset', 'Meaning', 'Changes'], ...rows];
}

function rangeOf(setting: Setting): string {
  if (setting.type === 'boolean') return 'switch';
  if (setting.type === 'choice') return setting.choices.map(code).join(' ');
  return `${setting.type === 'integer' ? 'whole, ' : ''}${setting.minimum} to ${setting.maximum}`;
}

function code(value: unknown): string {
  return `\`${value}\``;
}

function markdownTable([head, ...rows]: string[][]): string {
  const line = (cells: string[]): string => `|${cells.map((cell) => (cell ? ` ${cell} |` : ' |')).join('')}`;
  return [line(head), `|${'---|'.repeat(head.length)}`, ...rows.map(line)].join('\n');
}
