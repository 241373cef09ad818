import type { Diagnostic } from '@weft-lang/model';
import {
  type AstNode,
  type AstNodeDescription,
  AstUtils,
  type Cancellation,
  DefaultDocumentBuilder,
  DefaultLinker,
  type DefaultReference,
  DefaultScopeComputation,
  EMPTY_SCOPE,
  type LangiumDocument,
  type LinkingError,
  MapScope,
  type ReferenceInfo,
  type Scope,
  type ScopeProvider,
} from 'langium';
import { isLinked } from '../parser/internals.js';
import type { WeftServices, WeftSharedServices } from './services.js';

const linkingCodes = new Set(['unresolved-reference', 'ambiguous-reference']);

/** Each document that Langium builds joins the project, before any is linked. */
export class ProjectScopeComputation extends DefaultScopeComputation {
  constructor(private readonly services: WeftServices) {
    super(services);
  }

  override collectExportedSymbols(
    document: LangiumDocument,
    cancel?: Cancellation.CancellationToken,
  ): Promise<AstNodeDescription[]> {
    this.services.shared.DocumentProject.setFile(document.uri, document.textDocument.getText());
    return super.collectExportedSymbols(document, cancel);
  }
}

export class ProjectDocumentBuilder extends DefaultDocumentBuilder {
  constructor(services: WeftSharedServices) {
    super(services);
    this.onUpdate((_changed, deleted) => deleted.forEach((uri) => services.DocumentProject.removeFile(uri)));
  }

  /** A new declaration anywhere can make a name ambiguous. The project knows what to compute again. */
  protected override shouldRelink(): boolean {
    return true;
  }
}

/** The scope of a reference holds what the project's resolver found for it, and nothing else. */
export class ProjectScopeProvider implements ScopeProvider {
  constructor(private readonly services: WeftServices) {}

  getScope({ container, reference }: ReferenceInfo): Scope {
    const project = this.services.shared.DocumentProject;
    const target = reference.$refNode && project.targetAt(AstUtils.getDocument(container), reference.$refNode.offset);
    const node = target && project.nodeOf(target);
    if (!node) return EMPTY_SCOPE;
    return new MapScope([
      this.services.workspace.AstNodeDescriptionProvider.createDescription(node, reference.$refText),
    ]);
  }
}

/** A name may be right and yet have no node, as `Mass` and `approved` have none. Then both `ref` and `error` are undefined. */
export class ProjectLinker extends DefaultLinker {
  constructor(private readonly services: WeftServices) {
    super(services);
  }

  protected override doLink(info: ReferenceInfo, document: LangiumDocument): void {
    if (this.hasOutcome(info)) super.doLink(info, document);
  }

  protected override resolveReference(
    reference: DefaultReference,
    container: AstNode,
    property: string,
  ): AstNode | undefined {
    const isSettled = isLinked(reference) || this.hasOutcome({ reference, container, property });
    return isSettled ? super.resolveReference(reference, container, property) : undefined;
  }

  protected override createLinkingError(info: ReferenceInfo, targetDescription?: AstNodeDescription): LinkingError {
    return {
      info,
      targetDescription,
      message: this.faultOf(info)?.message ?? `\`${info.reference.$refText}\` is not declared`,
    };
  }

  private hasOutcome(info: ReferenceInfo): boolean {
    return this.scopeProvider.getScope(info) !== EMPTY_SCOPE || this.faultOf(info) !== undefined;
  }

  private faultOf({ container, reference }: ReferenceInfo): Diagnostic | undefined {
    const project = this.services.shared.DocumentProject;
    const document = AstUtils.getDocument(container);
    const offset = reference.$refNode?.offset;
    if (offset === undefined || project.targetAt(document, offset)) return undefined;
    return project.diagnosticsOf(document).find(({ code, start }) => start === offset && linkingCodes.has(code));
  }
}
