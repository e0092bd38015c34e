/** Lists the names that users' programs depend on, as the built product has them. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { clausal, ROOT } from '../cli/run-command';

const SATISFIABLE = 'c 1 Rain\np cnf 2 2\n1 0\n-1 2 0\n';
const UNSATISFIABLE = 'c 1 Rain\np cnf 2 3\nc Weather\n1 0\n-1 2 0\n-2 0\n';
const GROUPS = 'p gcnf 1 2 2\n{1} 1 0\n{2} -1 0\n';
const QUERIES = 'p inccnf\n1 2 0\na -1 -2 0\na 1 0\n';
const CALLS: [call: string, inputs: Record<string, string>][] = [
  ['solve', { SATISFIABLE, UNSATISFIABLE, QUERIES }],
  ['solve --check', { UNSATISFIABLE }],
  ['check', { FAULTY: 'p cnf 1 1\n1 x 0\n' }],
  ['core', { SATISFIABLE, UNSATISFIABLE, GROUPS }],
  ['core --by heading', { UNSATISFIABLE }],
  ['repair', { SATISFIABLE, UNSATISFIABLE, GROUPS }],
  ['explain', { SATISFIABLE, UNSATISFIABLE }],
  ['models', { SATISFIABLE, UNSATISFIABLE }],
  ['models --count', { SATISFIABLE, UNSATISFIABLE }],
  ['backbone', { SATISFIABLE, UNSATISFIABLE }],
];

/** Each export, with the public members of the classes and interfaces among them. */
export function libraryNames() {
  const entry = join(ROOT, 'dist', 'types', 'index.d.ts');
  const program = ts.createProgram([entry], { target: ts.ScriptTarget.ES2022, types: [] });
  const checker = program.getTypeChecker();
  return checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)))
    .flatMap((alias) => {
      const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
      const type = checker.getDeclaredTypeOfSymbol(symbol);
      const isOwn = (member) =>
        member.declarations?.every(
          (declaration) =>
            !program.isSourceFileDefaultLibrary(declaration.getSourceFile()) &&
            !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier),
        );
      const members = checker.getPropertiesOfType(type).filter(isOwn);
      return [alias.name, ...members.map((member) => `${alias.name}.${member.name}`)];
    });
}

export function commandLineFlags() {
  const commands = [...clausal(['--help']).stdout.matchAll(/^ {2}([a-z]+) {2,}/gm)].map(([, name]) => name);
  return commands.flatMap((name) =>
    [...clausal([name, '--help']).stdout.matchAll(/^ {2}(--[\w-]+)/gm)].map(([, flag]) => `${name} ${flag}`),
  );
}

export function exitCodesAndJsonFields() {
  return CALLS.flatMap(([call, inputs]) =>
    Object.entries(inputs).flatMap(([name, text]) => {
      const { status, stdout } = clausal([...call.split(' '), '--json', '-'], text);
      const facts = [`exit ${status}`, ...new Set(fieldsOf(JSON.parse(stdout), ''))];
      return facts.map((fact) => `${call} ${name}: ${fact}`);
    }),
  );
}

function fieldsOf(value: unknown, path: string): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, `${path}[]`));
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, item]) => [
    `${path}.${key}`,
    ...fieldsOf(item, `${path}.${key}`),
  ]);
}

export function editorIds() {
  const { contributes } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const keysOf = (section) => Object.keys(section.properties);
  return [
    ...contributes.commands.map(({ command }) => `command ${command}`),
    ...[contributes.configuration]
      .flat()
      .flatMap(keysOf)
      .map((id) => `setting ${id}`),
    ...contributes.languages.map(({ id }) => `language ${id}`),
    ...contributes.debuggers.flatMap(({ type, configurationAttributes }) =>
      keysOf(configurationAttributes.launch).map((key) => `launch ${type} ${key}`),
    ),
  ];
}
