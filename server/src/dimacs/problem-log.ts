import { SEVERITIES, type Fix, type Problem, type ProblemCode, type Range } from './problem';
import { withCommas } from './text';

/** Keeps the first problems of each kind and counts the rest, since a generated file may hold millions. */
export class ProblemLog {
  private readonly kinds = new Map<ProblemCode, { kept: Problem[]; omitted: number }>();
  /** How many edits a fix that covers the whole file may hold. */
  readonly editLimit: number;

  constructor(private readonly limit: number) {
    this.editLimit = 1000 * limit;
  }

  get hasError(): boolean {
    return [...this.kinds.keys()].some((code) => SEVERITIES[code] === 'error');
  }

  kept(code: ProblemCode): Problem[] {
    return this.kinds.get(code)?.kept ?? [];
  }

  total(code: ProblemCode): number {
    return this.kept(code).length + (this.kinds.get(code)?.omitted ?? 0);
  }

  /** Counts a problem and returns true if its kind is full, which saves building its message and fixes. */
  omits(code: ProblemCode): boolean {
    const kind = this.kinds.get(code);
    if (!kind || kind.kept.length < this.limit) return false;
    kind.omitted++;
    return true;
  }

  report(code: ProblemCode, range: Range, message: string, ...fixes: Fix[]): void {
    if (this.omits(code)) return;
    const kind = this.kinds.get(code) ?? { kept: [], omitted: 0 };
    kind.kept.push({ code, severity: SEVERITIES[code], message, range, fixes });
    this.kinds.set(code, kind);
  }

  withdraw(code: ProblemCode): void {
    this.kinds.delete(code);
  }

  sorted(): Problem[] {
    const problems = [...this.kinds.values()].flatMap(({ kept, omitted }) =>
      kept.map((problem, index) => {
        if (omitted === 0 || index < kept.length - 1) return problem;
        const message = `${problem.message} ${withCommas(omitted)} more of this kind are not shown.`;
        return { ...problem, message, omitted };
      }),
    );
    return problems.sort(
      ({ range: { start: one } }, { range: { start: other } }) =>
        one.line - other.line || one.character - other.character,
    );
  }
}
