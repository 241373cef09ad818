// What the page's table asks of the server. It is no part of the API, and may change with any release.
import type { Position, TextDocumentIdentifier, WorkspaceEdit } from 'vscode-languageserver';

/** A request with a `textDocument`, answered by a `Table`. */
export const TABLE = 'weft/table';

/** A request with `TableEditParams`, answered by a `TableEdit`. A change that cannot be made whole is an error. */
export const TABLE_EDIT = 'weft/tableEdit';

/** A request with a `textDocument` and the keys of a `row` and a `column`, answered by `TableChoice[]`. */
export const TABLE_CHOICES = 'weft/tableChoices';

export interface Table {
  /** All that a row has or may have. */
  columns: TableColumn[];
  /** One for each item, in the order of the text. */
  rows: TableRow[];
  /** For each kind among the rows, how each of its columns is edited. One that is missing cannot be. */
  inputs: { [kind: string]: { [column: string]: TableInput | undefined } };
  /** The kinds of item that may be added. */
  kinds: string[];
  /** Why nothing can be changed. */
  locked?: string;
}

/**
 * `name` is an ID, which changes by a rename. `line` is a figure, a date or the like, and `lines` a list of texts.
 * `choice` and `choices` come from a list.
 */
export type TableInput = 'name' | 'text' | 'line' | 'lines' | 'choice' | 'choices';

export interface TableColumn {
  /** `id`, `kind`, `title`, `verdict`, `attribute:NAME`, `link:TYPE` or `member:FORM`. */
  key: string;
  label: string;
  /** A row has a value or a problem in it. */
  isUsed: boolean;
}

export interface TableRow {
  /** Stands for the item in a later request. After an edit it means the same item, or none. */
  key: string;
  kind: string;
  /** How many items it stands in. */
  depth: number;
  /** A `section` takes other items in, and the `document` stays at the top. */
  role?: 'section' | 'document';
  isDropped?: true;
  /** Where its name stands, or else its kind. */
  position: Position;
  /** By column. Empty ones are left out. */
  cells: { [column: string]: TableCell | undefined };
}

export interface TableCell {
  /** As a reader sees it. */
  text: string;
  /** What a person edits, if that differs. It has mentions and `{{ }}` values as they are written. */
  source?: string;
  /** Where mentions and values stand in `text`. */
  marks?: [start: number, end: number][];
  /** Of a choice or a link, each as `TableChoice` spells it. */
  values?: string[];
  /** The place of an enum's value, or a figure in its coherent unit. */
  order?: number;
  isDefault?: true;
  /** Why only the text can change it. */
  locked?: string;
  /** Of a verdict: why the item has failed. */
  failure?: string;
  problems?: { severity: 'error' | 'warning' | 'info'; message: string }[];
}

export interface TableChoice {
  value: string;
  /** A target's title. */
  detail?: string;
}

export interface CellChange {
  /** A row's key, or the index of a row that the same request adds. */
  row: string | number;
  column: string;
  /** What was typed or pasted, or else the values that were picked. */
  value: string | string[];
  /** The cell's `source` or `text` as the person saw it. The change is refused if it differs by now. */
  was?: string;
}

/** Without a row, it is the end of the file. `into` is the start of a section. */
export interface TablePlace {
  row?: string;
  where: 'before' | 'after' | 'into';
}

export type TableChange =
  | {
      cells: CellChange[];
      add?: TablePlace & { kind: string; count: number };
      /** The texts come from a spreadsheet, so they have figures where the file has `{{ }}` values. */
      isPasted?: boolean;
    }
  | { move: string[]; to: TablePlace }
  | { remove: string[] };

export interface TableEditParams {
  textDocument: TextDocumentIdentifier;
  change: TableChange;
}

export interface TableEdit {
  /** For the text as it was when the request was sent. */
  edit: WorkspaceEdit;
  /** The index that the first added or moved row will have. */
  row?: number;
  /** What the person should know about the change. */
  remarks: string[];
}
