export interface Exported {
  content: string | Uint8Array;
  /** Whether an existing file is an earlier export in this format. */
  isOwn(existing: Buffer): boolean;
  /** What the user should know of the file. */
  remarks?: string[];
  /** Why the user should think again before sending it. */
  warnings?: string[];
}
