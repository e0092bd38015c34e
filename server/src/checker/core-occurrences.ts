import { Clauses, CORE, HEADER, NO_CLAUSE, SIZE, STATE } from './clauses';
import { LiteralLists } from './literal-lists';

/** The core clauses that hold each literal. Only RAT steps ask, so the lists are built at the first of them. */
export class CoreOccurrences {
  private readonly lists: LiteralLists = new LiteralLists();
  private isBuilt: boolean = false;

  constructor(
    private readonly clauses: Clauses,
    private readonly variables: i32,
  ) {}

  add(clause: i32): void {
    if (!this.isBuilt) return;
    const arena = this.clauses.arena;
    for (let at = clause; at < clause + arena[clause + SIZE]; at++) this.lists.push(arena[at], clause, 0);
  }

  /** The clause at `index`, or NO_CLAUSE past the last. Clauses added during a walk come at its end. */
  get(literal: i32, index: i32): i32 {
    if (!this.isBuilt) this.build();
    const bounds = this.lists.bounds;
    const pool = this.lists.pool;
    const at = bounds[2 * literal] + 2 * index;
    while (at < bounds[2 * literal + 1]) {
      if (this.clauses.arena[pool[at] + STATE] === CORE) return pool[at];
      bounds[2 * literal + 1] = bounds[2 * literal + 1] - 2;
      pool[at] = pool[bounds[2 * literal + 1]];
    }
    return NO_CLAUSE;
  }

  private build(): void {
    const clauses = this.clauses;
    this.isBuilt = true;
    this.lists.grow(this.variables);
    for (let clause = HEADER; clause < clauses.end; clause = clauses.after(clause)) {
      if (clauses.arena[clause + STATE] === CORE) this.add(clause);
    }
  }
}
