import type { Formula } from '../../dimacs/formula';
import type { Page, PageRange, QueryRow } from '../../protocol/pages';
import type { QuerySummary, Status } from '../../protocol/run';
import type { QuerySettings, Reasoner } from '../../reasoning/reasoner';
import type { Task } from '../../solver/task';
import { required } from './context';
import { named, pageOf } from './rows';

/** The verdict of each `a` line of an incremental file, and which of them is on show. */
export class QueryTable {
  private statuses: Status[] = [];
  private selected?: number;
  private revision = 0;

  constructor(
    private readonly formula: Formula,
    private readonly nextRevision: () => number,
  ) {}

  summary(): QuerySummary {
    const countOf = (status: Status): number => this.statuses.filter((each) => each === status).length;
    return {
      revision: this.revision,
      total: this.formula.queries.length,
      satisfiable: countOf('sat'),
      unsatisfiable: countOf('unsat'),
      selected: this.selected,
    };
  }

  page(range: PageRange): Page<QueryRow> {
    return pageOf(this.formula.queries.length, range, (index) => {
      const { line, assumptions } = this.formula.queries[index];
      return {
        index,
        line,
        assumptions: assumptions.map((literal) => named(this.formula, literal)),
        status: this.statuses[index],
      };
    });
  }

  select(index: number): void {
    required(this.formula.queries[index], 'such query');
    this.selected = index;
  }

  /** Returns the query to show: the one that was on show before, or else the one that decides the file. */
  *answerAll(whole: Reasoner, settings: QuerySettings): Task<Reasoner> {
    this.statuses = [];
    this.revision = this.nextRevision();
    return yield* whole.decidingQuery({
      ...settings,
      answersAll: true,
      wanted: this.selected,
      onAnswer: (index, { status }) => this.record(index, status),
    });
  }

  /** Takes note of the query that is now on show. */
  note({ query, known }: Reasoner): void {
    this.selected = query;
    if (query !== undefined && known.status !== 'unknown') this.record(query, known.status);
  }

  private record(index: number, status: Status): void {
    this.statuses[index] = status;
    this.revision = this.nextRevision();
  }
}
