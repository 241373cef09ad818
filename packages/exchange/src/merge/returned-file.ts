import type { Item } from '@weft-lang/model';
import type { Selection } from '../export/selection.js';
import type { Stamp } from './stamp.js';

// What a merge needs of a file that has come back, whatever its format.

/** One value of an item, as a file has it. */
export interface Cell {
  /** In a form that is equal wherever a reader would see the same. Empty if there is no value. */
  text: string;
  /** Other forms that a spreadsheet may have given the same value. */
  spellings?: string[];
  /** Present if the file knows formatting, and not just characters. */
  markdown?: string;
  /** Present if the file tells the choices or the targets apart. */
  elements?: string[];
  /** The file stores it as a number, so a point in it is surely a decimal point. */
  isNumber?: boolean;
  /** A spreadsheet may have had it. */
  isInTable?: boolean;
  isLink?: boolean;
  isStruck?: boolean;
  /** That of its column in a table. */
  header?: string;
}

/** By the name of an attribute or a link, or `title`, or one of those below. A file has none for a column that it lacks. */
export type Cells = Map<string, Cell>;

export const [ID, KIND, VERDICT, SECTION, SOURCE_FILE] = ['ID', 'Kind', 'Verdict', 'Section', 'Source file'];
/** These say which item it is and how it stands. They are no values of it. */
export const DESCRIBING = new Set([ID, KIND, VERDICT, SECTION, SOURCE_FILE]);
/** ReqIF may hold a title twice. */
export const LONG_NAME = 'Long name';

/** A row of a table, or an object or a specification of ReqIF. */
export interface Row {
  /** The ID that the partner sees, which may be empty. */
  id: string;
  /** In ReqIF. */
  identifier?: string;
  isDocument?: boolean;
  /** Those of each project that it has passed through, in that order. */
  stamps: Stamp[];
  /** Where Weft cannot show it as the partner's tool does. */
  remarks?: string[];
}

export interface ReturnedFile {
  rows: Row[];
  /** `whole` selects all of the project. */
  compareWith(whole: Selection): Comparison;
}

/** Shows the items of a project as a file of the returned one's format would have them now. */
export interface Comparison {
  /** By its ID or its identifier alone. */
  itemBehind(row: Row): Item | undefined;
  /** The kind that a row claims to be of, which the project may not know. */
  kindOf(row: Row): string;
  /** `isAnswer` says that the export used the partner's own names. */
  theirs(row: Row, item: Item | undefined, isAnswer: boolean): Cells;
  ours(item: Item, isAnswer: boolean): Cells;
  /** As the partner delivered it, if they did so in this format. */
  delivered(item: Item): Cells | undefined;
  /** How a link in the file names an item. */
  nameOf(item: Item, isAnswer: boolean): string;
  /** What an element of a link's cell stands for: an item, the ID of an external one, or nothing that is known. */
  targetOf(element: string, source: Item): Item | string | undefined;
  /** Takes the item that has just been made for a row, since other rows may link to it by the row's ID. */
  noteAdded?(row: Row, item: Item): void;
  /** The values that the file has on the links from a row, and an export would not have. */
  linkValues?(row: Row, item: Item): { target: string; text: string }[];
  /** An export would name pictures or other files. */
  hasAttachments?: boolean;
  /** The file that a text of a row names, as it came back, and the path of the one that an export calls so. */
  attachment?(reference: string, row: Row): { content?: Uint8Array; path?: string };
}
