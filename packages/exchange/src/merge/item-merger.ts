import type { Item, Project, ProjectFile } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { writeText } from '@weft-lang/services';
import { FileEdits } from '../editing/file-edits.js';
import type { Changes } from '../update/changes.js';
import { demandReadable } from '../update/drafts.js';
import { oneLine } from '../wording.js';
import { mayBeConverted } from './conversions.js';
import type { Edit } from './edits.js';
import { changeLinks } from './links.js';
import { Misfit } from './misfit.js';
import type { Comparison, Row } from './returned-file.js';
import { linkDefinitions } from '../editing/links.js';
import { isLiteral } from '../editing/literals.js';
import { writtenValue } from './values.js';
import { editedText } from './wording.js';

/** Writes a partner's edits into items. What it cannot write, it quotes in a conflict, so that no word is lost. */
export class ItemMerger {
  readonly changes: Changes = { added: [], changed: [], removed: [], conflicts: [] };
  private readonly files = new Map<ProjectFile, FileEdits>();
  private readonly marks = new Map<ProjectFile, Map<string, string[]>>();
  private readonly links: Set<string>;

  constructor(
    private readonly project: Project,
    private readonly comparison: Comparison,
    /** The attribute in which an item keeps a cell that did not fit the type of this one. */
    private readonly spareOf: (item: Item, name: string) => string | undefined = () => undefined,
  ) {
    this.links = new Set(linkDefinitions(project).map(({ name }) => name));
  }

  /** Gives the names of the values that it wrote. */
  merge(item: Item, edits: Edit[]): string[] {
    const what = edits.flatMap((edit) => (this.apply(item, edit) ? edit.name : []));
    if (what.length > 0) this.changes.changed.push({ id: this.labelOf(item), what });
    return what;
  }

  /** `message` goes on from the name of the member. */
  conflict(item: Item, { name, theirs }: Edit, message: string): void {
    const shown =
      theirs.elements?.map((element) => this.shownTarget(element, item)).join(', ') ?? theirs.markdown ?? theirs.text;
    const quote = shown === '' ? [] : writeText(shown, '').split('\n');
    const ending = shown === '' ? '. The partner left it empty.' : '. The partner has:';
    this.mark(item, name, `${name} of ${this.labelOf(item)} ${message}${ending}`, quote);
    this.changes.conflicts.push({ id: this.labelOf(item), message: `${name} ${message}` });
  }

  /** A link has no place for values. */
  quoteLinkValues(item: Item, row: Row): void {
    for (const { target, text } of this.comparison.linkValues?.(row, item) ?? []) {
      const [id, message] = [
        this.labelOf(item),
        `has a value of the partner on its link to ${this.shownTarget(target, item)}`,
      ];
      this.mark(item, undefined, `${id} ${message}:`, writeText(text, '').split('\n'));
      this.changes.conflicts.push({ id, message });
    }
  }

  /** The same file again leaves no second mark. */
  mark(item: Item, member: string | undefined, message: string, quote: string[] = []): void {
    const lines = [`// TODO import conflict: ${oneLine(message)}`, ...quote.map((line) => `// | ${line}`.trimEnd())];
    const squeezed = (text: string): string => text.replace(/\s+/g, ' ');
    if (!this.marks.has(item.file)) this.marks.set(item.file, marksIn(item.file.text));
    const alike = this.marks.get(item.file)!.get(lines[0]);
    const isThere = alike?.some((mark) => squeezed(mark).startsWith(squeezed(`${lines.join(' ')} `)));
    if (!isThere) this.editsOf(item).comment(item.fact, member, lines);
  }

  labelOf(item: Item): string {
    return item.name ? item.id : `${item.fact.kind.text} "${oneLine(this.project.title(item) ?? '')}"`;
  }

  /** The new text of each file that has one, by its path. */
  texts(): Map<string, string> {
    const texts = [...this.files].map(([file, edits]) => ({ file, text: edits.toString() }));
    return new Map(texts.flatMap(({ file, text }) => (text === file.text ? [] : [[file.path, text] as const])));
  }

  private apply(item: Item, edit: Edit): boolean {
    if (edit.theirs.isStruck) this.conflict(item, edit, 'was struck out by the partner');
    else if (edit.by === 'unknown') this.conflict(item, edit, 'differs, and the file does not say who changed it');
    else if (edit.deliveredAs)
      this.conflict(
        item,
        { ...edit, name: edit.deliveredAs },
        `was changed by the partner, and is written as ${edit.name} here`,
      );
    else if (!this.isWritable(item, edit.name))
      this.conflict(item, edit, 'was changed by the partner, and a merge cannot change it');
    else if (edit.by === 'both') this.conflict(item, edit, 'was changed here and by the partner');
    else {
      try {
        this.write(item, edit);
        return true;
      } catch (error) {
        if (!(error instanceof Misfit)) throw error;
        this.conflict(item, edit, `was changed by the partner, but ${error.message}`);
      }
    }
    return false;
  }

  private isWritable(item: Item, name: string): boolean {
    return (
      name === 'title' || this.links.has(name) || (name !== 'uid' && this.project.allowedAttributes(item).has(name))
    );
  }

  private write(item: Item, edit: Edit): void {
    const { project, comparison } = this;
    const { name, theirs, ours } = edit;
    const edits = this.editsOf(item);
    const attribute = project.allowedAttributes(item).get(name);
    const isSameNumber =
      ['integer', 'quantity'].includes(attribute?.type.form ?? '') && Number(theirs.text) === Number(ours.text);
    if (theirs.isInTable && !isSameNumber && attribute?.type.form !== 'date' && mayBeConverted(theirs.text, ours.text))
      throw new Misfit('a spreadsheet may have taken it for a number or a date');
    if (name === 'title') return edits.setTitle(item.fact, editedText(project, item, edit, item.fact.title));
    if (!attribute || attribute.targets) return changeLinks(project, item, edit, comparison, edits);

    const written = item.fact.attributes?.find((each) => each.name.text === name)?.value;
    const isText = attribute.type.form === 'text';
    if (written && !isLiteral(written, attribute.type) && !(isText && written.form === 'text'))
      throw new Misfit(`it is worked out here, as ${oneLine(item.file.excerpt(written))}`);
    const source = isText || theirs.text === '' ? undefined : writtenValue(project, attribute.type, edit);
    const write = isText
      ? editedText(project, item, edit, written?.form === 'text' ? written : undefined)
      : source && (() => source);
    // An empty value must not be taken for the default.
    edits.setAttribute(item.fact, name, write || (attribute.entity.fact.default && (() => 'none')));
    const spare = this.spareOf(item, name);
    if (spare) edits.setAttribute(item.fact, spare, undefined);
  }

  private shownTarget(element: string, item: Item): string {
    const target = this.comparison.targetOf(element, item);
    return typeof target === 'object' ? target.id : element;
  }

  private editsOf({ file }: Item): FileEdits {
    if (!this.files.has(file)) {
      demandReadable(file);
      this.files.set(file, new FileEdits(file));
    }
    return this.files.get(file)!;
  }
}

/** The conflicts that are marked in a file, by their first lines. */
function marksIn(text: string): Map<string, string[]> {
  const marks = text.match(/\/\/ TODO import conflict:.*(\s*\/\/ \|.*)*/g)?.map((mark) => `${mark}\n`) ?? [];
  return groupBy(marks, (mark) => mark.slice(0, mark.indexOf('\n')).trimEnd());
}
