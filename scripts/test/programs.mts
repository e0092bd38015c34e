/** Tells which of the programs that the tests call are not installed. `.ci/run` installs them from the same list. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findOnPath } from '../support/commands.mjs';
import { ROOT } from '../support/paths.mjs';

export interface Program {
  name: string;
  debianPackage: string;
  isNeeded: boolean;
}

export function missingPrograms(hasBrowser: boolean): Program[] {
  return readFileSync(join(ROOT, '.ci', 'programs'), 'utf8')
    .split('\n')
    .filter((line) => /^\w/.test(line))
    .map((line) => line.trim().split(' '))
    .map(([name, debianPackage, need]) => ({ name, debianPackage, isNeeded: need === 'needed' }))
    .filter(({ name }) => (name === 'chromium' ? !hasBrowser : !findOnPath(name)));
}

export function describeMissing(missing: Program[]): string {
  const namesOf = (isNeeded: boolean): string =>
    missing.flatMap((program) => (program.isNeeded === isNeeded ? program.name : [])).join(', ');
  const packages = missing.map(({ debianPackage }) => debianPackage).join(' ');
  return [
    namesOf(true) && `Not installed, so the tests that call them fail: ${namesOf(true)}.`,
    namesOf(false) && `Not installed, so the tests against them are left out: ${namesOf(false)}.`,
    `On Debian, run: sudo apt-get install ${packages}`,
    'Or run .ci/run, which installs them and then tests.',
    namesOf(true).includes('chromium') && 'Any Chrome will do for chromium: set CHROMIUM to its path.',
  ]
    .filter(Boolean)
    .join('\n');
}
