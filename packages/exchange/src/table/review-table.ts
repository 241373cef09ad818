import type { Item } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { UniqueNames } from '../delivery/unique-names.js';
import { charactersOf, type Field, plainTextOf } from '../export/fields.js';
import { partnersNames } from '../export/ownership.js';
import { asWrittenNames } from '../export/as-written.js';
import { deliveredId, PartnerHeaders } from '../export/partner-words.js';
import type { Selection } from '../export/selection.js';
import { NOT_XML } from '../files/xml.js';
import { hasOnlyLists } from '../markdown/plain.js';
import { carriedStamps, stampAll } from '../merge/stamping.js';
import { ID, KIND, SECTION, SOURCE_FILE, VERDICT } from '../merge/returned-file.js';
import { printsOf, type Stamp, writeStamp } from '../merge/stamp.js';
import { literalPrints } from './markdown-cells.js';
import { cleanCell } from './sheet.js';

export interface ReviewCell extends Pick<Field, 'type' | 'text'> {
  /** The values of its enum, even if it is empty. */
  choices?: { all: string[]; multiple: boolean };
  /** For a link. */
  elements?: string[];
  /** Its text is as it is written in Markdown. */
  isMarkdown?: boolean;
}

export const FIRST_HEADERS = [ID, KIND, 'Title', 'Text'];
export const LAST_HEADERS = [VERDICT, SECTION, SOURCE_FILE];
export const STAMP_HEADER = 'Weft stamp';

const FIRST_NAMES = [ID, KIND, 'title', 'text'];
const EMPTY: ReviewCell = { type: 'other', text: '' };

/**
 * One row for each item, and one column for each attribute and link that any of them has. The last column has the
 * stamps. `fit` cuts a text to what a cell can hold.
 */
export function reviewTable(
  selection: Selection,
  fit = (text: string): string => text,
): { headers: string[]; rows: ReviewCell[][] } {
  const { answer, project } = selection;
  const isAnswer = answer !== undefined;
  const read = [...selection.items].map((item) => ({ item, cells: cellsOf(item, selection, isAnswer) }));
  const [attributes, links] = [new Set<string>(), new Set<string>()];
  for (const { item, cells } of read) {
    for (const [name, cell] of cells) {
      cell.text = fit(cell.text);
      if (![...FIRST_NAMES, ...LAST_HEADERS].includes(name)) (cell.elements ? links : attributes).add(name);
    }
    // The partner may be meant to fill these in.
    for (const [name, { targets }] of isAnswer ? project.allowedAttributes(item) : [])
      if (name !== 'text' && !isBookkeeping(name, item, selection) && !targets && selection.shows(item, name))
        attributes.add(name);
  }
  const senders = new Set(isAnswer ? read.map(({ item }) => selection.senderOf(item)) : []);
  const theirs = new PartnerHeaders(selection.allImports.filter((from) => senders.has(from)));
  const members = theirs.inOrder([...attributes, ...links]);
  const last = isAnswer
    ? LAST_HEADERS.filter((name) => name !== SOURCE_FILE && read.some(({ cells }) => cells.get(name)!.text))
    : LAST_HEADERS;
  const aliases = isAnswer ? partnersNames(selection.root, selection.imports, members) : new Map<string, string>();
  const fixed = [...FIRST_HEADERS, ...LAST_HEADERS].map((header) => header.toLowerCase());
  // Only these are found again whatever their case. `power_mW` and `power_MW` are two attributes.
  const headers = new UniqueNames(fixed, (name) => (fixed.includes(name.toLowerCase()) ? name.toLowerCase() : name));
  const stamps = stampAll(
    new Map(read.map(({ item, cells }) => [item, printsOf(cells) + literalPrints(cells.values())])),
    selection,
  );
  return {
    headers: [
      ...FIRST_NAMES.map((name, at) => theirs.headerOf(name) ?? theirs.apart(FIRST_HEADERS[at])),
      ...members.map((name) => theirs.headerOf(name) ?? theirs.apart(headers.claim(aliases.get(name) ?? name))),
      ...last.map((header) => theirs.apart(header)),
      STAMP_HEADER,
    ],
    rows: read.map(({ item, cells }, index) => [
      ...[...FIRST_NAMES, ...members, ...last].map((name) => cells.get(name) ?? emptyCell(item, name, selection)),
      { type: 'other', text: [...stampsToCarry(item, selection), stamps[index]].map(writeStamp).join(' ') },
    ]),
  };
}

/** What a table says of an item, by the names of its members. Each text is as it will be read back. */
export function cellsOf(item: Item, selection: Selection, isAnswer: boolean): Map<string, ReviewCell> {
  const cells = new Map<string, ReviewCell>();
  const add = (name: string, text = '', more: Partial<ReviewCell> = {}): void =>
    void cells.set(name, { type: 'other', ...more, text: cleanCell(text.replace(NOT_XML, ' ')).normalize() });
  const headingsOf = ({ parent }: Item): string[] => {
    if (parent?.form !== 'item') return [];
    return headingsOf(parent).concat(selection.holds(parent) ? selection.shownTitle(parent) || parent.name : []);
  };
  add(ID, idOf(item, selection, isAnswer));
  add(KIND, selection.kindOf(item));
  add('title', selection.shownTitle(item));
  for (const field of selection.fieldsOf(item)) {
    if (isAnswer && isBookkeeping(field.name, item, selection)) continue;
    const { name, type, choices } = field;
    const isBare = isAnswer && field.text.includes('\\') && hasOnlyLists(field.text);
    const text = isBare ? charactersOf(field) : plainTextOf(field);
    add(name, text, { type, choices, isMarkdown: type === 'prose' && text === field.text });
  }
  for (const [type, links] of groupBy(selection.linksFrom(item), (link) => link.type)) {
    const elements = links.map(({ target, targetId }) =>
      target && (isAnswer || target.file.library === '') ? idOf(target, selection, isAnswer) : targetId,
    );
    add(type, elements.join(', '), { elements });
  }
  add(VERDICT, selection.verdictOf(item));
  add(SECTION, headingsOf(item).join(' › '));
  add(SOURCE_FILE, item.file.path);
  return cells;
}

export function idOf(item: Item, selection: Selection, isAnswer: boolean): string {
  if (!isAnswer) return item.id;
  const from = selection.senderOf(item);
  return selection.partner?.idOf(item) ?? (from ? deliveredId(item, from) : item.id);
}

/** The attributes that an import has made for Weft's own use. The partner has no column for them. */
function isBookkeeping(name: string, item: Item, selection: Selection): boolean {
  const record = selection.senderOf(item)?.record;
  // Such an attribute is allowed on our own items too.
  const records = record ? [record] : selection.allImports.map((each) => each.record);
  return name === 'uid' || records.some((each) => each.nesting.includes(name) || asWrittenNames(each).has(name));
}

function emptyCell(item: Item, name: string, selection: Selection): ReviewCell {
  const type = selection.shows(item, name) ? selection.project.allowedAttributes(item).get(name)?.type : undefined;
  const element = type?.form === 'list' ? type.element : type;
  if (element?.form !== 'enum') return EMPTY;
  return {
    ...EMPTY,
    choices: { all: element.entity.children.map((literal) => literal.name), multiple: element !== type },
  };
}

/** An item of our own has a partner's stamp if they have taken it over and sent it back. */
function stampsToCarry(item: Item, selection: Selection): Stamp[] {
  const from = selection.importOf(item);
  if (from) return from.record.format === 'table' ? (carriedStamps(from).get(from.entries.get(item)!.key) ?? []) : [];
  const tables = selection.answer ? selection.imports.filter(({ record }) => record.format === 'table') : [];
  return tables.flatMap(
    (each) =>
      carriedStamps(each)
        .get(item.id)
        ?.filter(({ depth }) => depth === 1) ?? [],
  );
}
