import { DiagnosticSeverity, DiagnosticTag, type Diagnostic } from 'vscode-languageserver-types';
import type { Problem, ProblemCode, Severity } from '../dimacs/problem';
import type { Suspect } from '../reasoning/suspects/shared-helpers';
import type { ParsedDocument } from './document';
import { rangeOfConstraint } from './source/positions';

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  hint: DiagnosticSeverity.Hint,
};

/** Editors show these faded. */
const UNNECESSARY = new Set<ProblemCode>(['tautology', 'repeated-literal', 'repeated-clause']);

const MOST_COUNTERS_MARKED = 100;

export function diagnose(document: ParsedDocument, suspects: readonly Suspect[] = []): Diagnostic[] {
  return document.parsed.problems
    .map(toDiagnostic)
    .concat(suspects.flatMap((each) => marksOf(document, each)));
}

/** On the first clause of each counter that needs other numbers. Only the first mark tells the whole story. */
export function marksOf(
  { formula }: ParsedDocument,
  { kind, effect, sentences, moves }: Suspect,
): Diagnostic[] {
  return moves.slice(0, MOST_COUNTERS_MARKED).map(({ start }, index) => ({
    source: 'clausal',
    code: kind,
    severity:
      index > 0
        ? DiagnosticSeverity.Hint
        : effect === 'no-model'
          ? DiagnosticSeverity.Warning
          : DiagnosticSeverity.Information,
    message: index > 0 ? sentences[0] : sentences.join(' '),
    range: rangeOfConstraint(formula, start),
  }));
}

export function toDiagnostic({ code, severity, message, range }: Problem): Diagnostic {
  const diagnostic = { source: 'clausal', code, severity: SEVERITIES[severity], message, range };
  return UNNECESSARY.has(code) ? { ...diagnostic, tags: [DiagnosticTag.Unnecessary] } : diagnostic;
}
