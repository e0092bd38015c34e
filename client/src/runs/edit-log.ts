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

/** Older edits are forgotten, which keeps memory and the cost of a keystroke flat. */
const MAX_EDITS = 500;

/** Follows lines through the edits of one document. */
export class EditLog {
  private readonly edits: LineEdit[] = [];
  private forgottenVersion = -Infinity;

  record(version: number, changes: readonly TextChange[]): void {
    for (const change of changes) this.edits.push(toLineEdit(version, change));
    const forgotten = this.edits.splice(0, this.edits.length - MAX_EDITS);
    this.forgottenVersion = forgotten.at(-1)?.version ?? this.forgottenVersion;
  }

  /** Where a line of that version stands now. Undefined once an edit has touched it. */
  follow(line: number, since: number): number | undefined {
    if (since < this.forgottenVersion) return undefined;
    let current = line;
    for (const { version, first, last, shift } of this.edits) {
      if (version <= since) continue;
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
