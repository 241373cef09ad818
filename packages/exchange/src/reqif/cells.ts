import { groupBy } from '@weft-lang/model/multimap';
import { literalFor } from '../delivery/declarations.js';
import { REFINES } from '../delivery/delivery.js';
import { meansParent } from '../delivery/refinement.js';
import { fieldName } from '../delivery/field-names.js';
import { parseXml } from '../files/read-xml.js';
import { toPlain } from '../markdown/plain.js';
import { type Cell, type Cells, ID, LONG_NAME, SECTION } from '../merge/returned-file.js';
import { allOf } from '../tree.js';
import { oneLine } from '../wording.js';
import { asShown } from '../xhtml/as-shown.js';
import { toLine } from '../xhtml/plain-text.js';
import { toMarkdown } from '../xhtml/to-markdown.js';
import { isOwnIdentifier } from './identifiers.js';
import {
  type AttributeValue,
  byId,
  type Definition,
  type Literal,
  type Relation,
  type Reqif,
  type SpecType,
  type Typed,
} from './model.js';
import { labelOf, nameOfType, usualRoles } from './roles.js';
import { literalLabel } from './shown-values.js';

/** An item's object as an export would write it now. Its definitions know the attributes that they stand for. */
export interface Counterpart {
  owner: Typed;
  view: ReqifCells;
  isAttribute(name: string): boolean;
}

const STANDARD = new Map([
  ['ReqIF.ForeignID', ID],
  ['Weft.ID', ID],
  ['ReqIF.Name', 'title'],
  ['ReqIF.ChapterName', 'title'],
  ['ReqIF.Text', 'text'],
]);

/** A tool fills these in by itself. */
const BOOKKEEPING = /(created|modified) ?(by|on|thru)$/i;

/** Reads the objects of a ReqIF document under the names that their values have in Weft. */
export class ReqifCells {
  readonly types: Map<string, SpecType>;
  private readonly definitions: Map<string, Definition>;
  private readonly literals: Map<string, Literal>;
  private readonly aliases: Map<string, string>;
  private readonly relations: Map<string, Relation[]>;
  private readonly linkTypes: SpecType[];
  private readonly parents = new Map<string, string>();
  private readonly roles = new Map<SpecType, Map<string | undefined, string>>();

  /** `markup` holds the cells of XHTML values. Most are the same on both sides of a merge, and slow to read. */
  constructor(
    reqif: Reqif,
    private readonly markup = new Map<string, Cell>(),
  ) {
    this.types = byId(reqif.types);
    this.definitions = byId(reqif.types.flatMap((type) => type.definitions));
    this.literals = byId(reqif.datatypes.flatMap((datatype) => datatype.literals ?? []));
    this.aliases = new Map(reqif.aliases);
    this.relations = groupBy(reqif.relations, ({ source }) => this.aliases.get(source) ?? source);
    this.linkTypes = reqif.types.filter(({ of }) => of === 'SPEC-RELATION-TYPE');
    for (const { id, children } of reqif.specifications.toReversed()) {
      for (const parent of [{ object: id, children }, ...allOf(children)])
        for (const { object } of parent.children) this.parents.set(object, parent.object);
    }
  }

  cellsOf(owner: Typed, ours?: Counterpart): Cells {
    const cells: Cells = new Map();
    const given = new Map(owner.values.map((value) => [value.definition, value]));
    const type = this.types.get(owner.type)!;
    const definitions = new Set([...type.definitions, ...[...given.keys()].map((id) => this.definitions.get(id)!)]);
    const named = [...definitions].map((definition) => ({ definition, ...this.nameOf(definition, type, ours) }));
    for (const { definition, name } of named.sort((a, b) => Number(b.isSure) - Number(a.isSure))) {
      const value = given.get(definition.id) ?? definition.default;
      const cell = value ? this.cellOf(value, name) : { text: '' };
      const first = cells.get(name);
      if (!first?.text) cells.set(name, cell);
      else if (cell.text !== '' && cell.text !== first.text)
        cells.set(`${fieldName(labelOf(definition), 'attribute')}_2`, cell);
    }
    if (owner.description && !cells.get('text')?.text) cells.set('text', plainCell(owner.description));
    // DOORS Next makes a name of the first words of the text.
    const title = cells.get('title')?.text.replace(/\s*(\.\.\.|…)$/, '');
    const isRepeated =
      title && ours?.owner.roles && !ours.owner.roles.title && cells.get('text')?.text.startsWith(title);
    if (isRepeated) cells.delete('title');
    if (owner.name) cells.set(LONG_NAME, { text: oneLine(owner.name).normalize() });
    if (this.parents.has(owner.id)) cells.set(SECTION, { text: this.parents.get(owner.id)! });
    this.addLinks(owner, cells, ours);
    return cells;
  }

  idOf({ type, values }: Typed): string {
    const isId = ({ definition }: AttributeValue): boolean =>
      this.nameOf(this.definitions.get(definition)!, this.types.get(type)!).name === ID;
    return (
      values
        .filter(isId)
        .map((value) => this.cellOf(value, ID).text)
        .find(Boolean) ?? ''
    );
  }

  /** What people have written on the relations from an object. */
  linkValuesOf({ id }: Typed): { target: string; text: string }[] {
    return (this.relations.get(id) ?? []).flatMap(({ target, values, description }) => {
      const named = values.map((value) => [
        labelOf(this.definitions.get(value.definition)!),
        this.cellOf(value, '').text,
      ]);
      return [...named, ['Description', description ?? '']].flatMap(([label, text]) =>
        text === '' || BOOKKEEPING.test(label)
          ? []
          : { target: this.aliases.get(target) ?? target, text: `${label}: ${text}` },
      );
    });
  }

  private nameOf(definition: Definition, type: SpecType, ours?: Counterpart): { name: string; isSure: boolean } {
    const { id, name = '' } = definition;
    const { roles = {} } = ours?.owner ?? {};
    const role = id === roles.id ? ID : id === roles.title ? 'title' : id === roles.text ? 'text' : undefined;
    const shown = role ?? ours?.view.definitions.get(id)?.shownAs?.find(ours.isAttribute);
    const guess = (): string =>
      STANDARD.get(name) ??
      (isOwnIdentifier(id) && name ? name : undefined) ??
      this.usualRolesOf(type).get(id) ??
      (ours?.isAttribute(name) ? name : fieldName(labelOf(definition), 'attribute'));
    return { name: shown ?? guess(), isSure: shown !== undefined };
  }

  private usualRolesOf(type: SpecType): Map<string | undefined, string> {
    if (!this.roles.has(type)) {
      const { id, title, text } = isOwnIdentifier(type.id) ? {} : usualRoles(type, false);
      this.roles.set(
        type,
        new Map([
          [id, ID],
          [title, 'title'],
          [text, 'text'],
        ]),
      );
    }
    return this.roles.get(type)!;
  }

  private cellOf({ type, value }: AttributeValue, name: string): Cell {
    if (typeof value !== 'string')
      return listCell(value.map((id) => literalFor(name, literalLabel(this.literals.get(id)!))));
    if (type === 'BOOLEAN') return { text: String(value === 'true' || value === '1') };
    if (type === 'DATE') return { text: value.slice(0, 10) };
    if (type === 'INTEGER') return { text: String(BigInt(value.replace(/^\+/, ''))) };
    if (type === 'REAL')
      return { text: Number.isFinite(Number(value)) ? String(Number(value)) : value, isNumber: true };
    const isLine = name === 'title' || name === ID;
    if (type !== 'XHTML') return isLine ? { text: oneLine(value).normalize() } : plainCell(value);
    const key = `${isLine} ${value}`;
    if (!this.markup.has(key))
      this.markup.set(
        key,
        onDemand(() => markupCell(value, isLine)),
      );
    return this.markup.get(key)!;
  }

  private addLinks({ id }: Typed, cells: Cells, ours?: Counterpart): void {
    const nameOf = (type: SpecType): string => {
      const known = ours?.view.types.get(type.id)?.shownAs;
      const label = nameOfType(type, 'link');
      const fresh = isOwnIdentifier(type.id) && type.name ? type.name : meansParent(label) ? REFINES : label;
      return known?.find((name) => ours!.isAttribute(name)) ?? known?.[0] ?? fresh;
    };
    const relations = groupBy(this.relations.get(id) ?? [], ({ type }) => nameOf(this.types.get(type)!));
    for (const name of new Set(this.linkTypes.map(nameOf))) {
      const targets = relations.get(name)?.map(({ target }) => this.aliases.get(target) ?? target) ?? [];
      if (!cells.get(name)?.text) cells.set(name, { ...listCell(targets), isLink: true });
    }
  }
}

/** A merge does not look into a cell that both sides share. */
function onDemand(read: () => Cell): Cell {
  let cell: Cell | undefined;
  return {
    get text(): string {
      return (cell ??= read()).text;
    },
    get markdown(): string | undefined {
      return (cell ??= read()).markdown;
    },
  };
}

function markupCell(value: string, isLine: boolean): Cell {
  const root = asShown(parseXml(value));
  if (isLine) return { text: toLine(root).normalize() };
  const markdown = toMarkdown(root, (reference) => reference).normalize();
  return { text: plainCell(toPlain(markdown)).text, markdown };
}

function plainCell(text: string): Cell {
  return {
    text: text
      .replace(/[^\S\n]*(\r\n?|\n)/g, '\n')
      .trim()
      .normalize(),
  };
}

function listCell(elements: string[]): Cell {
  return { text: [...new Set(elements)].sort().join(', '), elements };
}
