import * as vscode from 'vscode';
import type { RunState } from '../../../server/src/protocol/run';
import type { Configuration, OptionValue } from '../../../server/src/protocol/search';
import { showInformation } from '../messages';
import type { Services } from '../services';
import { keepOptions, solveSettings } from '../settings';
import { startRun } from './solve';

/** A setting, as package.json describes it. */
interface Schema {
  type: string;
  default: OptionValue;
  enum?: string[];
  enumDescriptions?: string[];
  minimum?: number;
  maximum?: number;
  description?: string;
}

const TITLE = 'Compare Solver Configurations';
const PREFIX = 'dimacs.solver.';
const DEFAULT_TIME_LIMIT = 20;

export async function compare(services: Services, uri: vscode.Uri): Promise<void> {
  const option = await vscode.window.showQuickPick(optionItems(services.context), {
    title: TITLE,
    placeHolder: 'What should differ between the runs?',
    matchOnDescription: true,
  });
  const values = option && (await askValues(option.label, option.schema));
  if (!option || !values?.length) return;
  const configurations = values.map((value): Configuration => ({
    label: `${option.label}=${value}`,
    settings: { [option.label]: value },
  }));
  const timeLimit = solveSettings(uri).timeLimit ?? DEFAULT_TIME_LIMIT;
  await startRun(services, uri, { kind: 'compare', configurations, timeLimit });
}

export async function keepConfiguration(run: RunState, index: number): Promise<void> {
  const contestant = run.comparison?.contestants[index];
  if (!contestant) return;
  await keepOptions(contestant.settings);
  showInformation(`The solver's settings now have ${contestant.label}.`);
}

function optionItems(context: vscode.ExtensionContext): (vscode.QuickPickItem & { schema: Schema })[] {
  const sections: { properties: Record<string, Schema> }[] =
    context.extension.packageJSON.contributes.configuration;
  return sections
    .flatMap((section) => Object.entries(section.properties))
    .filter(([id]) => id.startsWith(PREFIX))
    .map(([id, schema]) => ({ label: id.slice(PREFIX.length), description: schema.description, schema }));
}

async function askValues(name: string, schema: Schema): Promise<OptionValue[] | undefined> {
  if (schema.type === 'boolean') return [true, false];
  if (schema.enum) {
    const items = schema.enum.map((label, index) => ({
      label,
      description: schema.enumDescriptions?.[index],
      picked: true,
    }));
    const picked = await vscode.window.showQuickPick(items, {
      title: TITLE,
      placeHolder: `Values of ${name}`,
      canPickMany: true,
    });
    return picked?.map((item) => item.label);
  }
  const text = await vscode.window.showInputBox({
    title: TITLE,
    prompt: `Values of ${name}, with spaces between them.`,
    value: name === 'seed' ? '0 1 2 3' : `${schema.default} `,
    validateInput: (typed) => faultOf(numbersIn(typed), schema),
  });
  return text === undefined ? undefined : numbersIn(text);
}

function numbersIn(text: string): number[] {
  return [...new Set(text.match(/[^\s,]+/g)?.map(Number))];
}

function faultOf(values: number[], { type, minimum = 0, maximum = Infinity }: Schema): string | undefined {
  const isWhole = type === 'integer';
  const fits = (value: number): boolean =>
    value >= minimum && value <= maximum && (!isWhole || Number.isInteger(value));
  if (values.every(fits)) return undefined;
  return `Type ${isWhole ? 'whole ' : ''}numbers from ${minimum} to ${maximum.toLocaleString('en')}.`;
}
