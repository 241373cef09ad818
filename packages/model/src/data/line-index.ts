export interface Position {
  line: number;
  column: number;
}

/** Converts between offsets and positions, which start at 1. A line ends at LF, CRLF or a lone CR. */
export class LineIndex {
  private readonly starts = [0];

  constructor(private readonly text: string) {
    for (const match of text.matchAll(/\r\n?|\n/g)) this.starts.push(match.index + match[0].length);
  }

  get lineCount(): number {
    return this.starts.length;
  }

  positionAt(offset: number): Position {
    let [low, high] = [0, this.starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - this.starts[low] + 1 };
  }

  /** A position past the end of its line, or of the text, stands for that end. */
  offsetAt({ line, column }: Position): number {
    if (line > this.starts.length) return this.text.length;
    const start = this.starts[Math.max(line, 1) - 1];
    return start + Math.min(Math.max(column, 1) - 1, this.lineText(line).length);
  }

  /** Without its line end. */
  lineText(line: number): string {
    const start = this.starts[line - 1] ?? this.text.length;
    let end = this.starts[line] ?? this.text.length;
    while (end > start && '\r\n'.includes(this.text[end - 1])) end--;
    return this.text.slice(start, end);
  }
}
