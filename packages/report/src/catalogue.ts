import type { Tone } from './html/marks.js';

/** What the pages' script knows of the project: enough to search, filter, and draw traces. */
export interface Catalogue {
  documents: { page: string; title: string; path: string }[];
  /** The items, in reading order, and then whatever else a link has at one end. */
  entries: Entry[];
  linkTypes: { name: string; reverse: string }[];
  /** Indices into `entries` and `linkTypes`. */
  links: [source: number, target: number, type: number, suspect?: 1][];
  gaps: { key: string; label: string }[];
}

export interface Entry {
  id: string;
  /** For what is not an item of the project: `source tag`, `external`, `imported` or `not found`. */
  kind: string;
  /** The built-in kind that its own kind extends. */
  base?: string;
  /** Absent for what is not an item of the project. */
  document?: number;
  /** Absent where it equals the ID. */
  anchor?: string;
  title?: string;
  text?: string;
  /** The other attributes, for searching. */
  more?: string;
  verdict?: Tone;
  /** The products whose verdict that is, unless it is that of all which have the item. */
  worstIn?: string;
  status?: string;
  owner?: string;
  change?: string;
  gaps?: string[];
}

/** The property of the window that holds it. With a space in it, no element's ID can take its place. */
export const CATALOGUE_PROPERTY = 'weft catalogue';
export const CATALOGUE_FILE = 'assets/catalogue.js';
