/** CBMC's `c NAME 5 6 -7 FALSE ?`: one item for each bit, lowest first. A `?` is a bit without a literal. */
import type { BitVector } from '../formula';
import type { Comment } from '../scanning/state';

const BIT = /^(-?[1-9]\d*|TRUE|FALSE|\?)$/;
const CBMC_NAME = /::|#\d+$|^__CPROVER/;

function readBitVector({ text, line }: Comment, variableCount: number): BitVector | undefined {
  if (!/^\D\S*\s+(-?\d+|TRUE|FALSE|\?)(\s|$)|^(TRUE|FALSE)\s/.test(text)) return undefined;
  const words = text.split(/\s+/);
  const [name, ...items] = words.length === 2 && /^(TRUE|FALSE)$/.test(words[0]) ? words.reverse() : words;
  if (/^-?\d+[$:]?$/.test(name) || !items.every((item) => BIT.test(item))) return undefined;
  const bits = items.map((item) => (item === '?' ? null : /\d/.test(item) ? Number(item) : item === 'TRUE'));
  return bits.every((bit) => Math.abs(Number(bit)) <= Math.max(variableCount, 1))
    ? { name, bits, line }
    : undefined;
}

function isRun(bits: BitVector['bits']): boolean {
  return bits.length > 1 && bits.every((bit, index) => bit === Number(bits[0]) + index);
}

/** The comments that are bit vectors, if the file as a whole has them. */
export function findBitVectors(comments: Comment[], variableCount: number): BitVector[] {
  const vectors = comments
    .map((comment) => readBitVector(comment, variableCount))
    .filter((each) => each !== undefined);
  const wide = vectors.filter(({ bits }) => bits.length > 1);
  const hasConstant = ({ bits }: BitVector): boolean => bits.some((bit) => typeof bit === 'boolean');
  const runs = wide.filter(({ bits }) => isRun(bits));
  const isConvention =
    wide.some(hasConstant) ||
    vectors.some(({ name }) => CBMC_NAME.test(name)) ||
    (2 * runs.length > wide.length &&
      (runs.length > 1 || runs[0].bits.length > 3 || runs[0].bits.length === variableCount));
  return isConvention ? vectors : [];
}
