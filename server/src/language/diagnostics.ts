import { DiagnosticSeverity, DiagnosticTag, type Diagnostic } from 'vscode-languageserver-types';
import type { Problem, ProblemCode, Severity } from '../dimacs/problem';
import type { ParsedDocument } from './document';

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  hint: DiagnosticSeverity.Hint,
};

/** Editors show these faded. */
const UNNECESSARY = new Set<ProblemCode>(['tautology', 'repeated-literal', 'repeated-clause']);

export function diagnose(document: ParsedDocument): Diagnostic[] {
  return document.parsed.problems.map(toDiagnostic);
}

export function toDiagnostic({ code, severity, message, range }: Problem): Diagnostic {
  const diagnostic = { source: 'clausal', code, severity: SEVERITIES[severity], message, range };
  return UNNECESSARY.has(code) ? { ...diagnostic, tags: [DiagnosticTag.Unnecessary] } : diagnostic;
}
