import * as vscode from 'vscode';
import type { OptionSettings, OptionValue } from '../../server/src/protocol/search';
import type { SolveSettings } from '../../server/src/protocol/solving';

export function solveSettings(uri: vscode.Uri): SolveSettings {
  const settings = vscode.workspace.getConfiguration('dimacs', uri);
  const external = settings.get<string[]>('externalSolver', []);
  return {
    solver: chosenOptions(uri),
    timeLimit: settings.get<number>('timeLimit') || undefined,
    memoryMegabytes: settings.get<number>('memoryLimit'),
    threads: settings.get<number | 'auto'>('threads'),
    external: vscode.workspace.isTrusted && external.length > 0 ? external : undefined,
    externalFolder: settings.get<string>('externalSolverFolder') || undefined,
  };
}

/** Only the options that the user has set: a default would override the preset. */
function chosenOptions(uri: vscode.Uri): OptionSettings {
  const section = vscode.workspace.getConfiguration('dimacs.solver', { uri, languageId: 'dimacs' });
  const all = vscode.workspace.getConfiguration('dimacs', uri).get<OptionSettings>('solver', {});
  const chosen: OptionSettings = {};
  for (const name of Object.keys(all)) {
    const scopes = Object.entries(section.inspect(name) ?? {});
    const isSet = scopes.some(([scope, value]) => /^(global|workspace)/.test(scope) && value !== undefined);
    if (isSet) chosen[name] = section.get<OptionValue>(name, all[name]);
  }
  return chosen;
}

/** Writes each option where it takes effect: to the workspace if that sets it already, else for the user. */
export async function keepOptions(options: OptionSettings): Promise<void> {
  const section = vscode.workspace.getConfiguration('dimacs.solver');
  for (const [name, value] of Object.entries(options)) {
    await section.update(name, value, section.inspect(name)?.workspaceValue === undefined);
  }
}
