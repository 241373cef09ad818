import { type FileInput, type Name, Project } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { type Language, readExpression } from '@weft-lang/services';
import { fullName, itemsIn, type LocalItem, packageOf } from '../delivery/surroundings.js';
import { allOf } from '../tree.js';

export const isQualified = (file: FileInput, { start }: Name): boolean => /\.\s*$/.test(before(file, start));

const before = ({ text }: FileInput, offset: number): string => text.slice(Math.max(0, offset - 200), offset);

/** Which items the names in these files stand for. Two packages may use one ID, so the text of a name does not tell. */
export class Meanings {
  private byId?: Map<string, LocalItem[]>;
  private project?: Project;
  private readonly resolved = new Map<FileInput, Map<number, unknown>>();

  constructor(
    private readonly files: FileInput[],
    private readonly languages: readonly Language[],
  ) {}

  withId(id: string): LocalItem[] {
    this.byId ??= groupBy(
      this.files.flatMap((file) => allOf(itemsIn(file))).filter(({ fact }) => fact.name),
      ({ fact }) => fact.name!.text,
    );
    return this.byId.get(id) ?? [];
  }

  /** Several, if the name is ambiguous. */
  of(file: FileInput, name: Name): LocalItem[] {
    const holders = this.withId(name.text);
    if (holders.length === 0 || (holders.length === 1 && !isQualified(file, name))) return holders;
    const target = this.targetsIn(file).get(name.start);
    if (target) return holders.filter(({ fact }) => fact === target);

    // A name at a place with an error has no target.
    if (isQualified(file, name))
      return holders.filter((item) => packageOf(item.file) && before(file, name.end).endsWith(fullName(item)));
    const near = holders.filter((item) => packageOf(item.file) === packageOf(file));
    return near.length > 0 ? near : holders;
  }

  private targetsIn(file: FileInput): Map<number, unknown> {
    if (!this.project) {
      this.project = new Project(this.languages, { readExpression });
      for (const each of this.files) this.project.setFile(each);
    }
    if (!this.resolved.has(file)) {
      const references = this.project.references(this.project.file(file.path)!);
      this.resolved.set(file, new Map(references.map(({ name, target }) => [name.start, target.fact])));
    }
    return this.resolved.get(file)!;
  }
}
