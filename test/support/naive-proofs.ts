/** DRAT by its definition, with no data structure: the truth that the real checker is tested against. */
import fc from 'fast-check';

export interface Step {
  literals: number[];
  isDeletion?: boolean;
}

/** The literals that propagation makes true, or undefined on a conflict. */
export function propagate(clauses: number[][], assumed: number[]): Set<number> | undefined {
  const trueLiterals = new Set(assumed);
  if (assumed.some((literal) => trueLiterals.has(-literal))) return undefined;
  for (let size = -1; size !== trueLiterals.size;) {
    size = trueLiterals.size;
    for (const clause of clauses) {
      const open = clause.filter((literal) => !trueLiterals.has(-literal));
      if (open.length === 0) return undefined;
      if (open.every((literal) => literal === open[0])) trueLiterals.add(open[0]);
    }
  }
  return trueLiterals;
}

export function isRup(clauses: number[][], lemma: number[]) {
  const negated = lemma.map((literal) => -literal);
  return propagate(clauses, negated) === undefined;
}

export function isRat(clauses: number[][], lemma: number[]) {
  const resolvent = (clause: number[]) => [...lemma, ...clause.filter((literal) => literal !== -lemma[0])];
  const candidates = clauses.filter((clause) => clause.includes(-lemma[0]));
  return lemma.length > 0 && candidates.every((clause) => isRup(clauses, resolvent(clause)));
}

export function isSatisfiable(clauses: number[][], assumed: number[] = []): boolean {
  const forced = propagate(clauses, assumed);
  if (!forced) return false;
  const free = clauses.flat().find((literal) => !forced.has(literal) && !forced.has(-literal));
  return !free || isSatisfiable(clauses, [...forced, free]) || isSatisfiable(clauses, [...forced, -free]);
}

/** A refutation by splitting, which deletes each lemma once it is subsumed. */
export function refute(clauses: number[][], assumed: number[] = []): Step[] {
  const lemma = { literals: assumed.map((literal) => -literal) };
  const forced = propagate(clauses, assumed);
  if (!forced) return [lemma];
  const free = clauses.flat().findLast((literal) => !forced.has(literal) && !forced.has(-literal));
  if (!free) throw new Error('The clauses are satisfiable.');
  const branches = [free, -free].map((literal) => [...assumed, literal]);
  const deletions = branches.map((branch) => ({ literals: branch.map((each) => -each), isDeletion: true }));
  return [...branches.flatMap((branch) => refute(clauses, branch)), lemma, ...deletions];
}

/** Applies the candidates that are valid: RUP or RAT additions, and deletions that can free no root literal. */
export function applyValid(input: number[][], candidates: (number[] | number)[]) {
  const clauses = [...input];
  const steps: Step[] = [];
  for (const candidate of candidates) {
    const forced = propagate(clauses, []);
    if (!forced) break;
    if (typeof candidate === 'number') {
      const rest = clauses.toSpliced(candidate % clauses.length, 1);
      const literals = clauses[candidate % clauses.length];
      if (literals.some((literal) => forced.has(literal)) || isSatisfiable(rest)) continue;
      steps.push({ literals: literals.toReversed(), isDeletion: true });
      clauses.splice(candidate % clauses.length, 1);
    } else if (isRup(clauses, candidate) || isRat(clauses, candidate)) {
      steps.push({ literals: candidate });
      clauses.push(candidate);
    }
  }
  return { clauses, steps };
}

export function dratText(steps: Step[]) {
  const lines = steps.map(({ literals, isDeletion }) => [...(isDeletion ? ['d'] : []), ...literals, '0\n']);
  return lines.map((words) => words.join(' ')).join('');
}

export function dratBinary(steps: Step[]) {
  const groups = (code: number): number[] =>
    code < 128 ? [code] : [128 + (code % 128), ...groups(Math.floor(code / 128))];
  const encode = (literal: number) => groups(literal < 0 ? 1 - 2 * literal : 2 * literal);
  const bytesOf = (step: Step) => [step.isDeletion ? 0x64 : 0x61, ...step.literals.flatMap(encode), 0];
  return Uint8Array.from(steps.flatMap(bytesOf));
}

export function anyClause(variables: number, minLength: number, maxLength: number) {
  const literal = fc.integer({ min: -variables, max: variables - 1 }).map((n) => (n < 0 ? n : n + 1));
  return fc.array(fc.noBias(literal), { minLength, maxLength });
}

/** Random clauses over 7 variables, with repeats and tautologies; about half are unsatisfiable. */
export const anyClauses = fc.noBias(
  fc.array(fc.oneof({ arbitrary: anyClause(7, 3, 4), weight: 12 }, anyClause(7, 2, 2)), {
    minLength: 30,
    maxLength: 70,
  }),
);
