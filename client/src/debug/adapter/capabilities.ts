import type { DebugProtocol } from '@vscode/debugprotocol';
import type { BreakEvent } from '../../../../server/src/protocol/debugging';

const EVENT_LABELS: Record<BreakEvent, string> = {
  conflict: 'Any conflict',
  learn: 'Any learnt clause',
  restart: 'Any restart',
};

export const CAPABILITIES: DebugProtocol.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsStepBack: true,
  supportsRestartRequest: true,
  supportsDelayedStackTraceLoading: true,
  supportsEvaluateForHovers: true,
  supportsFunctionBreakpoints: true,
  supportsDataBreakpoints: true,
  supportsHitConditionalBreakpoints: true,
  supportsExceptionFilterOptions: true,
  // The protocol has no hit count for these, so their condition is one.
  exceptionBreakpointFilters: Object.entries(EVENT_LABELS).map(([filter, label]) => ({
    filter,
    label,
    supportsCondition: true,
    conditionDescription: 'Hit count, such as 5, >= 5 or % 5',
  })),
};
