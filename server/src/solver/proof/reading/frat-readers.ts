/**
 * FRAT (Baek, Carneiro and Heule, TACAS 2021) less its ids, hints and bookkeeping is DRAT. Its `o` steps restate
 * the formula, and are passed over: a proof is checked against the clauses of the file, not against its own.
 */
import { ADDITION, BinaryReader, DELETION } from './binary-reader';
import { END } from './step-reader';
import { TextReader } from './text-reader';

const codes = (letters: string): Uint8Array => new TextEncoder().encode(letters);
export const [ORIGINAL, IMPLIED] = codes('oi');
/** Original, final and renumbered clauses, hints, notes and comments. */
const BOOKKEEPING = codes('ofrltc');
/** After a step's letter, these make it one about an XOR or a cardinality constraint. */
const THEORIES = codes('xb');

export class TextFratReader extends TextReader {
  protected override findStep(): boolean {
    // Hints follow their step on its line.
    if (this.step > 0) this.skipHints();
    while (this.findWord()) {
      const letter = this.byte;
      if (!BOOKKEEPING.includes(letter) && letter !== ADDITION && letter !== DELETION && letter !== IMPLIED) {
        if (this.skipsLogLine()) continue;
        this.step++;
        this.reject('starts with no letter that FRAT has');
      }
      this.byte = this.readByte();
      this.skipSpaces();
      const isTheory = THEORIES.includes(this.byte);
      // A clause that follows from XOR constraints is still tried as a lemma, since some are.
      if (isTheory || letter === IMPLIED) this.noteUnsupported('XOR reasoning');
      this.isDeletion = letter === DELETION;
      if (!isTheory && !BOOKKEEPING.includes(letter)) return true;
      this.skipLine();
    }
    return false;
  }

  protected override readHead(): void {
    this.id = this.readNumber();
  }

  private skipHints(): void {
    this.skipSpaces();
    if (this.byte !== ADDITION && this.byte !== DELETION) this.skipLine();
  }
}

export class BinaryFratReader extends BinaryReader {
  protected override findStep(): boolean {
    while (super.findStep()) {
      if (!BOOKKEEPING.includes(this.marker)) return true;
      let byte = this.readByte();
      while (byte !== 0 && byte !== END) byte = this.readByte();
    }
    return false;
  }

  protected override readHead(): void {
    if (this.marker === IMPLIED) this.noteUnsupported('XOR reasoning');
    super.readHead();
    // The id, which has no sign.
    while (this.readByte() >= 0x80);
  }
}
