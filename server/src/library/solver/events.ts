import { EVENT_KINDS, type SearchEvent } from '../../solver/kernel/observer';
import { shown } from '../../solver/shown';
import type { SolveResult } from './answer';
import { checkFunction, checkLiterals, type Literals } from './arguments';
import type { Session } from './state/session';
import type { SolverState } from './state/solver-state';

/** What each listener is told. The steps of helper variables are left out. */
export interface SolverEvents {
  /** A call of `solve` begins. */
  start: { assumptions: number[] };
  /** It ends, with the result that it is about to return. */
  end: SolveResult;
  decide: { literal: number; level: number };
  propagate: { literal: number; level: number };
  conflict: { level: number };
  /** The trail still shows the conflict. The first literal is the one that the backjump asserts. */
  learn: { literals: number[]; lbd: number; backjumpLevel: number };
  backjump: { from: number; to: number };
  restart: Record<string, never>;
  forget: { count: number };
  /** If a listener adds a constraint that this model violates, the search goes on. */
  solution: { model: number[] };
}

export type EventName = keyof SolverEvents;

/** What a listener can do to the search. Each call takes effect before the search's next step. */
export interface SearchControl {
  /** Makes the literal the next decision, unless it has a value by then. */
  suggest(literal: number): void;
  /** Adds a clause for good, and returns its id. */
  addClause(literals: Literals): number;
  /** Adds a clause whose literals are all false now, which forces the search back. Returns its id. */
  backtrack(reason: Literals): number;
  /** Ends the call with the status 'unknown', unless it has its answer already. */
  stop(): void;
}

export type Listener<Name extends EventName> = (event: SolverEvents[Name], search: SearchControl) => void;

const STEP_NAMES = EVENT_KINDS.filter((kind) => kind !== 'choose');
const EVENT_NAMES: readonly EventName[] = ['start', ...STEP_NAMES, 'solution', 'end'];

export class Listeners {
  /** A list is replaced and never changed, so that a listener may remove itself. */
  private readonly byName = new Map<EventName, Listener<never>[]>();
  /** Changes whenever the events that are listened to may have. */
  revision = 0;

  add<Name extends EventName>(name: Name, listener: Listener<Name>): void {
    checkFunction(listener, 'A listener');
    this.byName.set(name, [...this.listenersOf(name), listener]);
    this.revision++;
  }

  remove<Name extends EventName>(name: Name, listener: Listener<Name>): void {
    this.byName.set(
      name,
      this.listenersOf(name).filter((each) => each !== listener),
    );
    this.revision++;
  }

  has(name: EventName): boolean {
    return Boolean(this.byName.get(name)?.length);
  }

  kernelKinds(): SearchEvent['kind'][] {
    return STEP_NAMES.filter((name) => this.has(name));
  }

  emit<Name extends EventName>(name: Name, event: SolverEvents[Name], control: SearchControl): void {
    for (const listener of this.byName.get(name) ?? []) listener(event as never, control);
  }

  /** Passes on an event of the kernel's, in the caller's variables and levels. */
  relay(event: SearchEvent, session: Session, control: SearchControl): void {
    const { variables } = session;
    if (event.kind === 'decide' || event.kind === 'propagate') {
      if (variables.isHelper(event.literal)) return;
      this.emit(
        event.kind,
        { literal: variables.fromKernel(event.literal), level: session.shownLevel(event.level) },
        control,
      );
    } else if (event.kind === 'conflict')
      this.emit('conflict', { level: session.shownLevel(event.level) }, control);
    else if (event.kind === 'learn') this.emit('learn', session.shownAnalysis(event), control);
    else if (event.kind === 'backjump')
      this.emit(
        'backjump',
        { from: session.shownLevel(event.from), to: session.shownLevel(event.to) },
        control,
      );
    else if (event.kind === 'restart') this.emit('restart', {}, control);
    else if (event.kind === 'forget') this.emit('forget', { count: event.count }, control);
  }

  private listenersOf(name: EventName): Listener<never>[] {
    if (!EVENT_NAMES.includes(name))
      throw new TypeError(`There is no event ${shown(name)}. The events are ${EVENT_NAMES.join(', ')}.`);
    return this.byName.get(name) ?? [];
  }
}

/** Collects what listeners ask for. Whoever runs the search acts on it between two steps. */
export class Control implements SearchControl {
  suggestion?: number;
  isStopped = false;

  constructor(private readonly state: SolverState) {}

  readonly suggest = (literal: number): void => {
    this.suggestion = this.state.knownLiteral(literal);
  };

  readonly addClause = (literals: Literals): number => {
    return this.state.add('clause', checkLiterals(literals), 0, false);
  };

  readonly backtrack = (reason: Literals): number => {
    const clause = checkLiterals(reason).map((literal) => this.state.knownLiteral(literal));
    const notFalse = clause.find((literal) => this.state.session.valueOf(literal) >= 0);
    if (notFalse !== undefined)
      throw new Error(`The reason for a backtrack must be false now, but its literal ${notFalse} is not.`);
    return this.addClause(clause);
  };

  readonly stop = (): void => {
    this.isStopped = true;
  };
}
