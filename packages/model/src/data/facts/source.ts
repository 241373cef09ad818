/** A stretch of a file's decoded text, as UTF-16 offsets. `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** One name as written. `text` is in Unicode NFC and has no backticks; the span includes them. */
export interface Name extends Span {
  text: string;
}

/** `a.b.SYS-1`, one name per segment. Never empty. */
export type QualifiedName = Name[];

/** A fault that shows in one file's text alone, such as `syntax`, `encoding` or `limit-exceeded`. */
export interface Problem extends Span {
  code: string;
  message: string;
  /** What to do about it. */
  hint?: string;
  /** Text that mends the fault when it takes the place of the span. */
  replacement?: string;
  /** The name of the one product that it concerns. */
  product?: string;
}
