import { type Diagnostic, type Entity, Project, type ProjectFile } from '@weft-lang/model';
import { type AstNode, CstUtils, type LangiumDocument, type LangiumSharedCoreServices, URI, UriUtils } from 'langium';
import { createFactReader } from '../fact-reader.js';
import type { Language } from '../language.js';
import { readExpression } from '../read-expression.js';

/** Keeps a project in step with Langium's documents. A file's path in it is its URI. */
export class DocumentProject {
  readonly project: Project;
  private readonly read: ReturnType<typeof createFactReader>;
  private targets = new Map<ProjectFile, Map<number, Entity>>();
  private diagnosticsByFile: Map<string, Diagnostic[]> | undefined;

  constructor(
    private readonly languages: readonly Language[],
    private readonly services: LangiumSharedCoreServices,
  ) {
    this.project = new Project(languages, { readExpression });
    this.read = createFactReader(languages);
  }

  /** Adds or replaces a file without a document. One is made when a reference first leads into the file. */
  setFile(uri: URI, text: string): void {
    const path = uri.toString();
    if (this.project.file(path)?.text === text) return;
    const extension = UriUtils.extname(uri).toLowerCase();
    const language = this.languages.find((candidate) => candidate.extension === extension);
    if (!language) throw new Error(`None of the languages reads ${path}.`);
    this.project.setFile({ path, text, language: language.name, facts: this.read(language, text) });
    this.forget();
  }

  removeFile(uri: URI): void {
    this.project.removeFile(uri.toString());
    this.forget();
  }

  /** What the name at this offset stands for. */
  targetAt(document: LangiumDocument, offset: number): Entity | undefined {
    const file = this.fileOf(document);
    let targets = this.targets.get(file);
    if (!targets) {
      targets = new Map(this.project.references(file).map(({ name, target }) => [name.start, target]));
      this.targets.set(file, targets);
    }
    return targets.get(offset);
  }

  diagnosticsOf(document: LangiumDocument): readonly Diagnostic[] {
    const { path } = this.fileOf(document);
    if (!this.diagnosticsByFile) {
      const byFile = (this.diagnosticsByFile = new Map(
        this.project.files.map((file) => [file.path, [] as Diagnostic[]]),
      ));
      for (const diagnostic of this.project.diagnostics()) byFile.get(diagnostic.file)?.push(diagnostic);
    }
    return this.diagnosticsByFile.get(path) ?? [];
  }

  /** The node that declares an entity. What is built in has none, and neither has a package. */
  nodeOf(entity: Entity): AstNode | undefined {
    if (entity.file.builtIn || entity.form === 'package') return undefined;
    const documents = this.services.workspace.LangiumDocuments;
    const uri = URI.parse(entity.file.path);
    const document = documents.getDocument(uri) ?? documents.createDocument(uri, entity.file.text);
    const root = document.parseResult.value.$cstNode;
    const node = root && CstUtils.findLeafNodeAtOffset(root, entity.nameSpan.start)?.astNode;
    // An import without `as` goes by the last segment of its path.
    return node?.$type === 'Segment' ? node.$container?.$container : node;
  }

  private fileOf(document: LangiumDocument): ProjectFile {
    this.setFile(document.uri, document.textDocument.getText());
    return this.project.file(document.uri.toString())!;
  }

  private forget(): void {
    this.targets = new Map();
    this.diagnosticsByFile = undefined;
  }
}
