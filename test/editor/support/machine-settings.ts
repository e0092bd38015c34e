import { join } from 'node:path';
import { replaceFile } from '../../../scripts/support/files.mjs';
import type { Editor } from './editor';

/** A served editor is remote. It takes settings of machine scope from this file alone, and watches it. */
export function setMachineSettings({ served }: Editor, settings: Record<string, unknown>): void {
  replaceFile(join(served.home, 'data', 'Machine', 'settings.json'), JSON.stringify(settings));
}

export function setExternalSolver(editor: Editor, command: string[]): void {
  setMachineSettings(editor, { 'dimacs.externalSolver': command });
}
