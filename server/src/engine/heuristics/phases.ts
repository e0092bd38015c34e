/**
 * Phase saving and target phases: a variable is decided with the value that it last had or, in stable mode,
 * that it had on the longest conflict-free trail. So a restart does not lose the parts that were already
 * solved.
 *
 * Biere and Fleury, "Chasing Target Phases" (POS 2020).
 */
import { newBytes, resizeBytes, type ByteArray } from '../../portable/arrays';
import { Option, type Options } from '../options';
import type { Trail } from '../state/trail';
import { signOf, variableOf } from '../support/literals';

/** The sign to decide each variable with: 1, -1, or 0 for no opinion. */
export class Phases {
  saved: ByteArray = newBytes(0);
  /** From the longest conflict-free trail since the last rephasing. */
  target: ByteArray = newBytes(0);
  /** From the longest conflict-free trail since a rephasing last chose the best phases. */
  best: ByteArray = newBytes(0);
  forced: ByteArray = newBytes(0);
  targetSize: i32 = 0;
  bestSize: i32 = 0;
  hasPreferences: boolean = false;
  /** Off while an interlude makes assignments that say nothing about a model. */
  isSaving: boolean = true;

  constructor(private readonly options: Options) {}

  resize(capacity: i32): void {
    this.saved = resizeBytes(this.saved, capacity);
    this.target = resizeBytes(this.target, capacity);
    this.best = resizeBytes(this.best, capacity);
    this.forced = resizeBytes(this.forced, capacity);
  }

  initial(): i32 {
    return this.options.isOn(Option.InitialPhase) ? 1 : -1;
  }

  signFor(variable: i32, isStable: boolean): i32 {
    let sign = this.forced[variable];
    if (sign === 0 && isStable && this.options.isOn(Option.TargetPhases)) sign = this.target[variable];
    if (sign === 0) sign = this.saved[variable];
    return sign === 0 ? this.initial() : sign;
  }

  prefer(literal: i32, isForced: boolean): void {
    const variable = variableOf(literal);
    this.saved[variable] = signOf(literal);
    this.target[variable] = signOf(literal);
    this.forced[variable] = isForced ? signOf(literal) : 0;
    this.hasPreferences = true;
  }

  /** The first `size` literals of the trail have been propagated without a conflict. */
  noteConsistent(trail: Trail, size: i32): void {
    if (size > this.targetSize) {
      this.targetSize = size;
      copySigns(trail, size, this.target);
    }
    if (size > this.bestSize) {
      this.bestSize = size;
      copySigns(trail, size, this.best);
    }
  }

  /** Makes the next descent of the search follow the trail, in either mode. */
  aimAt(trail: Trail): void {
    this.dropTargets();
    copySigns(trail, trail.size, this.saved);
  }

  /** Sets every saved phase, and drops the targets. */
  fill(sign: i32): void {
    for (let variable = 0; variable < this.saved.length; variable++) this.saved[variable] = sign;
    this.dropTargets();
  }

  adoptBest(): void {
    for (let variable = 0; variable < this.saved.length; variable++) {
      if (this.best[variable] !== 0) this.saved[variable] = this.best[variable];
    }
    this.bestSize = 0;
    this.dropTargets();
  }

  dropTargets(): void {
    for (let variable = 0; variable < this.target.length; variable++) this.target[variable] = 0;
    this.targetSize = 0;
  }

  reset(): void {
    for (let variable = 0; variable < this.best.length; variable++) this.best[variable] = 0;
    this.bestSize = 0;
    this.fill(0);
  }
}

function copySigns(trail: Trail, size: i32, signs: ByteArray): void {
  const literals = trail.literals;
  for (let position = 0; position < size; position++) {
    signs[variableOf(literals[position])] = signOf(literals[position]);
  }
}
