import { join } from 'node:path';
import { replaceFile } from '../../../scripts/support/files.mjs';
import type { Editor } from './editor';

/** A served editor is remote, so it takes a setting of machine scope from this file and not from the user's. */
export function setExternalSolver({ served }: Editor, command: string[]): void {
  replaceFile(
    join(served.home, 'data', 'Machine', 'settings.json'),
    JSON.stringify({ 'dimacs.externalSolver': command }),
  );
}
