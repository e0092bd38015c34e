import { ConstraintKind, isWeightedKind, type Formula } from '../../../dimacs/formula';
import type { Constraints } from '../../../solver/check-model';
import { IntBuffer } from '../../../solver/int-buffer';

export type ConstraintType =
  'clause' | 'xor' | 'at-most' | 'at-least' | 'exactly' | 'weighted-at-most' | 'weighted-at-least';

/** A constraint as it was added. */
export interface Constraint {
  id: number;
  type: ConstraintType;
  literals: number[];
  /** For the two weighted types, in the order of the literals. */
  weights?: number[];
  /** For all types but a clause and an XOR. */
  bound?: number;
  removable: boolean;
}

/** "Exactly" takes two rows with one id. */
const ROW_KINDS: Record<ConstraintType, ConstraintKind[]> = {
  clause: [ConstraintKind.Clause],
  xor: [ConstraintKind.Xor],
  'at-most': [ConstraintKind.AtMost],
  'at-least': [ConstraintKind.AtLeast],
  exactly: [ConstraintKind.AtMost, ConstraintKind.AtLeast],
  'weighted-at-most': [ConstraintKind.WeightedAtMost],
  'weighted-at-least': [ConstraintKind.WeightedAtLeast],
};
export const TYPE_OF_KIND: readonly ConstraintType[] = [
  'clause',
  'xor',
  'at-most',
  'at-least',
  'weighted-at-most',
  'weighted-at-least',
];
const REMOVED = 0;
const TOLERATED_WASTE = 100_000;
const MAX_BOUND = 2 ** 31 - 1;

/** The same items, with room for `length` of them. */
function withRoom(items: Float64Array, length: number): Float64Array {
  if (length <= items.length) return items;
  const larger = new Float64Array(Math.max(length, 2 * items.length));
  larger.set(items);
  return larger;
}

/** The caller's constraints in flat rows: what models are checked against, and what a new kernel is given. */
export class ConstraintStore {
  /** The first row of each constraint that can be removed, by id. */
  private readonly removableRows = new Map<number, number>();
  private readonly literals = new IntBuffer();
  private readonly offsets = new IntBuffer();
  private readonly kinds = new IntBuffer();
  private readonly bounds = new IntBuffer();
  private readonly ids = new IntBuffer();
  private readonly witnesses = new IntBuffer();
  /** As in `Formula`, but they may end after the last weighted row. */
  private weights: Float64Array = new Float64Array(0);
  private weightBounds: Float64Array = new Float64Array(0);
  /** Ids are never used twice, so that a stale one is always noticed. */
  lastId = 0;
  count = 0;
  /** The literals and rows that removed constraints still take. */
  private waste = 0;

  constructor() {
    this.offsets.push(0);
  }

  get rowCount(): number {
    return this.ids.size;
  }

  get isWasteful(): boolean {
    return this.waste > Math.max(TOLERATED_WASTE, (this.literals.size + this.rowCount) / 2);
  }

  add(
    type: ConstraintType,
    literals: ArrayLike<number>,
    bound: number,
    isRemovable: boolean,
    weights?: ArrayLike<number>,
  ): number {
    const id = ++this.lastId;
    if (isRemovable) this.removableRows.set(id, this.rowCount);
    for (const kind of ROW_KINDS[type]) this.addRow(id, kind, literals, bound, weights);
    this.count++;
    return id;
  }

  /** Adds all of a formula's constraints for good, in one copy. */
  addAll({ literals, offsets, kinds, bounds, weights, weightBounds, constraintCount }: Formula): number[] {
    if (weights && weightBounds) this.setWeights(weights, weightBounds);
    const start = this.literals.size;
    this.literals.padTo(start + offsets[constraintCount]);
    this.literals.items.set(literals.subarray(0, offsets[constraintCount]), start);
    const [firstRow, ids] = [this.rowCount, new Array<number>(constraintCount)];
    for (const column of [this.kinds, this.bounds, this.ids]) column.padTo(firstRow + constraintCount);
    this.offsets.padTo(firstRow + constraintCount + 1);
    for (let index = 0, row = firstRow; index < constraintCount; index++, row++) {
      this.offsets.items[row + 1] = start + offsets[index + 1];
      this.kinds.items[row] = kinds?.[index] ?? ConstraintKind.Clause;
      this.bounds.items[row] = bounds?.[index] ?? 0;
      this.ids.items[row] = ids[index] = ++this.lastId;
    }
    this.count += constraintCount;
    return ids;
  }

  /** The first row from this one on that is not a clause that stays for good. */
  endOfPlainClauses(row: number): number {
    const hasRemovable = this.removableRows.size > 0;
    while (
      row < this.rowCount &&
      this.kindAt(row) === ConstraintKind.Clause &&
      !(hasRemovable && this.isRemovable(this.idAt(row)))
    )
      row++;
    return row;
  }

  has(id: number): boolean {
    return id !== REMOVED && this.ids.view().includes(id);
  }

  isRemovable(id: number): boolean {
    return this.removableRows.has(id);
  }

  /** The rows stay until `compacted`, as "at least 0", which always holds. */
  remove(id: number): void {
    for (let row = this.removableRows.get(id) ?? this.rowCount; this.idAt(row) === id; row++) {
      this.ids.items[row] = REMOVED;
      this.kinds.items[row] = ConstraintKind.AtLeast;
      this.bounds.items[row] = 0;
      this.waste += this.literalsAt(row).length + 1;
    }
    this.removableRows.delete(id);
    this.count--;
  }

  /** 0 for the row of a removed constraint. */
  idAt(row: number): number {
    return row < this.rowCount ? this.ids.items[row] : REMOVED;
  }

  kindAt(row: number): ConstraintKind {
    return this.kinds.items[row];
  }

  boundAt(row: number): number {
    return isWeightedKind(this.kindAt(row)) ? this.weightBounds[row] : this.bounds.items[row];
  }

  weightsAt(row: number): Float64Array | undefined {
    if (!isWeightedKind(this.kindAt(row))) return undefined;
    return this.weights.subarray(this.offsets.items[row], this.offsets.items[row + 1]);
  }

  literalsAt(row: number): Int32Array {
    return this.literals.items.subarray(this.offsets.items[row], this.offsets.items[row + 1]);
  }

  rows(): Constraints {
    const { literals, offsets, kinds, bounds, witnesses } = this;
    witnesses.padTo(this.rowCount);
    return {
      literals: literals.view(),
      offsets: offsets.view(),
      kinds: kinds.view(),
      bounds: bounds.view(),
      weights: this.weights,
      weightBounds: this.weightBounds,
      witnesses: witnesses.view(),
      constraintCount: this.rowCount,
    };
  }

  list(): Constraint[] {
    const constraints: Constraint[] = [];
    for (let row = 0; row < this.rowCount; row++) {
      const id = this.idAt(row);
      if (id === REMOVED || id === constraints.at(-1)?.id) continue;
      const type = this.idAt(row + 1) === id ? 'exactly' : TYPE_OF_KIND[this.kindAt(row)];
      const bound = type === 'clause' || type === 'xor' ? {} : { bound: this.boundAt(row) };
      const weights = this.weightsAt(row);
      constraints.push({
        id,
        type,
        literals: Array.from(this.literalsAt(row)),
        ...(weights && { weights: Array.from(weights) }),
        ...bound,
        removable: this.isRemovable(id),
      });
    }
    return constraints;
  }

  /** A store with the same constraints and ids, in rows with no gaps. */
  compacted(): ConstraintStore {
    const store = Object.assign(new ConstraintStore(), { lastId: this.lastId, count: this.count });
    for (let row = 0; row < this.rowCount; row++) {
      const id = this.idAt(row);
      if (this.removableRows.get(id) === row) store.removableRows.set(id, store.rowCount);
      if (id !== REMOVED)
        store.addRow(id, this.kindAt(row), this.literalsAt(row), this.boundAt(row), this.weightsAt(row));
    }
    return store;
  }

  private addRow(
    id: number,
    kind: ConstraintKind,
    literals: ArrayLike<number>,
    bound: number,
    weights?: ArrayLike<number>,
  ): void {
    if (weights) this.setWeights(weights, [bound]);
    this.literals.append(literals);
    this.offsets.push(this.literals.size);
    this.kinds.push(kind);
    this.bounds.push(weights ? 0 : Math.max(-MAX_BOUND, Math.min(bound, MAX_BOUND)));
    this.ids.push(id);
  }

  /** For the rows that are about to be added. */
  private setWeights(weights: ArrayLike<number>, bounds: ArrayLike<number>): void {
    this.weights = withRoom(this.weights, this.literals.size + weights.length);
    this.weights.set(weights, this.literals.size);
    this.weightBounds = withRoom(this.weightBounds, this.rowCount + bounds.length);
    this.weightBounds.set(bounds, this.rowCount);
  }
}
