import type { Location } from 'vscode-languageserver';

/** What a client may send as `initializationOptions`. */
export interface InitializationOptions {
  /** With `false`, no plugin that a `weft.json` names is run. For a workspace that is not trusted. */
  plugins?: boolean;
}

/** A request with `TraceTreeParams`, answered by `TraceNode[]`. */
export const TRACE_TREE = 'weft/traceTree';

export interface TraceTreeParams {
  /** The `node` of an earlier answer, to get its children. Without it, the roots. */
  node?: string;
}

/** An item or a source tag. Where a level would be unwieldy, its items are grouped by project or file. */
export interface TraceNode {
  /** Stands for the item in a later request, also after edits. An item may show at several places in the tree. */
  node: string;
  /** An item's full name. For a tag, its file and line; for a group, its name. */
  id: string;
  /** An item's kind, or else `tag`, `file` or `project`. */
  kind: string;
  title?: string;
  verdict?: 'passed' | 'failed' | 'open';
  /** The type of its link to the node above: `refines`, `verifies`. */
  link?: string;
  /** Whether the target of that link has changed since its review. */
  suspect?: boolean;
  location?: Location;
  hasChildren: boolean;
}

/** A notification from the server, without parameters: a project has changed, so earlier answers may be stale. */
export const CHANGED = 'weft/changed';

/** A request with a `textDocument`, answered by a whole HTML page without scripts. Its links to lines end in `#L12`. */
export const PREVIEW = 'weft/preview';

/** A request, answered by the file extensions of all languages in use, with those of plugins: `['.req', '.adr']`. */
export const EXTENSIONS = 'weft/extensions';

/** A request, answered by `Products`. */
export const PRODUCTS = 'weft/products';

export interface Products {
  /** Those of all open projects, each name once. */
  products: { name: string; title?: string }[];
  /** Absent if none is picked, or if no project has it at the moment. */
  picked?: string;
}

/**
 * A notification from the client, with the `name` of a product, or without one for all products. Hints, lenses, hovers,
 * the preview and the trace tree are then of that product, in each project that has it. Diagnostics stay those of all.
 */
export const PICK_PRODUCT = 'weft/pickProduct';

/** A request with a `textDocument`, answered by the `Range[]` that the picked product lacks. */
export const ABSENT = 'weft/absent';

/** The command of a code lens, which the client implements. It takes a URI, a `Position` and the `Location[]` to list. */
export const SHOW_REFERENCES = 'weft.showReferences';
