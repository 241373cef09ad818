import { visit } from 'jsonc-parser';

/** For each name or text in the settings, the comment that ends its line or else stands alone on the line above. */
export function commentsByWord(text: string): Map<string, string> {
  const words: { word: string; line: number }[] = [];
  const comments = new Map<number, { comment: string; isAlone: boolean }>();
  if (!text.includes('//') && !text.includes('/*')) return new Map();
  const note = (word: unknown, _offset: number, _length: number, line: number): void =>
    void (typeof word === 'string' && words.push({ word: word.normalize(), line }));
  visit(text, {
    onObjectProperty: note,
    onLiteralValue: note,
    onComment(offset, length, line, column) {
      const written = text.slice(offset, offset + length);
      const isAlone = text.slice(offset - column, offset).trim() === '';
      const above = isAlone && comments.get(line - 1)?.isAlone ? `${comments.get(line - 1)!.comment} ` : '';
      const comment =
        above +
        written
          .replace(/^\/[/*]|\*\/$/g, '')
          .replace(/\s+/g, ' ')
          .trim();
      comments.set(isAlone ? line + written.split('\n').length - 1 : line, { comment, isAlone });
    },
  });
  return new Map(
    words.flatMap(({ word, line }) => {
      const found = comments.get(line) ?? (comments.get(line - 1)?.isAlone ? comments.get(line - 1) : undefined);
      return found?.comment ? [[word, found.comment]] : [];
    }),
  );
}
