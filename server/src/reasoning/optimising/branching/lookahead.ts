/**
 * The assignment of a branch-and-bound search, and the lower bound at its node. The bound comes from cores that unit
 * propagation finds (Li, Manyà and Planes, CP 2005). Once as many clauses of a core are false as it has paid for, the
 * rest propagate again, and a conflict merges it into a larger core (Li and others, AAAI 2025).
 *
 * Literals are slots, and clauses are numbered as in `Tables`.
 */
import { IntBuffer } from '../../../solver/int-buffer';
import { NO_CORE, type TreeListener } from './check-tree';
import { LocalCores } from './local-cores';
import { LONG, type Tables } from './tables';

const NONE = -1;
/** What `openLiteral` gives for a clause without a true or an open literal. */
const ALL_FALSE = 0;
/** Unlike weights can be split into ever smaller shares, for ever less gain. */
const MOST_WORK_A_BOUND = 500_000;

export class Lookahead {
  /** Visits to clauses so far. */
  work = 0;
  /** By slot: 1, -1 or 0. Slot 0 is always false, and fills short clauses. */
  readonly values: Int8Array;
  readonly trail: Int32Array;
  size = 0;
  /** What each soft clause has left after its shares in cores. Infinite for a hard one. */
  readonly residuals: Float64Array;
  /** The soft clauses that had one open literal and no true one, when the bound was last sought. */
  readonly units = new IntBuffer();
  private head = 0;
  private workLimit = 0;
  private readonly cores: LocalCores;
  /** By variable: the clause that implied it, and the core by which that had to hold. */
  private readonly reasons: Int32Array;
  private readonly reasonCores: Int32Array;
  private conflict = NONE;
  private conflictCore = NO_CORE;
  /** The soft clauses that the lookahead has made false. */
  private readonly broken = new IntBuffer();
  private readonly isBroken: Uint8Array;
  private readonly isAdmitted: Uint8Array;
  private readonly marks: Uint8Array;
  private readonly steps = new IntBuffer();

  constructor(
    private readonly tables: Tables,
    private readonly listener?: TreeListener,
  ) {
    const { variableCount, weights } = tables;
    this.values = new Int8Array(2 * variableCount + 2);
    this.values[0] = -1;
    this.trail = new Int32Array(variableCount);
    this.reasons = new Int32Array(variableCount + 1);
    this.reasonCores = new Int32Array(variableCount + 1);
    this.marks = new Uint8Array(variableCount + 1);
    this.residuals = weights.slice();
    this.isBroken = new Uint8Array(weights.length);
    this.isAdmitted = new Uint8Array(weights.length);
    this.cores = new LocalCores(weights.length);
  }

  assign(literal: number, reason = NONE, core = NO_CORE): void {
    this.values[literal] = 1;
    this.values[literal ^ 1] = -1;
    this.reasons[literal >> 1] = reason;
    this.reasonCores[literal >> 1] = core;
    this.trail[this.size++] = literal;
  }

  undoTo(size: number): void {
    const { values, trail } = this;
    for (let at = size; at < this.size; at++) values[trail[at]] = values[trail[at] ^ 1] = 0;
    this.size = this.head = size;
  }

  /** The clause's only literal that is not false, if that is open. Else ALL_FALSE, or NONE. */
  openLiteral(clause: number): number {
    const { slots, offsets } = this.tables;
    let open = ALL_FALSE;
    for (let at = offsets[clause]; at < offsets[clause + 1]; at++) {
      const value = this.values[slots[at]];
      if (value < 0) continue;
      if (value > 0 || open !== ALL_FALSE) return NONE;
      open = slots[at];
    }
    return open;
  }

  /** Makes the clause true for the rest of the subtree, if it has just one way left. */
  insistOn(clause: number): void {
    const literal = this.openLiteral(clause);
    if (literal <= ALL_FALSE) return;
    this.assign(literal, clause);
    this.listener?.imply(clause);
  }

  /** Propagates the hard clauses at the node. False on a conflict. */
  settle(): boolean {
    const from = this.size;
    const isPossible = this.propagate(false);
    this.forgetBroken();
    const { listener, trail, reasons } = this;
    if (!listener) return isPossible;
    for (let at = from; at < this.size; at++) listener.imply(reasons[trail[at] >> 1]);
    if (!isPossible) listener.refute(this.conflict);
    return isPossible;
  }

  /** What every model below this node pays for soft clauses. It looks no further once that reaches `enough`. */
  bound(enough: number): number {
    this.listener?.startBound();
    this.workLimit = this.work + MOST_WORK_A_BOUND;
    const paid = this.listUnits();
    const grouped = paid + this.groupRivals(enough - paid);
    return grouped + this.findCores(enough - grouped);
  }

  /** Returns the weight of the soft clauses that are false. */
  private listUnits(): number {
    const { weights, order } = this.tables;
    let paid = 0;
    this.cores.clear();
    this.units.size = 0;
    for (let index = 0; index < order.length; index++) {
      const clause = order[index];
      this.residuals[clause] = weights[clause];
      this.isAdmitted[clause] = 0;
      const literal = this.openLiteral(clause);
      if (literal === ALL_FALSE) paid += weights[clause];
      else if (literal !== NONE) this.units.push(clause);
    }
    this.work += order.length;
    return paid;
  }

  /** Each unit in turn joins the first core that it overfills by the hard clauses alone. On a graph, that colours it. */
  private groupRivals(enough: number): number {
    const { units, residuals, size } = this;
    let found = 0;
    for (let index = 0; index < units.size && found < enough && this.work < this.workLimit; index++) {
      const unit = units.items[index];
      this.assign(this.openLiteral(unit), unit);
      if (!this.propagate(false)) found += this.takeCore(size);
      while (residuals[unit] > 0 && found < enough && this.findOverfilled()) found += this.takeCore(size);
      this.isAdmitted[unit] = 1;
      this.forgetBroken();
      this.undoTo(size);
    }
    return found;
  }

  private findOverfilled(): boolean {
    const { broken, cores } = this;
    this.conflict = NONE;
    this.conflictCore = NO_CORE;
    cores.resetCounts();
    for (let index = 0; index < broken.size; index++) {
      const clause = broken.items[index];
      if (this.conflict === NONE && this.isAdmitted[clause] && this.residuals[clause] > 0)
        this.conflict = clause;
      for (let link = cores.firstLink(clause); link !== NONE; link = cores.nextLink(link)) {
        const core = cores.coreAt(link);
        if (cores.countFalse(core) >= 0 || (this.conflictCore !== NO_CORE && this.conflictCore <= core))
          continue;
        this.conflict = clause;
        this.conflictCore = core;
      }
    }
    this.work += broken.size;
    return this.conflict !== NONE;
  }

  /** Assumes the units one after another, and starts over after each core. */
  private findCores(enough: number): number {
    const { units, residuals, size } = this;
    let found = 0;
    this.cores.resetCounts();
    for (let index = 0, left = units.size; left > 0 && found < enough && this.work < this.workLimit; left--) {
      const unit = units.items[index];
      const literal = residuals[unit] > 0 ? this.openLiteral(unit) : NONE;
      if (literal > ALL_FALSE) this.assign(literal, unit);
      if (literal > ALL_FALSE && !this.propagate(true)) {
        found += this.takeCore(size);
        this.forgetBroken();
        this.cores.resetCounts();
        this.undoTo(size);
        left = units.size + 1;
      } else if (++index === units.size) index = 0;
      this.work++;
    }
    this.forgetBroken();
    this.undoTo(size);
    return found;
  }

  /** False on a conflict. Without `withSoft`, soft clauses imply nothing, and false ones are only listed. */
  private propagate(withSoft: boolean): boolean {
    const { values, trail } = this;
    const { starts, occurrences, firsts, seconds, hardCount } = this.tables;
    while (this.head < this.size) {
      const lost = trail[this.head++] ^ 1;
      const end = starts[lost + 1];
      this.work += 2 + end - starts[lost];
      for (let at = starts[lost]; at < end; at++) {
        const first = values[firsts[at]];
        if (first > 0) continue;
        let literal: number;
        if (seconds[at] === LONG) {
          literal = this.openLiteral(occurrences[at]);
          if (literal === NONE) continue;
        } else {
          const second = values[seconds[at]];
          if (second > 0 || (first | second) === 0) continue;
          literal = first === 0 ? firsts[at] : second === 0 ? seconds[at] : ALL_FALSE;
        }
        const clause = occurrences[at];
        if (literal === ALL_FALSE) {
          if (!this.noteFalse(clause, withSoft)) return false;
        } else if (clause < hardCount || (withSoft && this.residuals[clause] > 0))
          this.assign(literal, clause);
        else if (withSoft) this.implyByCore(literal, clause);
      }
    }
    return true;
  }

  private implyByCore(literal: number, clause: number): void {
    const { cores } = this;
    for (let link = cores.firstLink(clause); link !== NONE; link = cores.nextLink(link)) {
      if (cores.isFull(cores.coreAt(link))) return this.assign(literal, clause, cores.coreAt(link));
    }
  }

  /** Returns false if that is a conflict. */
  private noteFalse(clause: number, withSoft: boolean): boolean {
    const { cores } = this;
    this.conflict = clause;
    this.conflictCore = NO_CORE;
    if (clause < this.tables.hardCount || (withSoft && this.residuals[clause] > 0)) return false;
    if (this.isBroken[clause]) return true;
    this.isBroken[clause] = 1;
    this.broken.push(clause);
    if (!withSoft) return true;
    for (let link = cores.firstLink(clause); link !== NONE; link = cores.nextLink(link)) {
      this.conflictCore = cores.coreAt(link);
      const room = cores.countFalse(this.conflictCore);
      if (room < 0) return false;
      if (room === 0) this.unlock(this.conflictCore);
    }
    return true;
  }

  private unlock(core: number): void {
    const { cores } = this;
    const end = cores.endOf(core);
    for (let link = cores.startOf(core); link < end; link++) {
      const literal = this.openLiteral(cores.clauseAt(link));
      if (literal > ALL_FALSE) this.assign(literal, cores.clauseAt(link), core);
      this.work++;
    }
  }

  private forgetBroken(): void {
    const { broken } = this;
    while (broken.size > 0) this.isBroken[broken.items[--broken.size]] = 0;
  }

  /** Makes a core of what the conflict rests on, past the first `size` literals. Returns its share. */
  private takeCore(size: number): number {
    const { steps, trail, marks, residuals, cores } = this;
    steps.size = 0;
    this.cite(this.conflict, this.conflictCore);
    for (let at = this.size - 1; at >= size; at--) {
      const variable = trail[at] >> 1;
      if (marks[variable]) this.cite(this.reasons[variable], this.reasonCores[variable]);
    }
    for (let at = 0; at < this.size; at++) marks[trail[at] >> 1] = 0;
    this.listener?.addCore(steps.items, steps.size);
    const share = cores.add(steps, residuals);
    this.work += steps.size + ((2 * this.size - size) >> 1) + cores.newestSize;
    return share;
  }

  private cite(clause: number, core: number): void {
    const { cores } = this;
    this.steps.push(clause);
    this.steps.push(core);
    this.mark(clause);
    if (core === NO_CORE || !cores.cite(core)) return;
    const end = cores.endOf(core);
    for (let link = cores.startOf(core); link < end; link++) {
      if (this.isBroken[cores.clauseAt(link)]) this.mark(cores.clauseAt(link));
    }
  }

  private mark(clause: number): void {
    const { slots, offsets } = this.tables;
    for (let at = offsets[clause]; at < offsets[clause + 1]; at++) this.marks[slots[at] >> 1] = 1;
  }
}
