import { groupBy } from '@weft-lang/model/multimap';
import type { Declarations } from '../delivery/declarations.js';
import type { Entry } from '../delivery/delivery.js';
import { snakeCase } from '../delivery/spelling.js';
import { UniqueNames } from '../delivery/unique-names.js';
import type { Value } from '../delivery/value.js';
import { fromPlain } from '../markdown/plain.js';
import { oneLine } from '../wording.js';
import { byId, type Definition, type Reqif, type SpecType, type Typed } from './model.js';
import { baseKindOf, type Candidates, candidatesOf, nameOfType } from './roles.js';
import type { ShownValues } from './shown-values.js';

/** An object or a specification on its way into Weft. */
export interface Placed {
  source: Typed;
  entry: Entry;
  /** The ID that the other tool shows. */
  foreignId?: string;
}

/** Bookkeeping comes after what the reader came for. */
const LAST = ['created_by', 'created_on', 'created_thru', 'modified_by', 'modified_on', 'uid'];

/** Makes entries of objects and specifications, and declares the kinds and attributes that they need. */
export class Entries {
  private readonly types: Map<string, SpecType>;
  private readonly candidates = new Map<string, Candidates>();
  private readonly attributes = new Map<string, { names: Map<string, string | undefined>; siblings: UniqueNames }>();
  private readonly hasHeadingType: boolean;
  /** For each entry, the definitions whose values it shows as its ID, title or text, or would only repeat. */
  private readonly spent = new Map<Entry, Set<string>>();

  constructor(
    reqif: Reqif,
    private readonly values: ShownValues,
    private readonly declarations: Declarations,
    /** The objects that are only rows and cells of a table. */
    private readonly tableParts: Set<string>,
  ) {
    this.types = byId(reqif.types);
    const used = groupBy([...reqif.objects, ...reqif.specifications], ({ type }) => type);
    this.hasHeadingType = reqif.types.some(
      (type) => used.has(type.id) && baseKindOf(nameOfType(type, '')) === 'section',
    );
    for (const type of reqif.types) {
      // Some files give an object values that belong to another type.
      const borrowed = (used.get(type.id) ?? []).flatMap((owner) => owner.values.map(({ definition }) => definition));
      const definitions = new Set([...type.definitions, ...borrowed.map((id) => values.definitions.get(id)!)]);
      this.candidates.set(type.id, candidatesOf([...definitions]));
    }
  }

  /** The entry has its kind, title and text. `fill` adds the rest. */
  start(source: Typed, isDocument: boolean): Placed {
    const candidates = this.candidates.get(source.type)!;
    const given = new Map(source.values.map((value) => [value.definition, value]));
    const spent = new Set<string>();
    const read = (definition: Definition): { id: string; words: string; whole: boolean } => {
      const value = given.get(definition.id);
      return { id: definition.id, ...(value ? this.values.words(value) : { words: '', whole: true }) };
    };
    const isLine = ({ words, whole }: ReturnType<typeof read>): boolean => words !== '' && whole;
    const id = isDocument ? undefined : candidates.id.map(read).find(isLine);
    const chapter = candidates.chapter.map(read).find(isLine);
    const names = candidates.title.map(read).filter(isLine);
    let text = candidates.text.map(read).find(({ words, whole }) => words !== '' || !whole);

    const kind = isDocument
      ? 'document'
      : this.kindOf(source, chapter !== undefined && !text, candidates.class.map(read));
    const isHeading = isDocument || kind === 'section';
    // DOORS Next makes a name of the first words of the text.
    const repeatsText = ({ words }: { words: string }): boolean =>
      !isHeading &&
      text !== undefined &&
      text.words.startsWith(words.replace(/\s*(\.\.\.|…)$/, '')) &&
      (words.length > 40 || words === text.words);
    let title = chapter ?? names.find((name) => !repeatsText(name));
    if (!title && kind === 'section' && text?.whole && text.words.length <= 200) [title, text] = [text, undefined];
    if (isHeading && text?.whole && text.words === title?.words) text = void spent.add(text.id);
    for (const name of names) if (name.words === title?.words || repeatsText(name)) spent.add(name.id);
    for (const role of [id, title, text]) if (role) spent.add(role.id);
    source.roles = { id: id?.id, title: title?.id, text: text?.id };

    // Tools also use the long name for an ID, or for a running number that only looks like one.
    const longName = oneLine(source.name ?? '');
    const isCode = !isDocument && /^\p{L}[\p{L}\d_.-]*[-_.]\d+$/u.test(longName);
    const shownText = text && this.values.show(given.get(text.id)!, 'text', source.folder);
    const description = fromPlain(source.description?.trim() ?? '');
    const entry: Entry = {
      key: source.id,
      kind,
      title:
        title?.words ??
        (isCode || longName === id?.words || longName === source.id ? undefined : longName || undefined),
      values: shownText || description ? [['text', shownText || description]] : [],
      children: [],
    };
    this.spent.set(entry, spent);
    for (const definition of this.declarable(source, candidates, spent)) this.nameFor(definition, source.type, kind);
    const isReadable = /^[A-Z]{1,12}([-_][A-Z]{1,12})*[-_]?\d{1,6}$/.test(source.id);
    return { source, entry, foreignId: id?.words ?? (isCode ? longName : isReadable ? source.id : undefined) };
  }

  /** Adds the attributes. Call it once every entry has been started, since defaults are settled only then. */
  fill({ source, entry }: Placed): void {
    const given = new Map(source.values.map((value) => [value.definition, value]));
    const spent = this.spent.get(entry)!;
    for (const definition of this.declarable(source, this.candidates.get(source.type)!, spent)) {
      const name = this.nameFor(definition, source.type, entry.kind);
      if (name === undefined) continue;
      const hasDefault = this.declarations.hasDefault(name, entry.kind);
      const value = given.get(definition.id) ?? (hasDefault ? undefined : definition.default);
      const shown = value && this.values.show(value, name, source.folder);
      // An empty value must not be taken for the default.
      if (value && (shown !== undefined || hasDefault)) entry.values.push([name, shown ?? { source: 'none' }]);
    }
    entry.values.push(['uid', source.id]);
    entry.values.sort(([a], [b]) => LAST.indexOf(a) - LAST.indexOf(b));
  }

  /** Shows the ID of the other tool as an attribute, where the item cannot be called by it. */
  keepForeignId({ source, entry }: Placed): void {
    if (source.roles?.id === undefined) return;
    this.spent.get(entry)!.delete(source.roles.id);
    this.nameFor(this.values.definitions.get(source.roles.id)!, source.type, entry.kind);
  }

  /** A type that no object has yet is declared too, so that an item of it can be added here. */
  declareUnused(type: SpecType): void {
    if (type.of === 'SPEC-OBJECT-TYPE' && type.name && !type.shownAs)
      this.start({ id: '', type: type.id, values: [] }, false);
  }

  /** Those with a value to show, and the empty ones that are there to be filled in. */
  private declarable(source: Typed, { id, chapter, title, text }: Candidates, spent: Set<string>): Definition[] {
    const filled = source.values.map(({ definition }) => this.values.definitions.get(definition)!);
    const roles = new Set([id[0], chapter[0], title[0], text[0]]);
    const hasContent = new Set(
      source.values.filter(({ value }) => value.length > 0 && !isEmptyMarkup(value)).map((value) => value.definition),
    );
    const all = new Set([...this.types.get(source.type)!.definitions, ...filled]);
    return [...all].filter((each) => !spent.has(each.id) && (!roles.has(each) || hasContent.has(each.id)));
  }

  private kindOf(source: Typed, isOnlyChapter: boolean, classes: { words: string }[]): string {
    const type = this.types.get(source.type)!;
    const name = nameOfType(type, 'requirement');
    const byClass = classes
      .map(({ words }) => baseKindOf(snakeCase(words, 'class')))
      .find((base) => base !== 'requirement');
    const base = baseKindOf(name);
    let kind: string;
    if (this.tableParts.has(source.id)) kind = 'note';
    else if (base === 'section' || (isOnlyChapter && !this.hasHeadingType)) kind = 'section';
    else if (base === 'requirement' && byClass) kind = byClass;
    else kind = this.declarations.kind(name === 'text' ? base : name, base, 'item');
    type.shownAs = [...new Set(type.shownAs).add(kind)];
    return kind;
  }

  private nameFor(definition: Definition, type: string, kind: string): string | undefined {
    const key = `${type} ${kind}`;
    const known = this.attributes.get(key) ?? {
      names: new Map<string, string | undefined>(),
      siblings: new UniqueNames(),
    };
    this.attributes.set(key, known);
    if (!known.names.has(definition.id)) {
      const field = this.values.fieldFor(definition);
      const fallback = (name: string): Value | undefined =>
        definition.default && this.values.show(definition.default, name);
      const name = field && this.declarations.attribute(field, kind, known.siblings, fallback);
      known.names.set(definition.id, name);
      if (name === undefined) return undefined;
      definition.shownAs = [...new Set(definition.shownAs).add(name)];
    }
    return known.names.get(definition.id);
  }
}

function isEmptyMarkup(value: string | string[]): boolean {
  return typeof value === 'string' && /^(\s|<\/?xhtml:(div|p|br|span)\b[^>]*>)*$/.test(value);
}
