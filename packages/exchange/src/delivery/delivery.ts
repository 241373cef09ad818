import type { ImportMap } from '../map/import-map.js';
import type { Value } from './value.js';

// What every importer makes of its format. An import's record stores it, so a field may be added but never changed.

/** An item as the delivery has it. */
export interface Entry {
  /** What tells it from the others, in this delivery and the next. */
  key: string;
  kind: string;
  /** Absent for a document, and for a section that is no object of the other tool. */
  id?: string;
  /** Weft made the ID up. */
  generated?: true;
  /** The ID that it came with, if that was taken and so has a suffix here. */
  repeats?: string;
  /** Its status `dropped` is no value of the delivery, which strikes it out or marks it as deleted. */
  withdrawn?: true;
  title?: string;
  values: [name: string, value: Value][];
  /** The attributes, links and `title` that this delivery has no place for, as an earlier one had them. */
  omitted?: [name: string, value: Value][];
  /** The values that are written without a colon, as `refines` is: built-in links, and `needs`. */
  statements?: string[];
  /** Its links that a map has renamed or turned round, as they were delivered. */
  mapped?: { name: string; target: Value; as: string; reverse?: true }[];
  /** The attributes that a map hides, and its `status` before a map translated it. */
  hidden?: [name: string, value: Value][];
  /** Its cells in the columns that the partner has copied from an answer of ours. */
  copied?: [name: string, value: Value][];
  /** The links that its item had here before a delivery used them. What was not delivered of them goes out only if shared. */
  privateLinks?: string[];
  /** Its status as a table spells it, where Weft's own word differs in capitals. */
  statusWord?: string;
  /** Where the delivery has it, by keys, if its kind cannot stand in that file. */
  stood?: { document: string; within: string; after?: string };
  children: Entry[];
}

/** One file. Without a title it has no `document` line. */
export interface Document extends Entry {
  /** From the folder of the import. */
  path: string;
}

export interface Definitions {
  kinds: { name: string; extends: string }[];
  enums: { name: string; literals: string[] }[];
  /** One for each kind that has the attribute. `type` is as written: `Text`, `Priority[]`. */
  attributes: { name: string; type: string; on: string; default?: Value }[];
}

export interface Delivery {
  documents: Document[];
  /** By their paths from the folder of the import. */
  attachments: Map<string, Uint8Array>;
  /** What an export to the same format needs, and the Weft files do not show. */
  origin: unknown;
  /** Whether it has a place for a member that an entry had earlier, and lacks now. If absent, it has a place for all. */
  defines?(entry: Entry, name: string, earlier: Value): boolean;
  /** The earlier columns of a repeated header that only their order has matched with its own. */
  guessedColumns?: string[];
  /** The project's own attributes and links that it repeated, and that were taken out. */
  echoed?: string[];
  /** What its names mean by the rules of its format, unless the user's map says otherwise. `hide` is only a proposal. */
  meanings?: ImportMap;
  /** Values for built-in attributes. An entry gets those that suit the kind which the map gives it. */
  builtIn?: Map<Entry, Record<string, string>>;
  /** Tells `origin` of a further name that a map has given to an attribute. */
  alsoShownAs?(attribute: string, name: string): void;
  /** If an entry's link leads only to some parts of its target: those, and all that the target has. */
  partsBehind?(entry: Entry, name: string, target: Entry): { linked: string[]; all: string[] } | undefined;
  /** What was found and chosen, in sentences. */
  choices: string[];
}

/** The one built-in link that readers write. Every other is an attribute of this type, until a map says more. */
export const REFINES = 'refines';
export const LINK_TYPE = 'item[]';

export function valueOf(entry: Entry | undefined, name: string): Value | undefined {
  return entry?.values.find(([key]) => key === name)?.[1];
}

/** The names of an entry's values, without a status that only the import has given it. */
export function deliveredNames({ values, withdrawn, hidden }: Entry): string[] {
  const isDerived = withdrawn && !hidden?.some(([name]) => name === 'status');
  return values.flatMap(([name]) => (isDerived && name === 'status' ? [] : name));
}

export const NEEDS = 'needs';

export function isStatement({ statements }: Entry, name: string): boolean {
  return name === REFINES || Boolean(statements?.includes(name));
}

/** Tells whether a value of an entry is a link. */
export function linkTest({ attributes }: Definitions): (entry: Entry, name: string) => boolean {
  const declared = new Set(attributes.filter(({ type }) => type === LINK_TYPE).map(({ name }) => name));
  return (entry, name) => declared.has(name) || (name !== NEEDS && isStatement(entry, name));
}
