/** The rows of results that are too long to send whole. */
import type { NamedLiteral, Status } from './run';

export interface PageRange {
  from: number;
  count: number;
}

export interface Page<Row> {
  total: number;
  rows: Row[];
}

export interface ModelFilter {
  /** Part of a name, in any case, or a variable's number. */
  text?: string;
  only?: 'true' | 'backbone' | 'implicant';
}

export interface ModelRow {
  variable: number;
  name?: string;
  /** Absent while the pins clash, when there is no model. */
  value?: boolean;
  pinned?: boolean;
  /** In the backbone. */
  isForced?: boolean;
  isInImplicant?: boolean;
  /** The share of the models in which it is true, once they are counted. */
  share?: number;
}

/** What a hover says of a variable. */
export type VariableInModel = Pick<ModelRow, 'value' | 'share'>;

export interface BitVectorRow {
  name: string;
  width: number;
  /** In decimal. */
  unsigned: string;
  signed: string;
}

export interface ListedModel {
  number: number;
  /** Its true variables by name, cut short when there are many. */
  text: string;
}

export interface ConstraintRow {
  kind: 'constraint';
  /** From 1. */
  number: number;
  line: number;
  /** As logic in names, such as `Sail ∧ Flag → Mast`. */
  text: string;
  /** Set if it stands for the clauses of an encoded constraint: `lines 8–28`, and those that are meant. */
  encoded?: { place: string; lines: number[] };
}

/** A comment heading, or a GCNF group. */
export interface HeadingRow {
  kind: 'heading';
  line: number;
  text: string;
}

export type CoreRow = ConstraintRow | HeadingRow;

/** A piece of a sentence. With a line, it is a link. */
export interface Phrase {
  text: string;
  line?: number;
  /** The text is a place in the generator, such as `roster.py:41`, and `line` is that of its heading. */
  isOrigin?: boolean;
}

export interface ExplanationRow {
  id: number;
  phrases: Phrase[];
  /** The lines that the step rests on. */
  lines: number[];
  /** Above 0 if it opens, as a case ("Suppose Rain ...") does: ask for its rows with `parent: id`. */
  childCount: number;
  startsOpen?: boolean;
  /** For a line of the file: what it says, to follow the phrases. */
  logic?: string;
}

/** The picture of a counting reason. `need` and `room` are the totals of the two sides. */
export interface Balance {
  demands: BalanceBlock[];
  limits: BalanceBlock[];
  need: number;
  room: number;
}

export interface BalanceBlock {
  label: string;
  amount: number;
  /** How many constraints of one size it stands for. */
  pieces: number;
  lines: number[];
}

export interface ExplanationGraph {
  nodes: {
    id: string;
    label: string;
    kind: 'constraint' | 'assumption' | 'step' | 'contradiction';
    lines: number[];
  }[];
  edges: { from: string; to: string }[];
}

export interface QueryRow {
  index: number;
  line: number;
  assumptions: NamedLiteral[];
  /** Absent until its turn has come. */
  status?: Status;
}

export type SourceSpan = [startLine: number, startColumn: number, endLine: number, endColumn: number];

/** More decorations than this would slow typing down. The panel lists the rest. */
export const MAX_MARKED_SPANS = 10_000;
