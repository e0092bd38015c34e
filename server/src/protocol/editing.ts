/** The editing commands, which any editor can run through `workspace/executeCommand` with one argument. */
import type { TextEdit } from 'vscode-languageserver-types';
import type { SourceSpan } from './pages';

export const EDITING_COMMAND_PREFIX = 'clausal.';

/** A client that sets this experimental capability has the `dimacs.*` commands that a CodeLens can call. */
export const LENS_COMMANDS_CAPABILITY = 'dimacsCommands';

export interface EditingCommands {
  /** What `insertConstraint` would add, in words. Rejects with the cause if it would refuse. */
  previewConstraint(params: { uri: string; text: string }): { message: string; isSuspicious: boolean };
  /** Inserts at the end of the section that holds the line, or of the file. Returns the line after. */
  insertConstraint(params: { uri: string; text: string; line?: number }): number;
  /** Replaces a line that was typed in names with its clauses. */
  convertLine(params: { uri: string; line: number }): null;
  /** Returns what it did, in words. */
  renumber(params: { uri: string }): string;
  /** Gives counters whose helper variables collide numbers of their own. */
  renumberHelpers(params: { uri: string }): null;
  /** Returns whether there was anything to fix. */
  fixAll(params: { uri: string }): boolean;
  /** A quick fix, for a client whose code actions can only be commands. */
  applyFix(params: { uri: string; version: number; edits: TextEdit[] }): null;
  plainCnf(params: { uri: string }): string;
  /** Clauses are numbered from 1. */
  findClause(params: { uri: string; number: number }): SourceSpan;
}
