/** A formula as a program prints it, such as `[[1, 2], [-1]]`, on one line or several. */
import { LIMITS } from '../../limits';
import { choice, replace, type Range } from '../../problem';
import { reportUnexpected } from '../numbers';
import type { ScanState } from '../state';

const START = /^(?:\w+\s*=\s*)?(?=[[(]|\{\s*\{)/;
const BODY = /^[-+\d\s,;[\](){}\u2212]*$/;

export function startsList(line: string): boolean {
  const start = START.exec(line);
  return !!start && BODY.test(line.slice(start[0].length));
}

/** Takes the rest of a line that starts or continues a list. */
export function readListLine(state: ScanState, line: string, range: Range): void {
  if (!(state.list ? BODY.test(line) : startsList(line))) {
    finishList(state);
    return reportUnexpected(state, line, range);
  }
  const list = (state.list ??= { range, text: '', depth: 0 });
  list.range = { start: list.range.start, end: range.end };
  list.text += `${line.replace(/^\w+\s*=/, '')} `;
  for (const character of line)
    list.depth += Number('[({'.includes(character)) - Number('])}'.includes(character));
  if (list.depth <= 0 || list.text.length > LIMITS.lineBytes) finishList(state);
}

export function finishList(state: ScanState): void {
  const { list } = state;
  state.list = undefined;
  if (!list || state.log.omits('pasted-list')) return;
  const clauses = Array.from(list.text.matchAll(/[[({]([^[\](){}]*)[\])}]/g), ([, items]) => {
    const literals = items.replaceAll('\u2212', '-').match(/-?\d+/g) ?? [];
    return (literals.at(-1) === '0' ? literals : [...literals, '0']).join(' ');
  });
  const fix = choice('Convert the list to clauses', replace(list.range, clauses.join(state.lineEnd ?? '\n')));
  const message = 'This is a list as a program prints it. DIMACS has no brackets, and each clause ends in 0.';
  state.log.report('pasted-list', list.range, message, fix);
}
