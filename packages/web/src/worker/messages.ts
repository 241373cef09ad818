/** What the page and its worker say to each other, besides the Language Server Protocol. */

/** The folder in the worker's memory that holds the page's files. */
export const TOP = '/page';

/** Without bytes, the file is removed. The path is from the top folder. */
export type FileBytes = [path: string, bytes: Uint8Array | undefined];

/** A notification with `FileBytes[]`. The page sends it for whole files, and the worker for those that the server writes. */
export const WRITE = 'page/write';

/** A request, answered once the diagnostics for all earlier changes have been sent. */
export const SETTLED = 'page/settled';
