import { execFileSync } from 'node:child_process';
import type { Editor } from './editor';

/** The ids of the language servers that run under this editor. */
export function languageServersOf({ served }: Editor): number[] {
  const lines = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,args='], { encoding: 'utf8' }).split('\n');
  return lines
    .filter((line) => line.includes(served.home) && line.includes('dist/server.js'))
    .map((line) => Number.parseInt(line, 10));
}
