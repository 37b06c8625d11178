import { type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver-types';
import type { Finding, Severity } from '../model/finding';
import type { ModelDocument } from './document';

export interface LocatedDiagnostic {
  readonly uri: string;
  readonly diagnostic: Diagnostic;
}

export const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

export function toDiagnostic(document: ModelDocument, finding: Finding): LocatedDiagnostic {
  const { severity, code, message, span, related } = finding;
  const diagnostic: Diagnostic = {
    range: document.range(span),
    severity: SEVERITIES[severity],
    source: 'farkas',
    code,
    message,
    relatedInformation: related?.map((one) => ({ location: document.location(one.span), message: one.message })),
  };
  return { uri: document.uriOf(span), diagnostic };
}
