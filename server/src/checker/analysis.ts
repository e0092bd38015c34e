import { CHECKED, invariant, newBytes, type ByteArray } from '../portable/arrays';
import { IntList } from '../portable/int-list';
import { ABSENT, CORE, HEADER, NO_CLAUSE, NUMBER, PIVOT, SIZE, STATE, type Clauses } from './clauses';
import { LiteralLists } from './literal-lists';
import type { Propagator } from './propagator';

const UNSEEN: i32 = 0;
const REACHED: i32 = 1;

/**
 * Traces a conflict back to the clauses behind it, and puts them in the core.
 *
 * It can also log the derivation, last lemma first. An entry is the lemma's number, its length, its literals,
 * its hints as in LRAT, and 0. A literal of the root gets a unit lemma of its own, numbered `unitBase` plus
 * its variable, so that no chain of reasons is traced or logged twice.
 */
export class Analysis {
  readonly log: IntList = new IntList();
  readonly occurrences: CoreOccurrences;
  /** By variable. Above REACHED, the variable is assumed, and so needs no reason. */
  private readonly seen: ByteArray;
  private readonly isNeededAtRoot: ByteArray;
  private readonly rootVariables: IntList = new IntList();
  private readonly chain: IntList = new IntList();

  constructor(
    private readonly propagator: Propagator,
    variables: i32,
    private readonly unitBase: i32,
    private readonly isLogging: boolean,
  ) {
    this.occurrences = new CoreOccurrences(propagator.clauses, variables);
    this.seen = newBytes(variables);
    this.isNeededAtRoot = newBytes(variables);
  }

  /** Marks the variables of the lemma under check, at which tracing stops: 2 sets the mark, -2 clears it. */
  markAssumed(clause: i32, change: i32): void {
    const arena = this.propagator.clauses.arena;
    const seen = this.seen;
    for (let at = clause; at < clause + arena[clause + SIZE]; at++) {
      seen[arena[at] >> 1] = seen[arena[at] >> 1] + change;
    }
  }

  isAssumed(literal: i32): boolean {
    return this.seen[literal >> 1] > REACHED;
  }

  /** @inline */
  record(item: i32): void {
    if (this.isLogging) this.log.push(item);
  }

  recordLemma(clause: i32): void {
    if (!this.isLogging) return;
    const arena = this.propagator.clauses.arena;
    const pivot = arena[clause + PIVOT];
    this.log.push(arena[clause + NUMBER]);
    this.log.push(arena[clause + SIZE]);
    this.log.push(pivot);
    for (let at = clause; at < clause + arena[clause + SIZE]; at++) {
      if (arena[at] !== pivot) this.log.push(arena[at]);
    }
  }

  /** Traces a clause whose literals are all false or assumed. The trail is the root's up to `rootSize`. */
  trace(conflict: i32, rootSize: i32): void {
    const trail = this.propagator.trail;
    const seen = this.seen;
    this.reach(conflict, 0, rootSize);
    for (let position = trail.size - 1; position >= rootSize; position--) {
      const variable = trail.literals[position] >> 1;
      if (seen[variable] !== REACHED) continue;
      seen[variable] = UNSEEN;
      this.reach(trail.reasons[variable], 1, rootSize);
    }
    this.recordHints();
  }

  needAtRoot(variable: i32): void {
    const arena = this.propagator.clauses.arena;
    const reason = this.propagator.trail.reasons[variable];
    this.isNeededAtRoot[variable] = 1;
    if (this.isLogging) {
      this.log.push(arena[reason + SIZE] === 1 ? arena[reason + NUMBER] : this.unitBase + variable);
    }
  }

  /** Takes the last literal off the root's trail, and traces its reason if a later lemma needed it. */
  retractRootLiteral(): void {
    const trail = this.propagator.trail;
    const literal = trail.literals[trail.size - 1];
    const reason = trail.reasons[literal >> 1];
    if (this.isNeededAtRoot[literal >> 1] !== 0) {
      if (this.propagator.clauses.arena[reason + SIZE] === 1) this.addToCore(reason);
      else this.deriveUnit(literal, reason);
    }
    this.propagator.backtrack(trail.size - 1);
  }

  private deriveUnit(literal: i32, reason: i32): void {
    this.record(this.unitBase + (literal >> 1));
    this.record(1);
    this.record(literal);
    this.reach(reason, 1, this.propagator.trail.size);
    this.recordHints();
    this.record(0);
  }

  private reach(clause: i32, skipped: i32, rootSize: i32): void {
    const arena = this.propagator.clauses.arena;
    const positions = this.propagator.trail.positions;
    const seen = this.seen;
    const end = clause + arena[clause + SIZE];
    if (CHECKED)
      invariant(arena[clause + STATE] !== ABSENT, 'proof: the core holds no deleted or later clause');
    if (arena[clause + STATE] !== CORE) this.addToCore(clause);
    if (this.isLogging) this.chain.push(arena[clause + NUMBER]);
    for (let at = clause + skipped; at < end; at++) {
      const variable = arena[at] >> 1;
      if (seen[variable] !== UNSEEN) continue;
      seen[variable] = REACHED;
      if (positions[variable] < rootSize) this.rootVariables.push(variable);
    }
  }

  private recordHints(): void {
    while (this.rootVariables.size > 0) {
      const variable = this.rootVariables.pop();
      this.seen[variable] = UNSEEN;
      this.needAtRoot(variable);
    }
    while (this.chain.size > 0) this.log.push(this.chain.pop());
  }

  private addToCore(clause: i32): void {
    if (this.propagator.clauses.arena[clause + STATE] === CORE) return;
    this.propagator.promote(clause);
    this.occurrences.add(clause);
  }
}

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
