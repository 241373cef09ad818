const CODE_BLOCK = /^[ \t]*(```|~~~)[^]*?^[ \t]*\1/gm;
const LIST_ITEM = /^([ \t]*)(?=(?:[-*+]|\d+[.)]) )/gm;

/** An item is inside the one above if it stands at least this much further right. */
const NESTING = 2;

/**
 * Markdown in which the indentation that means something is made visible: that of code, and the depth of list items.
 * What white space then remains is layout.
 */
export function withIndentationShown(text: string): string {
  if (!text.includes('\n')) return text;
  const outer: number[] = [];
  return text
    .replace(CODE_BLOCK, (block) =>
      block.replace(/[ \t\r]*\n([ \t]*)/g, (_, indent: string) => `⏎${'·'.repeat(indent.length)}`),
    )
    .replace(LIST_ITEM, (indent: string) => {
      const column = indent.replaceAll('\t', '    ').length;
      while (column < outer.at(-1)! + NESTING) outer.pop();
      return '›'.repeat(outer.push(column) - 1);
    });
}
