import type { AttributeFact, FileInput, ItemFact, LanguageDefinition, ProjectFile } from '@weft-lang/model';
import { append } from '@weft-lang/model/multimap';

/** An item in a file of the project. */
export interface LocalItem {
  file: FileInput;
  fact: ItemFact;
  children: LocalItem[];
}

/** A project's own files, without what it imports. */
export function inputsOf(files: readonly ProjectFile[]): FileInput[] {
  return files.flatMap(({ path, text, facts, language, library, results }) =>
    library ? [] : { path, text, facts, language: language?.name, results },
  );
}

export function packageOf({ facts }: FileInput): string {
  return facts.package?.map(({ text }) => text).join('.') ?? '';
}

export function fullName({ file, fact }: LocalItem): string {
  return [packageOf(file), fact.name?.text].filter(Boolean).join('.');
}

export function itemsIn(file: FileInput, declarations = file.facts.declarations): LocalItem[] {
  return declarations.flatMap((fact) =>
    fact.form === 'item' ? { file, fact, children: itemsIn(file, fact.members ?? []) } : [],
  );
}

/** What the project declares apart from the import, which must not disturb it. */
export class Surroundings {
  readonly builtInKinds: Set<string>;
  /** Of everything but items and attributes. */
  readonly names = new Set<string>();
  readonly attributes = new Map<string, AttributeFact[]>();
  private readonly types = new Map<string, string>();
  private readonly parents = new Map<string, string | undefined>();

  constructor(
    files: FileInput[],
    /** The named items that are none of the delivery's. */
    readonly items: LocalItem[],
    languages: readonly LanguageDefinition[],
  ) {
    this.builtInKinds = new Set([
      'item',
      ...languages.flatMap(({ vocabulary }) => vocabulary.kinds.map(({ name }) => name)),
    ]);
    for (const { fact, text } of files.flatMap(({ facts, text }) =>
      facts.declarations.map((fact) => ({ fact, text })),
    )) {
      if (fact.form === 'attribute') {
        append(this.attributes, fact.name.text, fact);
        this.types.set(fact.name.text, text.slice(fact.type.start, fact.type.end));
      } else if (fact.form !== 'item' && 'name' in fact) this.names.add(fact.name.text);
      if (fact.form === 'kind') this.parents.set(fact.name.text, fact.extends?.at(-1)?.text);
    }
  }

  /** That of an attribute, as it is written. */
  typeOf(name: string): string | undefined {
    return this.types.get(name);
  }

  parentOf(kind: string): string | undefined {
    return this.parents.get(kind);
  }

  /** Whether the project declares an attribute of this name for one of these kinds. */
  declares(name: string, kinds: string[]): boolean {
    const reaches = ({ on }: AttributeFact): boolean =>
      on.length === 0 || on.some((path) => [...kinds, 'item'].includes(path.at(-1)!.text));
    return this.attributes.get(name)?.some(reaches) ?? false;
  }

  /** The kind at the top of those that a kind of the project extends. */
  baseOf(kind: string): string {
    return this.lineOf(kind).at(-1)!;
  }

  /** A kind and those that it extends. */
  lineOf(kind: string): string[] {
    const line = new Set([kind]);
    for (const each of line) line.add(this.parents.get(each) ?? each);
    return [...line];
  }
}
