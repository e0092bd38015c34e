/** What the adapter needs from the editor and the server. It imports neither, so tests can drive it alone. */
import type { DebugRequests, End } from '../../../../server/src/protocol/debugging';
import type { Ask } from '../../../../server/src/protocol/requests';
import type { OptionSettings } from '../../../../server/src/protocol/search';

export const DEBUG_TYPE = 'dimacs';

/** Literals by name or number: `"Rain -3"` or `["Rain", -3]`. */
export type Literals = string | (string | number)[];

export interface LaunchConfiguration {
  /** A URI, once the configuration has been resolved. */
  program: string;
  options?: OptionSettings;
  assumptions?: Literals;
  decisions?: Literals;
  stopOnEntry?: boolean;
}

/** One search of one version of a document. */
export interface Debuggee {
  ask: Ask<DebugRequests>;
  readonly name: string;
  /** As the protocol spells it: a path for a file, and a URI for anything else. */
  readonly path: string;
  /** As it was at the launch. */
  readonly text: string;
  readonly isEdited: boolean;
  showStop(): void;
  showRunning(): void;
  /** The editor is about to show a stop that a console command caused, and will take the focus to do so. */
  returnToConsole(): void;
  showEnd(end: End): void;
  close(): void;
}

/** Calls `onEdited` once, when the document first differs from the text that is being debugged. */
export type Launch = (configuration: LaunchConfiguration, onEdited: () => void) => Promise<Debuggee>;

/** An item of a list is one literal, so a name with spaces needs no quotes there. */
export function literalsAsText(literals: Literals = ''): string {
  if (!Array.isArray(literals)) return String(literals);
  const quote = (item: string): string =>
    /\s/.test(item) && !item.includes('"') ? item.replace(/^([-!~¬]?)(.*)$/s, '$1"$2"') : item;
  return literals.map((item) => quote(String(item).trim())).join(' ');
}
