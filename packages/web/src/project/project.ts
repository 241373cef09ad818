/** A project as the page receives it: from `weft web`, or from a folder. */
export interface Project {
  name: string;
  /** By path from the top folder, with `/`. */
  files: Map<string, Uint8Array>;
  /** The project's own folder, from the top one. They differ where the project reads files from outside its folder. */
  root: string;
}
