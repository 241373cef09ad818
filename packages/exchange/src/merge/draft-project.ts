import { type FileInput, Project, type ProjectFile } from '@weft-lang/model';
import { createFactReader, type Language, readExpression } from '@weft-lang/services';
import { WeftError } from '@weft-lang/workspace';

/** A project with the changes of a merge so far. The one that it starts from stays as it is. */
export class DraftProject {
  /** The new text of each file that has one, by its path from the root. */
  readonly texts = new Map<string, string>();
  private readonly read: ReturnType<typeof createFactReader>;
  private copy?: Project;

  constructor(
    readonly original: Project,
    private readonly languages: readonly Language[],
  ) {
    this.read = createFactReader(languages);
  }

  /** Its entities are good until the next `change`. */
  get project(): Project {
    return this.copy ?? this.original;
  }

  change(texts: Map<string, string>): void {
    if (texts.size === 0) return;
    if (!this.copy) {
      this.copy = new Project(this.original.languages, { readExpression });
      for (const file of this.original.files) this.copy.setFile(inputOf(file));
    }
    for (const input of this.finish(texts)) this.copy.setFile(input);
  }

  /** Takes the last changes, about which no question will be asked. */
  finish(texts: Map<string, string>): FileInput[] {
    return [...texts].map(([path, text]) => {
      const language = this.languages.find(({ extension }) => path.toLowerCase().endsWith(extension))!;
      const facts = this.read(language, text);
      const fault = facts.problems.find(({ code }) => code === 'syntax' || code === 'limit-exceeded');
      if (fault)
        throw new WeftError(
          `the partner's edits would leave an error in ${path}: ${fault.message}`,
          'Nothing was changed.',
        );
      this.texts.set(path, text);
      return { path, text, facts, language: language.name, imports: [...(this.original.file(path)?.imports ?? [])] };
    });
  }
}

function inputOf({ path, library, text, facts, language, imports, results }: ProjectFile): FileInput {
  return { path, library, text, facts, language: language?.name, imports: [...imports], results };
}
