import { newBytes, resizeBytes, type ByteArray, type IntArray } from '../../portable/arrays';
import type { IntList } from '../../portable/int-list';
import { NO_LITERAL } from '../support/literals';
import { LITERALS, type Arena } from './arena';

const ADD: i32 = 0x61;
const DELETE: i32 = 0x64;
const MAX_BYTES_A_LITERAL: i32 = 5;

/** Binary DRAT, which the host takes away after each call. Every added clause is RUP. */
export class Proof {
  isOn: boolean = false;
  /** Set when no eliminated clause will ever come back, so that the proof may delete those too. */
  isSingleUse: boolean = false;
  bytes: ByteArray = newBytes(0);
  size: i32 = 0;

  add(literals: IntList): void {
    if (this.isOn) this.write(ADD, literals.items, 0, literals.size);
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

  private write(kind: i32, literals: IntArray, from: i32, to: i32): void {
    this.open(kind, to - from);
    for (let index = from; index < to; index++) this.writeNumber(literals[index]);
    this.writeNumber(0);
  }

  private writeShort(kind: i32, first: i32, second: i32, third: i32): void {
    if (!this.isOn) return;
    this.open(kind, 3);
    if (first !== NO_LITERAL) this.writeNumber(first);
    if (second !== NO_LITERAL) this.writeNumber(second);
    if (third !== NO_LITERAL) this.writeNumber(third);
    this.writeNumber(0);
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
