/** The protocol's four kinds of breakpoint. Each function answers the request of its name. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import type {
  BreakEvent,
  BreakpointGroup,
  BreakpointRequest,
  BreakpointStatus,
} from '../../../../server/src/protocol/debugging';
import type { Debuggee } from './debuggee';

type Answer = Promise<{ breakpoints: DebugProtocol.Breakpoint[] }>;

export async function setBreakpoints(
  debuggee: Debuggee,
  args: DebugProtocol.SetBreakpointsArguments,
): Answer {
  const { source, breakpoints = [] } = args;
  const refuseAll = (message: string): Awaited<Answer> => ({
    breakpoints: breakpoints.map(() => ({ verified: false, message })),
  });
  if (!isSamePath(source.path ?? '', debuggee.path)) return refuseAll('This file is not being debugged.');
  // The new lines may be those of other clauses.
  const known = debuggee.isEdited ? [] : breakpoints;
  const requests = known.map(({ line, hitCondition }) => ({ target: line - 1, hitCondition }));
  const statuses = await debuggee.ask('setLineBreakpoints', { requests });
  if (debuggee.isEdited) return refuseAll('The file has changed. Restart to debug the new text.');
  return { breakpoints: statuses.map(toBreakpoint) };
}

export function setFunctionBreakpoints(
  debuggee: Debuggee,
  args: DebugProtocol.SetFunctionBreakpointsArguments,
): Answer {
  const requests = args.breakpoints.map(({ name, hitCondition }) => onVariable(name, hitCondition));
  return replaceGroup(debuggee, 'functions', requests);
}

export function setDataBreakpoints(
  debuggee: Debuggee,
  args: DebugProtocol.SetDataBreakpointsArguments,
): Answer {
  const requests = args.breakpoints.map(({ dataId, hitCondition }) => onVariable(dataId, hitCondition));
  return replaceGroup(debuggee, 'data', requests);
}

export function setExceptionBreakpoints(
  debuggee: Debuggee,
  args: DebugProtocol.SetExceptionBreakpointsArguments,
): Answer {
  const requests = [
    ...args.filters.map((filter) => onEvent(filter)),
    ...(args.filterOptions ?? []).map(({ filterId, condition }) => onEvent(filterId, condition)),
  ];
  return replaceGroup(debuggee, 'events', requests);
}

function onVariable(text: string, hitCondition?: string): BreakpointRequest {
  return { target: { kind: 'variable', text }, hitCondition };
}

function onEvent(filter: string, hitCondition?: string): BreakpointRequest {
  return { target: { kind: 'event', event: filter as BreakEvent }, hitCondition };
}

async function replaceGroup(
  debuggee: Debuggee,
  group: BreakpointGroup,
  requests: BreakpointRequest[],
): Answer {
  return { breakpoints: (await debuggee.ask('setBreakpoints', { group, requests })).map(toBreakpoint) };
}

function toBreakpoint({ line, ...status }: BreakpointStatus): DebugProtocol.Breakpoint {
  return line === undefined ? status : { ...status, line: line + 1 };
}

/** On Windows, VS Code spells a drive letter in either case. */
function isSamePath(one: string, other: string): boolean {
  const normalize = (path: string): string => path.replace(/^[A-Z]:/, (drive) => drive.toLowerCase());
  return normalize(one) === normalize(other);
}
