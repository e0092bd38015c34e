import { END, StepReader } from './step-reader';

export const ADDITION = 0x61;
export const DELETION = 0x64;

export class BinaryReader extends StepReader {
  protected marker = END;

  protected findStep(): boolean {
    this.marker = this.readByte();
    return this.marker !== END;
  }

  protected readHead(): void {
    if (this.marker !== ADDITION && this.marker !== DELETION) {
      this.reject(`starts with neither "a" nor "d", at byte ${this.bytesRead}`);
    }
    this.isDeletion = this.marker === DELETION;
    if (this.isLrat && !this.isDeletion) this.id = this.readNumber();
  }

  protected readNumber(): number {
    let byte = this.readByte();
    const isNegative = (byte & 1) === 1;
    let magnitude = (byte & 0x7f) >> 1;
    for (let scale = 64; byte >= 0x80; scale *= 128) {
      byte = this.readByte();
      magnitude += (byte & 0x7f) * scale;
    }
    if (byte === END) this.rejectCutOff();
    if (isNegative && magnitude === 0) this.reject('has the number -0');
    return isNegative ? -magnitude : magnitude;
  }
}
