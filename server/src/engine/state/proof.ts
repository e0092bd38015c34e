import {
  CHECKED,
  invariant,
  newBytes,
  newInts,
  resizeBytes,
  type ByteArray,
  type IntArray,
} from '../../portable/arrays';
import { IntList } from '../../portable/int-list';
import { larger, mixed } from '../support/arithmetic';
import { negate, NO_LITERAL, variableOf } from '../support/literals';
import { LITERALS, type Arena } from './arena';

const ADD: i32 = 0x61;
const DELETE: i32 = 0x64;
const MAX_BYTES_A_LITERAL: i32 = 5;
const LEDGER_SIZE: i32 = 1 << 14;

/** A hash of the literals that does not depend on their order. */
function ledgerSlot(literals: IntArray, from: i32, to: i32): i32 {
  let hash = 0;
  for (let index = from; index < to; index++) hash = (hash + mixed(0, literals[index])) | 0;
  return hash & (LEDGER_SIZE - 1);
}

/** Binary DRAT, which the host takes away after each call. An added clause is RUP, or defines a new variable. */
export class Proof {
  isOn: boolean = false;
  /** Set when no eliminated clause will ever come back, so that the proof may delete those too. */
  isSingleUse: boolean = false;
  bytes: ByteArray = newBytes(0);
  size: i32 = 0;
  /** The highest variable that the proof has brought in, or 0. */
  lastVariable: i32 = 0;
  /** For assertions: how many clauses with each hash a checker of this proof would hold now. */
  private readonly ledger: IntArray = newInts(CHECKED ? LEDGER_SIZE : 0);
  private readonly short: IntList = new IntList();

  /** For assertions: notes a clause of the formula, which needs no step. */
  noteGiven(literals: IntList): void {
    this.ledger[ledgerSlot(literals.items, 0, literals.size)] += 1;
  }

  /** For assertions. A collision of hashes can make it true by mistake, but never false. */
  holds(arena: Arena, clause: i32): boolean {
    return this.ledger[ledgerSlot(arena.words, clause + LITERALS, arena.endOf(clause))] > 0;
  }

  add(literals: IntList): void {
    if (this.isOn) this.write(ADD, literals.items, 0, literals.size);
  }

  delete(literals: IntList): void {
    if (this.isOn && literals.size > 1) this.write(DELETE, literals.items, 0, literals.size);
  }

  /** Adds a clause that is RUP once the variables of the `cases` have values. */
  addByCases(literals: IntList, cases: IntList, from: i32 = 0): void {
    if (!this.isOn) return;
    if (from === cases.size) return this.add(literals);
    const split = cases.get(from);
    for (let index = 0; index < literals.size; index++) {
      if (variableOf(literals.get(index)) === variableOf(split))
        return this.addByCases(literals, cases, from + 1);
    }
    const isLast = from + 1 === cases.size;
    this.addCase(literals, split, cases, from + 1);
    if (!isLast) this.addCase(literals, negate(split), cases, from + 1);
    this.add(literals);
    this.deleteCase(literals, split);
    if (!isLast) this.deleteCase(literals, negate(split));
  }

  /** A later call of the host could take a new variable's number for one of its own. */
  allowsNewVariables(): boolean {
    return !this.isOn || this.isSingleUse;
  }

  /** A variable for the proof alone, above the formula's `count`. */
  newVariable(count: i32): i32 {
    if (CHECKED) invariant(this.isSingleUse, 'proof: only that of a single search has variables of its own');
    this.lastVariable = larger(this.lastVariable, count) + 1;
    return this.lastVariable;
  }

  /** Adds a clause of up to three literals. Pass NO_LITERAL for the rest. */
  addShort(first: i32, second: i32, third: i32): void {
    this.writeShort(ADD, first, second, third);
  }

  deleteShort(first: i32, second: i32, third: i32): void {
    this.writeShort(DELETE, first, second, third);
  }

  /** Units stay, since checkers differ on what their deletion means. */
  deleteClause(arena: Arena, clause: i32): void {
    if (!this.isOn || arena.size(clause) < 2) return;
    this.write(DELETE, arena.words, clause + LITERALS, arena.endOf(clause));
  }

  private addCase(literals: IntList, literal: i32, cases: IntList, from: i32): void {
    literals.push(literal);
    this.addByCases(literals, cases, from);
    literals.pop();
  }

  private deleteCase(literals: IntList, literal: i32): void {
    literals.push(literal);
    this.delete(literals);
    literals.pop();
  }

  private write(kind: i32, literals: IntArray, from: i32, to: i32): void {
    if (CHECKED) this.book(kind, ledgerSlot(literals, from, to));
    this.open(kind, to - from);
    for (let index = from; index < to; index++) this.writeNumber(literals[index]);
    this.writeNumber(0);
  }

  private writeShort(kind: i32, first: i32, second: i32, third: i32): void {
    if (!this.isOn) return;
    const short = this.short;
    short.clear();
    if (first !== NO_LITERAL) short.push(first);
    if (second !== NO_LITERAL) short.push(second);
    if (third !== NO_LITERAL) short.push(third);
    this.write(kind, short.items, 0, short.size);
  }

  private book(kind: i32, slot: i32): void {
    this.ledger[slot] += kind === ADD ? 1 : -1;
    invariant(this.ledger[slot] >= 0, 'proof: only a clause that it holds is deleted');
  }

  private open(kind: i32, literalCount: i32): void {
    const needed = this.size + 2 + literalCount * MAX_BYTES_A_LITERAL;
    if (needed > this.bytes.length) this.bytes = resizeBytes(this.bytes, needed + (needed >> 1));
    this.bytes[this.size++] = kind;
  }

  /** @inline */
  private writeNumber(number: i32): void {
    let rest = number;
    for (; rest > 127; rest >>= 7) this.bytes[this.size++] = (rest & 127) | 128;
    this.bytes[this.size++] = rest;
  }
}
