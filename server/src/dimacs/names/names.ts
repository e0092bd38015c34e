import type { BitVector, Names } from '../formula';
import { LIMITS } from '../limits';
import type { NameComment } from '../parse-result';
import type { Comment } from '../scanning/state';
import { findBitVectors } from './bit-vectors';
import { findNamings } from './conventions';
import type { Candidate } from './forms';
import { noNames } from './lookup';

export interface NamesFound {
  names: Names;
  nameComments: NameComment[];
  /** The comments that name nothing. */
  prose: Comment[];
}

/** A variable with several names goes by the first evident one. */
export function findNames(comments: Comment[], variableCount: number, headerLine?: number): NamesFound {
  const names = noNames();
  const vectors = findBitVectors(comments, variableCount);
  const isSingle = ({ bits }: BitVector): boolean => bits.length === 1 && typeof bits[0] === 'number';
  names.bitVectors = vectors.filter((vector) => !isSingle(vector));
  const vectorLines = new Set(names.bitVectors.map(({ line }) => line));
  const others = vectorLines.size > 0 ? comments.filter(({ line }) => !vectorLines.has(line)) : comments;
  const found = findNamings(others, variableCount, vectors.length > 0, headerLine);
  const namings = found.filter((naming): naming is Candidate<Comment> => !!naming?.name);
  for (const naming of namings)
    if (naming.isEvident && naming.literal > 0) give(names, naming.literal, naming.name, naming.comment.line);
  for (const isPositive of [true, false]) {
    for (const { isEvident, literal, name, comment } of namings)
      if (isPositive ? !isEvident && literal > 0 : literal < 0) give(names, literal, name, comment.line);
    for (const vector of names.bitVectors) nameBits(names, vector, isPositive);
  }
  for (const { form, literal, name } of namings)
    if (form === 'marked' && names.byVariable.get(literal) !== name)
      (names.aliases ??= new Map()).set(name, literal);
  return { names, nameComments: namings.map(locate), prose: others.filter((_, index) => !found[index]) };
}

/** What a negative literal stands for is false when its variable is true, and the variable's name says so. */
function give(names: Names, literal: number, name: string, line: number): void {
  const variable = Math.abs(literal);
  if (names.byVariable.has(variable) || names.byVariable.size >= LIMITS.comments) return;
  names.byVariable.set(variable, literal > 0 ? name : `¬${name}`);
  names.lines.set(variable, line);
}

function nameBits(names: Names, { name, bits, line }: BitVector, isPositive: boolean): void {
  bits.forEach((bit, index) => {
    if (typeof bit === 'number' && bit > 0 === isPositive) give(names, bit, `${name}[${index}]`, line);
  });
}

function locate({
  literal,
  numberStart,
  numberEnd,
  nameStart,
  nameEnd,
  comment: { line, column },
}: Candidate<Comment>): NameComment {
  return {
    variable: Math.abs(literal),
    line,
    numberStart: column + numberStart,
    numberEnd: column + numberEnd,
    nameStart: column + nameStart,
    nameEnd: column + nameEnd,
  };
}
