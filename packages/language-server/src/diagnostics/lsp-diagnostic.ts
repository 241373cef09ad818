import type { Diagnostic, Location } from '@weft-lang/model';
import { type Diagnostic as LspDiagnostic, DiagnosticSeverity, type Range } from 'vscode-languageserver';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

/** @param uriOf Finds the file of a related place, for a client that shows those. */
export function lspDiagnostic(diagnostic: Diagnostic, uriOf?: (path: string) => string | undefined): LspDiagnostic {
  const { code, severity, message, hint, related } = diagnostic;
  const relatedInformation = related?.flatMap((other) => {
    const uri = uriOf?.(other.file);
    return uri ? { location: { uri, range: rangeAt(other) }, message: other.message } : [];
  });
  return {
    range: rangeAt(diagnostic),
    severity: SEVERITIES[severity],
    source: 'weft',
    code,
    message: hint ? `${message}\n${hint}` : message,
    ...(relatedInformation?.length && { relatedInformation }),
  };
}

function rangeAt({ line, column, endLine, endColumn }: Location): Range {
  return { start: { line: line - 1, character: column - 1 }, end: { line: endLine - 1, character: endColumn - 1 } };
}
