import { LineIndex, type Problem } from '@weft-lang/model';

/** The work could not be done, for a reason that the user can mend. The command line prints it and exits with 2. */
export class WeftError extends Error {
  override readonly name = 'WeftError';

  /** @param hint What to do about it. */
  constructor(
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}

const CAUSES = new Map([
  ['ENOENT', 'there is no such file or folder'],
  ['EACCES', 'permission is denied'],
  ['EPERM', 'permission is denied'],
  ['EISDIR', 'it is a folder'],
  ['ENOTDIR', 'a part of the path is a file, not a folder'],
  ['EEXIST', 'a file is in the way'],
  ['ENOSPC', 'the disk is full'],
  ['EDQUOT', 'the disk quota is used up'],
  ['EFBIG', 'the file is larger than the system allows'],
  ['EROFS', 'the disk is read-only'],
  ['EBUSY', 'another program has it open'],
  ['ELOOP', 'its symbolic links form a loop'],
  ['ENAMETOOLONG', 'the name is too long'],
]);

export function errorCode(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code;
}

/** Why an operation failed, worded to follow a colon. */
export function causeOf(error: unknown): string {
  return CAUSES.get(errorCode(error) ?? '') ?? (error instanceof Error ? error.message : String(error));
}

/** A failure as a disk would report it. */
export function systemError(code: string): Error {
  return Object.assign(new Error(CAUSES.get(code)), { code });
}

export function unwritten(path: string, error: unknown): WeftError {
  return new WeftError(`Cannot write ${path}: ${causeOf(error)}. No file was changed.`);
}

/** `weft.json:3:5: ...`, for a problem that is told outside its file. */
export function placedMessage(path: string, text: string, { start, message }: Problem): string {
  const { line, column } = new LineIndex(text).positionAt(start);
  return `${path}:${line}:${column}: ${message}`;
}
