/** Whether an entry of a fact says where something stands, and so is no part of its meaning. */
export function isOffset(key: string, value: unknown): boolean {
  return (key === 'start' || key === 'end') && typeof value === 'number';
}

/**
 * The numbers in the text of a fact, without those in names such as SYS-1. A language's own fact may keep one under
 * `start` or `end`, where it looks like an offset. So these are compared as well.
 */
export function numbersIn(excerpt: string): string[] {
  return excerpt.match(/(?<![\p{L}\d_]|[\p{L}\d_][-.])\d+(?:\.\d+)?/gu) ?? [];
}

const TEXT_OR_COMMENT = /"""[^]*?"""|"(?:[^"\\\n]|\\.)*"|`[^`\n]*`|(\/\/.*|\/\*[^]*?\*\/)/g;

/** The source of a fact with spaces for its comments, so that every offset stays. */
export function withoutComments(source: string): string {
  return source.replace(TEXT_OR_COMMENT, (all, comment?: string) => (comment ? ' '.repeat(all.length) : all));
}
