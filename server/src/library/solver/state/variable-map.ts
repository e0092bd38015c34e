import { IntBuffer } from '../../../solver/int-buffer';

/**
 * The kernel numbers the caller's variables and the helpers in one sequence, as they come. This map keeps
 * the two apart, so that a helper never collides with a variable that the caller names later.
 */
export class VariableMap {
  private readonly inner = new IntBuffer();
  /** 0 for a helper. */
  private readonly outer = new IntBuffer();

  constructor() {
    this.inner.push(0);
    this.outer.push(0);
  }

  get ownCount(): number {
    return this.inner.size - 1;
  }

  get totalCount(): number {
    return this.outer.size - 1;
  }

  /** Whether all of the caller's variables came before the first helper, and so keep their numbers. */
  get isIdentity(): boolean {
    return this.inner.items[this.ownCount] === this.ownCount;
  }

  declare(count: number): void {
    for (let variable = this.inner.size; variable <= count; variable++) {
      this.inner.push(this.outer.size);
      this.outer.push(variable);
    }
  }

  newHelper(): number {
    this.outer.push(0);
    return this.totalCount;
  }

  toKernel(literal: number): number {
    return literal > 0 ? this.inner.items[literal] : -this.inner.items[-literal];
  }

  isHelper(kernelLiteral: number): boolean {
    return this.outer.items[Math.abs(kernelLiteral)] === 0;
  }

  /** A helper is shown by a number above all of the caller's variables. */
  fromKernel(literal: number): number {
    const variable = Math.abs(literal);
    return (
      Math.sign(literal) *
      (this.outer.items[variable] || this.ownCount + variable - this.ownCountBelow(variable))
    );
  }

  private ownCountBelow(kernelVariable: number): number {
    return this.inner.lastIndexAtMost(kernelVariable);
  }
}
