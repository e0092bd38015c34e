import { quoted } from '../../dimacs/text';

export interface Flag {
  /** What the help calls its value, such as `PATH`. A flag without one is a switch. */
  value?: string;
  help: string;
}

/** What each file in commands/ exports as `command`. Its summary is in the table of commands.ts. */
export interface Subcommand {
  /** As the help shows them: `FILE`, `FILE EVIDENCE`, `FILE...` or none. Their number is checked. */
  operands: string;
  /** By long name, without the dashes. `--help` is added to every subcommand. */
  flags: Record<string, Flag>;
  /** The last paragraph of the help: what is printed, and the exit codes. */
  notes: string;
  /** The fields beside `status` in the JSON of a run that is stopped while it reads. */
  undecidedJson?(invocation: Invocation): object;
  /** Resolves to the exit code. */
  run(invocation: Invocation): Promise<number>;
}

export const JSON_FLAG = { json: { help: 'Print one JSON value' } } satisfies Record<string, Flag>;

/** Ends the command with its message and exit code 1. */
export class Refused extends Error {
  override readonly name = 'Refused';
}

/** The operands and flags that a subcommand was given. */
export class Invocation {
  constructor(
    readonly operands: string[],
    private readonly values: Map<string, string[]>,
  ) {}

  has(flag: string): boolean {
    return this.values.has(flag);
  }

  /** Every value of a flag that may be repeated. */
  texts(flag: string): string[] {
    return this.values.get(flag) ?? [];
  }

  /** Of several, the last counts. */
  text(flag: string): string | undefined {
    return this.texts(flag).at(-1);
  }

  integer(flag: string, minimum = 0): number | undefined {
    return this.number(
      flag,
      `a whole number from ${minimum}`,
      (value) => Number.isSafeInteger(value) && value >= minimum,
    );
  }

  seconds(flag: string): number | undefined {
    return this.number(flag, 'a number of seconds, such as 10 or 0.5', Number.isFinite);
  }

  private number(flag: string, expected: string, isValid: (value: number) => boolean): number | undefined {
    const text = this.text(flag)?.trim();
    if (text === undefined) return undefined;
    if (/^(\d+\.?\d*|\.\d+)(e\d+)?$/i.test(text) && isValid(Number(text))) return Number(text);
    throw new Refused(`--${flag} takes ${expected}, not ${quoted(text)}.`);
  }
}
