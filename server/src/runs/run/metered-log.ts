import { printable } from '../../dimacs/text';

const CHARACTERS_A_SECOND = 200_000;
const LEFT_OUT = '(Lines are left out here: the solver prints more than can be shown.)\n';

/** Makes another program's output fit to show, and keeps a flood of it from stalling the editor. */
export function meteredLog(write: (text: string) => void): (text: string) => void {
  let secondEnd = 0;
  let written = 0;
  return (text) => {
    if (performance.now() > secondEnd) {
      secondEnd = performance.now() + 1000;
      written = 0;
    }
    if (written > CHARACTERS_A_SECOND) return;
    written += text.length;
    write(text.split(/\r?\n/).map(printable).join('\n'));
    if (written > CHARACTERS_A_SECOND) write(LEFT_OUT);
  };
}
