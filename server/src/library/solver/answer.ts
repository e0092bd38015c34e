import { firstUnsatisfied } from '../../solver/check-model';
import type { Session } from './state/session';
import type { SolverState } from './state/solver-state';

export type StopReason = 'time-limit' | 'conflict-limit' | 'aborted' | 'stopped';

export type SolveResult =
  /** One signed literal for each of the caller's variables, in order. It has been checked. */
  | { status: 'sat'; model: number[]; failedAssumptions?: undefined; reason?: undefined }
  /** The assumptions that clash, in the order given. If it is empty, the constraints alone do. */
  | { status: 'unsat'; failedAssumptions: number[]; model?: undefined; reason?: undefined }
  | { status: 'unknown'; reason: StopReason; model?: undefined; failedAssumptions?: undefined };

/** A model, kept apart from the kernel that found it and from the result that the caller may change. */
export class FoundModel {
  /** 1 or -1 at the index of each of the caller's variables. */
  readonly values: Int8Array;
  private readonly kernelValues: Int8Array;
  private readonly variables: Session['variables'];

  constructor(
    { kernel, variables }: Session,
    readonly assumptions: readonly number[],
    variableCount: number,
  ) {
    this.variables = variables;
    this.kernelValues = kernel.model();
    this.values = new Int8Array(variableCount + 1);
    for (let variable = 1; variable <= variableCount; variable++) {
      this.values[variable] = this.kernelValues[variables.toKernel(variable)];
    }
  }

  literals(): number[] {
    const { values } = this;
    const literals = new Array<number>(values.length - 1);
    for (let variable = 1; variable < values.length; variable++)
      literals[variable - 1] = values[variable] * variable;
    return literals;
  }

  /** Numbered on from the caller's variables. */
  helperLiterals(): number[] {
    const values = this.kernelValues.filter(
      (_, variable) => variable > 0 && this.variables.isHelper(variable),
    );
    return Array.from(values, (value, index) => value * (this.values.length + index));
  }

  satisfies({ store, variableCount }: SolverState): boolean {
    return variableCount === this.values.length - 1 && firstUnsatisfied(store.rows(), this.values) < 0;
  }
}
