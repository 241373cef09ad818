import {
  type AstNode,
  type Cancellation,
  DefaultDocumentValidator,
  type LangiumDocument,
  toDiagnosticSeverity,
  type ValidationOptions,
} from 'langium';
import type { WeftServices } from './services.js';

type Diagnostics = Awaited<ReturnType<DefaultDocumentValidator['validateDocument']>>;

/** Gives what `weft check` gives for the file, then what checks in Langium's registry find. */
export class ProjectDocumentValidator extends DefaultDocumentValidator {
  constructor(private readonly services: WeftServices) {
    super(services);
  }

  override async validateDocument(
    document: LangiumDocument<AstNode>,
    options: ValidationOptions = {},
    cancel?: Cancellation.CancellationToken,
  ): Promise<Diagnostics> {
    const { textDocument } = document;
    const own = this.services.shared.DocumentProject.diagnosticsOf(document).map(
      ({ code, severity, message, start, end }) => ({
        code,
        message,
        severity: toDiagnosticSeverity(severity),
        range: { start: textDocument.positionAt(start), end: textDocument.positionAt(end) },
        source: this.getSource(),
      }),
    );
    return [...own, ...(await this.validateAst(document.parseResult.value, options, cancel))];
  }
}
