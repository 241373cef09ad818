import type { Edit } from '../merge/edits.js';
import type { ReturnedFile, Row } from '../merge/returned-file.js';
import type { Remarks } from '../wording.js';
import type { Declarations } from './declarations.js';
import type { Delivery } from './delivery.js';
import type { Applicant } from './item-ids.js';
import type { Format } from './record.js';
import type { Rereading } from './rereading.js';
import type { Value } from './value.js';

/** A file that has been read, and waits to learn where it is going. */
export interface Source {
  format: Format;
  /** Tells it from other deliveries in a file of the same name, as a workbook's sheets are. */
  part?: string;
  /** The keys of its entries, by which its earlier delivery is found. */
  keys: string[];
  /** The keys that the first release gave some of them. */
  formerKeys?: string[];
  /** The IDs of its objects and the titles of its documents, for a tool that makes new keys each time. For a table without IDs, the keys of its rows. */
  names?: string[];
  /** When the file says that it was written, in ISO 8601. */
  made?: string;
  byWeft?: boolean;
  /** It shows signs of having been through an export. */
  mayBeOurs?: boolean;
  /** The file as a merge reads it, if one can. */
  returned?(): Promise<ReturnedFile>;
  /** The file without what it only repeats of the project's own. */
  without?(echo: Echo): Source;
  deliver(setting: Setting): Delivery;
}

/** What a file repeats of the project that it is imported into. */
export interface Echo {
  /** Another Weft project exported it, so it has identifiers like ours for things that are not. */
  isFromPeer: boolean;
  /** The exports of this project that it has stamps of. */
  exports: Set<string>;
  /** The project's own items, as a peer has them. */
  rows: Set<Row>;
  /** The project's own attributes and links that it shares with this peer. */
  names: Set<string>;
  /** For each item, by its full ID, the values that are as our last answer had them. */
  asSent: Map<string, Set<string>>;
  /** For each item, by its full ID, who has changed each value that differs, if fresh stamps of an answer tell. */
  editors: Map<string, Map<string, Edit['by']>>;
  /** The identifiers that an item of the peer and one of ours have by chance. */
  strangers: Set<string>;
}

/** What an importer knows of the project that it writes for. */
export interface Setting {
  /** The file's name without its extension. */
  name: string;
  declarations: Declarations;
  remarks: Remarks;
  /** Whether the user's map says what a link of this name means. The reader then makes it a plain link. */
  isMappedLink(name: string): boolean;
  /** Whether a new column of this name is an attribute of the project's own, which answers to this partner show. */
  isSharedColumn(name: string): boolean;
  assignIds(applicants: Applicant[]): void;
  /** Where a document goes. `wanted` has no extension, and may name folders. */
  pathFor(key: string, wanted: string[]): string;
  attachmentFolder: string;
  /** The `origin` of the earlier delivery. */
  earlierOrigin: unknown;
  /** Present if the first release imported the earlier delivery. */
  rereading?: Rereading;
  echo?: Echo;
  /** How a link names the item with this identifier, if the project has it from elsewhere, and its kind. */
  itemElsewhere(identifier: string): { target: Value; kind: string } | undefined;
  /** The names of the attributes and links that were added here to the item with this identifier, if there is one. */
  addedHere(identifier: string): Set<string> | undefined;
}
