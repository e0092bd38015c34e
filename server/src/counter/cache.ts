/** The node of each component that has been counted, in a hash table that forgets what it used least lately. */
import { copyInts, newInts, release, type IntArray } from '../portable/arrays';
import { KEY_SIZE } from './fingerprint';
import { NO_NODE, Trace } from './trace';

/** A slot is a fingerprint and these. */
const SLOT_NODE: i32 = 4;
/** The period of its last use, from 1. An empty slot has 0. */
const SLOT_PERIOD: i32 = 5;
const SLOT_SIZE: i32 = 6;
const FIRST_SLOTS: i32 = 16;
/** A period ends when it has seen this share of the entries stored. */
const PERIODS_A_FILL: i32 = 16;

export class Cache {
  size: i32 = 0;
  private slots: IntArray = newInts(FIRST_SLOTS * SLOT_SIZE);
  private mask: i32 = FIRST_SLOTS - 1;
  private period: i32 = 1;
  private storedInPeriod: i32 = 0;
  private readonly capacity: i32;

  constructor(capacity: i32) {
    this.capacity = capacity;
  }

  find(keys: IntArray, at: i32): i32 {
    const slot = this.slotOf(keys, at);
    if (this.slots[slot + SLOT_PERIOD] === 0) return NO_NODE;
    this.slots[slot + SLOT_PERIOD] = this.period;
    return this.slots[slot + SLOT_NODE];
  }

  store(keys: IntArray, at: i32, node: i32): void {
    if (this.size >= this.capacity) this.evictHalf();
    if (3 * this.size >= 2 * this.mask) this.rebuild(2 * (this.mask + 1), 1);
    if (++this.storedInPeriod * PERIODS_A_FILL > this.size) {
      this.period++;
      this.storedInPeriod = 0;
    }
    const slot = this.slotOf(keys, at);
    if (this.slots[slot + SLOT_PERIOD] === 0) this.size++;
    for (let word = 0; word < KEY_SIZE; word++) this.slots[slot + word] = keys[at + word];
    this.slots[slot + SLOT_NODE] = node;
    this.slots[slot + SLOT_PERIOD] = this.period;
  }

  evictHalf(): void {
    const counts = newInts(this.period + 1);
    for (let slot = 0; slot < this.slots.length; slot += SLOT_SIZE) counts[this.slots[slot + SLOT_PERIOD]]++;
    let oldest = this.period + 1;
    for (let kept = 0; oldest > 1 && 2 * (kept + counts[oldest - 1]) <= this.size; oldest--)
      kept += counts[oldest - 1];
    release(counts);
    this.rebuild(this.mask + 1, oldest);
    this.period -= oldest - 2;
  }

  /** The memory that the values of its nodes take, as the trace reckons it. */
  valueBytes(trace: Trace): f64 {
    let bytes: f64 = 0;
    for (let slot = 0; slot < this.slots.length; slot += SLOT_SIZE)
      if (this.hasNode(slot)) bytes += trace.valueBytesOf(this.slots[slot + SLOT_NODE]);
    return bytes;
  }

  carryOver(trace: Trace): void {
    for (let slot = 0; slot < this.slots.length; slot += SLOT_SIZE)
      if (this.hasNode(slot)) this.slots[slot + SLOT_NODE] = trace.carryOver(this.slots[slot + SLOT_NODE]);
  }

  private hasNode(slot: i32): boolean {
    return this.slots[slot + SLOT_PERIOD] !== 0 && this.slots[slot + SLOT_NODE] >= 0;
  }

  /** The slot that holds the fingerprint, or the empty one where it belongs. */
  private slotOf(keys: IntArray, at: i32): i32 {
    const slots = this.slots;
    let index = keys[at] & this.mask;
    while (slots[index * SLOT_SIZE + SLOT_PERIOD] !== 0) {
      const slot = index * SLOT_SIZE;
      const isSame =
        slots[slot] === keys[at] &&
        slots[slot + 1] === keys[at + 1] &&
        slots[slot + 2] === keys[at + 2] &&
        slots[slot + 3] === keys[at + 3];
      if (isSame) break;
      index = (index + 1) & this.mask;
    }
    return index * SLOT_SIZE;
  }

  /** Keeps the entries of period `oldest` and later, and numbers the periods from 1 again. */
  private rebuild(slotCount: i32, oldest: i32): void {
    const old = this.slots;
    this.slots = newInts(slotCount * SLOT_SIZE);
    this.mask = slotCount - 1;
    this.size = 0;
    for (let from = 0; from < old.length; from += SLOT_SIZE) {
      if (old[from + SLOT_PERIOD] < oldest) continue;
      const slot = this.slotOf(old, from);
      copyInts(old, from, this.slots, slot, SLOT_SIZE);
      this.slots[slot + SLOT_PERIOD] -= oldest - 1;
      this.size++;
    }
    release(old);
  }
}
