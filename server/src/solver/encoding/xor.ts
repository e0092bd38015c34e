import { HelperKind, type ClauseSink } from './sink';

/** A piece of w literals takes 2^(w-1) clauses. */
const PIECE_WIDTH = 4;

/** An odd number of the literals is true. A long one is cut into a chain of short ones. */
export function encodeXor(sink: ClauseSink, literals: ArrayLike<number>): void {
  let piece: number[] = [];
  for (let index = 0; index < literals.length; index++) {
    if (piece.length === PIECE_WIDTH - 1 && literals.length - index > 2) {
      const parity = sink.newHelper(HelperKind.Parity, { from: 0, to: index }, 0);
      forbidEven(sink, [...piece, -parity]);
      piece = [parity];
    }
    piece.push(literals[index]);
  }
  forbidEven(sink, piece);
}

/** One clause against each way of making an even number of the literals true. */
export function forbidEven(sink: ClauseSink, literals: number[]): void {
  for (let trueBits = 0; trueBits < 1 << literals.length; trueBits++) {
    const isEven = literals.filter((_, bit) => (trueBits >> bit) & 1).length % 2 === 0;
    if (isEven) sink.addClause(literals.map((literal, bit) => ((trueBits >> bit) & 1 ? -literal : literal)));
  }
}
