/**
 * A certificate shows that a formula has no model by an argument over whole constraints, which may count and
 * add parities where a clausal proof would need exponentially many steps. docs/proofs.md gives the format.
 */

export const FORMAT = 'clausal-certificate';
export const VERSION = 1;

/** Steps cite the premises by their index, and the lemmas by theirs plus the number of premises. */
export interface Certificate {
  format: typeof FORMAT;
  version: typeof VERSION;
  premises: Premise[];
  lemmas: Lemma[];
  steps: Step[];
}

/** A constraint of the formula, cited by what it says and not by where it stands. A plain list is a clause. */
export type Premise =
  | number[]
  | { assume: number }
  | { xor: number[] }
  | { atLeast: number; of: number[]; weights?: number[] }
  | { atMost: number; of: number[]; weights?: number[] };

export type Lemma = CountLemma | ScaledLemma;

/** What some clauses imply about the number of true literals, while all of `when` are true. */
export type CountLemma = ({ atMost: number } | { parity: number }) & {
  of: number[];
  when: number[];
  /** Each stage is a variable, or 0, and then the premises that settle it. */
  stages: number[][];
};

/**
 * The inequality `scale`, with its bound multiplied by the literal `with`. That holds since each of its literals
 * forces that one, by a binary clause among `by`: where it is false, both sides are 0.
 */
export interface ScaledLemma {
  scale: number;
  with: number;
  by: number[];
}

/** The last step of each list is a contradiction, and no other is. */
export type Step =
  | { force: number; by: number }
  | { suppose: number; steps: Step[] }
  | { violate: number }
  | { add: number[]; times: number[] }
  /** A pair is two inequalities that together make an equation. */
  | { addParities: (number | [number, number])[] }
  /** Where there is no short argument: a DRAT proof, as text, for the plain CNF of all the premises. */
  | { drat: string };

/** The certificate is damaged, or its argument does not hold. */
export class CertificateError extends Error {
  override readonly name = 'CertificateError';
}

/** One item a line, so that the file can be read and compared. */
export function* writeCertificate(certificate: Certificate): Iterable<string> {
  yield `{"format": "${FORMAT}", "version": ${VERSION}`;
  for (const key of ['premises', 'lemmas', 'steps'] as const) {
    yield `,\n"${key}": [`;
    for (const [index, item] of certificate[key].entries())
      yield `${index > 0 ? ',' : ''}\n${JSON.stringify(item)}`;
    yield '\n]';
  }
  yield '}\n';
}
