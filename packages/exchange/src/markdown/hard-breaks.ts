import MarkdownIt from 'markdown-it';

const markdown = new MarkdownIt({ html: true });

/** Two spaces at the end of a line break it, but no file keeps them for long. A backslash says the same. */
export function withVisibleBreaks(text: string): string {
  if (!text.includes('  \n')) return text;
  const lines = text.split('\n');
  for (const { type, map, content } of markdown.parse(text, {})) {
    if (type !== 'inline' || !map) continue;
    const own = content.split('\n');
    const shown = markdown.renderInline(content);
    for (const [at, line] of own.slice(0, -1).entries()) {
      // In code and in a tag of HTML, the spaces are no break.
      if (line.endsWith('  ') && markdown.renderInline(own.with(at, marked(line)).join('\n')) === shown)
        lines[map[0] + at] = marked(lines[map[0] + at]);
    }
  }
  return lines.join('\n');
}

function marked(line: string): string {
  return `${line.trimEnd()}\\`;
}
