// What the server asks of the editor, which alone can reach the files of a virtual workspace.
import type { FolderEntry } from '@weft-lang/workspace/portable';

/** A request with `LookParams`, answered by a `Sight`. */
export const LOOK = 'weft/look';

/** A request with a `uri` and `bytes`. */
export const WRITE = 'weft/write';

export interface LookParams {
  uri: string;
  /** The content is wanted too. */
  whole: boolean;
}

/** What is at a URI. With a `failure`, the content is not known, and without a `kind`, not even whether there is any. */
export interface Sight {
  kind?: 'file' | 'folder' | 'absent';
  size?: number;
  modified?: number;
  bytes?: Uint8Array;
  /** A `link` is one to a folder. */
  entries?: FolderEntry[];
  failure?: string;
}
