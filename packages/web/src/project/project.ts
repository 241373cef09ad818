/** A project as the page receives it: from `weft web`, or from a folder. */
export interface Project extends Extent {
  /** Names the place where its unsaved work is kept. */
  id: string;
  name: string;
  /** By path from the top folder, with `/`. */
  files: Map<string, Uint8Array>;
  /** What the first screen suggests. */
  tours?: Tour[];
  /** When it was read from a folder, in milliseconds since 1970. */
  read?: number;
  /** That folder, if the browser can save to it. */
  folder?: FileSystemDirectoryHandle;
}

/** How much of the project the page has. */
export interface Extent {
  /** The project's own folder, from the top one. They differ where the project reads files from outside its folder. */
  root: string;
  /** Files that exist, and whose content the page does not have. */
  unread?: string[];
  emptyFolders?: string[];
  /** Folders that git has and the browser does not show. */
  unseenFolders?: string[];
  /** What `weft web` found to be missing, in sentences. Absent for a folder, where the page has to find that out. */
  lacks?: string[];
}

/** Something to try. It starts with the words `selects` selected in a file. */
export interface Tour {
  title: string;
  text: string;
  path: string;
  selects?: string;
  /** The label of a view. */
  view?: string;
  /** The tab beside the text, and the file that the document shows. */
  beside?: string;
  document?: string;
  /** The product to pick. Without one, all products are shown. */
  product?: string;
}
