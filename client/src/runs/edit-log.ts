interface Position {
  line: number;
  character: number;
}

export interface TextChange {
  range: { start: Position; end: Position };
  text: string;
}

interface LineEdit {
  version: number;
  /** The lines whose text changed. Empty when whole lines were inserted. */
  first: number;
  last: number;
  shift: number;
}

/** Past this many edits the lines count as lost, which keeps memory and the cost of a keystroke flat. */
const MAX_EDITS = 500;

/** Follows lines through the edits of one document. */
export class EditLog {
  private edits: LineEdit[] = [];

  record(version: number, changes: readonly TextChange[]): void {
    for (const change of changes) {
      if (this.edits.length <= MAX_EDITS) this.edits.push(toLineEdit(version, change));
    }
  }

  forgetUpTo(version: number): void {
    this.edits = this.edits.filter((edit) => edit.version > version);
  }

  /** Undefined once an edit has touched the line. */
  follow(line: number): number | undefined {
    if (this.edits.length > MAX_EDITS) return undefined;
    let current = line;
    for (const { first, last, shift } of this.edits) {
      if (current > last) current += shift;
      else if (current >= first) return undefined;
    }
    return current;
  }
}

function toLineEdit(version: number, { range: { start, end }, text }: TextChange): LineEdit {
  const endsInLineBreak = text === '' ? start.character === 0 : text.endsWith('\n');
  const leavesLastLine = end.character === 0 && endsInLineBreak;
  const shift = text.split('\n').length - 1 - (end.line - start.line);
  return { version, first: start.line, last: leavesLastLine ? end.line - 1 : end.line, shift };
}
