/** The Variables view. References 1 to 4 are the lists, and those above are the clauses of the frames. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { ListName, ListRow } from '../../../../server/src/protocol/debugging';
import type { Page, PageRange } from '../../../../server/src/protocol/pages';
import type { Debuggee } from './debuggee';

const LISTS: { name: ListName; title: string }[] = [
  { name: 'assignment', title: 'Assignment' },
  { name: 'learnt', title: 'Learnt clauses' },
  { name: 'activities', title: 'Activities' },
  { name: 'statistics', title: 'Statistics' },
];
const ASSIGNMENT = 1;

/** For a client that does not page. */
const MAX_ROWS = 10_000;

function pageOf(debuggee: Debuggee, reference: number, range: PageRange): Promise<Page<ListRow>> {
  if (reference <= LISTS.length) return debuggee.ask('list', { name: LISTS[reference - 1].name, ...range });
  return debuggee.ask('frameClause', { frame: reference - LISTS.length - 1, ...range });
}

export async function scopes(
  debuggee: Debuggee,
  { frameId }: DebugProtocol.ScopesArguments,
): Promise<DebugProtocol.ScopesResponse['body']> {
  const scopeOf = async (name: string, variablesReference: number): Promise<DebugProtocol.Scope> => {
    const { total } = await pageOf(debuggee, variablesReference, { from: 0, count: 0 });
    return { name, variablesReference, indexedVariables: total, expensive: false };
  };
  const [clause, ...lists] = await Promise.all([
    scopeOf('Clause', LISTS.length + frameId),
    ...LISTS.map(({ title }, index) => scopeOf(title, index + 1)),
  ]);
  return { scopes: clause.indexedVariables ? [...lists, clause] : lists };
}

export async function variables(
  debuggee: Debuggee,
  args: DebugProtocol.VariablesArguments,
): Promise<DebugProtocol.VariablesResponse['body']> {
  if (args.filter === 'named') return { variables: [] };
  const range = { from: args.start ?? 0, count: Math.min(args.count || Infinity, MAX_ROWS) };
  const { rows } = await pageOf(debuggee, args.variablesReference, range);
  return {
    variables: rows.map(({ name, value, variable }) => ({
      name,
      value,
      evaluateName: variable?.toString(),
      variablesReference: 0,
    })),
  };
}

/** Lets "Break on Value Change" work on a row of the assignment. */
export async function dataBreakpointInfo(
  debuggee: Debuggee,
  args: DebugProtocol.DataBreakpointInfoArguments,
): Promise<DebugProtocol.DataBreakpointInfoResponse['body']> {
  if (args.variablesReference !== ASSIGNMENT)
    return { dataId: null, description: 'Only a variable can be watched.' };
  // A name that several variables share is shown with its number after it.
  const byName = await debuggee.ask('describe', { text: args.name }).then(
    () => args.name,
    () => undefined,
  );
  const dataId = byName ?? /\((\d+)\)$/.exec(args.name)?.[1] ?? null;
  return { dataId, description: args.name, accessTypes: ['write'] };
}
