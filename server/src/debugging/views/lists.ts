/** The lists of the Variables view. */
import { withCommas } from '../../dimacs/text';
import type { ListName, ListRow } from '../../protocol/debugging';
import type { Page, PageRange } from '../../protocol/pages';
import type { Machine } from '../machine';
import { stateOf } from './story';
import { Wording } from './wording';

export function pageOf<Row>(
  total: number,
  { from, count }: PageRange,
  rowAt: (index: number) => Row,
): Page<Row> {
  const length = Math.max(0, Math.min(count, total - from));
  return { total, rows: Array.from({ length }, (_, offset) => rowAt(from + offset)) };
}

export const LISTS: Record<ListName, (machine: Machine, range: PageRange) => Page<ListRow>> = {
  assignment(machine, range) {
    const words = new Wording(machine.problem);
    return pageOf(machine.problem.formula.variableCount, range, (index) => {
      const variable = index + 1;
      return { name: words.literal(variable), value: stateOf(machine, variable), variable };
    });
  },

  learnt({ kernel: { inspect }, problem }, range) {
    const words = new Wording(problem);
    const handles = inspect.learntHandles();
    return pageOf(handles.length, range, (index) => {
      const clause = inspect.clause(handles[index]);
      return {
        name: words.origin(clause).label,
        value: `${words.clause(clause.literals)}, LBD ${clause.lbd}`,
      };
    });
  },

  activities({ kernel, problem }, { from, count }) {
    const words = new Wording(problem);
    const ranking = count > 0 ? kernel.inspect.ranking(from, Math.min(count, kernel.variableCount)) : [];
    const rows = ranking.map((row) => ({ name: words.literal(row.variable), value: rounded(row.activity) }));
    return { total: kernel.variableCount, rows };
  },

  /** Without the times, which a replay would not repeat. */
  statistics({ kernel }, range) {
    const entries = Object.entries(kernel.statistics()).filter(([name]) => !name.endsWith('Seconds'));
    return pageOf(entries.length, range, (index) => ({
      name: entries[index][0].replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`).replace('lbd', 'LBD'),
      value: rounded(entries[index][1]),
    }));
  },
};

function rounded(value: number): string {
  return Number.isInteger(value) ? withCommas(value) : String(Number(value.toPrecision(4)));
}
