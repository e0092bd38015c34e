import { newBytes, resizeBytes, type ByteArray } from '../../portable/arrays';
import { IntList } from '../../portable/int-list';
import { toDimacs, variableOf } from '../support/literals';
import { Flag, NO_CLAUSE, type Arena } from './arena';
import { Trait, type Variables } from './variables';

export enum Event {
  Choose,
  Decide,
  Propagate,
  Conflict,
  Learn,
  Backjump,
  Restart,
  Forget,
}

/** What the host has asked to be told. A reported event ends the slice, and changes nothing else. */
export class Events {
  /** Each is its kind, two numbers, a count, and that many DIMACS literals. */
  readonly records: IntList = new IntList();
  areWanted: boolean = false;
  /** The one test on the hot path. */
  followsPropagation: boolean = false;
  private kinds: i32 = 0;
  private observedCount: i32 = 0;
  private isMuted: boolean = false;
  private observedLabels: ByteArray = newBytes(0);

  constructor(
    private readonly arena: Arena,
    private readonly variables: Variables,
  ) {}

  /** One bit for each kind. */
  setKinds(kinds: i32): void {
    this.kinds = kinds;
    this.refresh();
  }

  /** The decisions and conflicts of an interlude are not those of the search. */
  mute(isMuted: boolean): void {
    this.isMuted = isMuted;
    this.refresh();
  }

  observeVariable(variable: i32, isOn: boolean): void {
    if (this.variables.has(variable, Trait.Observed) === isOn) return;
    if (isOn) this.variables.give(variable, Trait.Observed);
    else this.variables.take(variable, Trait.Observed);
    this.observedCount += isOn ? 1 : -1;
    this.refresh();
  }

  observeLabel(label: i32, isOn: boolean): void {
    if (label >= this.observedLabels.length)
      this.observedLabels = resizeBytes(this.observedLabels, 2 * label + 1);
    const mark = isOn ? 1 : 0;
    this.observedCount += mark - this.observedLabels[label];
    this.observedLabels[label] = mark;
    this.refresh();
  }

  /** @inline */
  wants(kind: Event): boolean {
    return (this.kinds & (1 << kind)) !== 0;
  }

  report(kind: Event, first: i32, second: i32): void {
    if (this.wants(kind)) this.record(kind, first, second, 0);
  }

  /** Returns whether it was reported. */
  assigned(literal: i32, level: i32, reason: i32): boolean {
    const kind = reason === NO_CLAUSE ? Event.Decide : Event.Propagate;
    const isObserved = this.variables.has(variableOf(literal), Trait.Observed) || this.isObserved(reason);
    if (!this.areWanted || !(isObserved || this.wants(kind))) return false;
    this.record(kind, toDimacs(literal), level, 0);
    return true;
  }

  conflicted(clause: i32, level: i32): void {
    if (!this.areWanted) return;
    if (this.wants(Event.Conflict) || this.isObserved(clause)) this.record(Event.Conflict, level, 0, 0);
  }

  learnt(literals: IntList, lbd: i32, backjumpLevel: i32): void {
    if (!this.wants(Event.Learn)) return;
    this.record(Event.Learn, lbd, backjumpLevel, literals.size);
    for (let index = 0; index < literals.size; index++) this.records.push(toDimacs(literals.get(index)));
  }

  private isObserved(clause: i32): boolean {
    if (clause === NO_CLAUSE || this.arena.has(clause, Flag.Learnt)) return false;
    const label = this.arena.tag(clause);
    return label > 0 && label < this.observedLabels.length && this.observedLabels[label] !== 0;
  }

  private record(kind: Event, first: i32, second: i32, literalCount: i32): void {
    this.records.push(kind);
    this.records.push(first);
    this.records.push(second);
    this.records.push(literalCount);
  }

  private refresh(): void {
    this.areWanted = !this.isMuted && (this.kinds !== 0 || this.observedCount > 0);
    this.followsPropagation = this.areWanted && (this.wants(Event.Propagate) || this.observedCount > 0);
  }
}
