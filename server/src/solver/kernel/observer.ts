import type { Link } from './link';

export type SearchEvent =
  /** About to decide: a suggestion made now takes effect. */
  | { kind: 'choose' }
  | { kind: 'decide'; literal: number; level: number }
  | { kind: 'propagate'; literal: number; level: number }
  | { kind: 'conflict'; level: number }
  /** The trail still shows the conflict. */
  | { kind: 'learn'; literals: number[]; lbd: number; backjumpLevel: number }
  /** Followed by the `propagate` of the asserted literal. */
  | { kind: 'backjump'; from: number; to: number }
  | { kind: 'restart' }
  | { kind: 'forget'; count: number };

type Kind = SearchEvent['kind'];

/** In the order of the engine's `Event`. */
export const EVENT_KINDS: readonly Kind[] = [
  'choose',
  'decide',
  'propagate',
  'conflict',
  'learn',
  'backjump',
  'restart',
  'forget',
];
const HEADER_WORDS = 4;

/** An observed event ends the slice right after its step. Observing never changes the search. */
export class Observer {
  private events: SearchEvent[] = [];

  constructor(private readonly link: Link) {}

  kinds(kinds: Iterable<Kind>): void {
    this.link.engine.observeKinds(
      [...kinds].reduce((bits, kind) => bits | (1 << EVENT_KINDS.indexOf(kind)), 0),
    );
  }

  /** Reports the decide and propagate events of this variable, whatever `kinds` says. */
  variable(variable: number, isOn: boolean): void {
    this.link.change((engine) => engine.observeVariable(variable, isOn));
  }

  /** Reports the propagate and conflict events of the clauses with this label, whatever `kinds` says. */
  label(label: number, isOn: boolean): void {
    this.link.change((engine) => engine.observeLabel(label, isOn));
  }

  /** The events since the last call. */
  take(): SearchEvent[] {
    this.collect();
    const events = this.events;
    this.events = [];
    return events;
  }

  /** Empties the engine's list, since the search waits while anything is in it. */
  collect(): void {
    const { engine, instance } = this.link;
    const size = engine.takeEvents();
    if (size === 0) return;
    const words = instance.ints(engine.eventRecords(), size);
    for (let start = 0; start < size;) {
      const end = start + HEADER_WORDS + words[start + HEADER_WORDS - 1];
      this.events.push(eventOf(words.subarray(start, end)));
      start = end;
    }
  }
}

function eventOf(record: Int32Array): SearchEvent {
  const kind = EVENT_KINDS[record[0]];
  const first = record[1];
  const second = record[2];
  switch (kind) {
    case 'decide':
    case 'propagate':
      return { kind, literal: first, level: second };
    case 'conflict':
      return { kind, level: first };
    case 'learn':
      return { kind, literals: Array.from(record.subarray(HEADER_WORDS)), lbd: first, backjumpLevel: second };
    case 'backjump':
      return { kind, from: first, to: second };
    case 'forget':
      return { kind, count: first };
    default:
      return { kind };
  }
}
