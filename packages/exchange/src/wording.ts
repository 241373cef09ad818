/** The first few of a list that may be long. */
export function some(names: readonly string[], most = 8): string {
  const rest = names.length - most;
  return names.slice(0, most).join(', ') + (rest > 0 ? ` and ${rest.toLocaleString('en')} more` : '');
}

/** Users' text on one line and in quotes, fit for a message. */
export function quoted(text: string): string {
  const line = oneLine(text);
  return `"${line.length > 60 ? `${line.slice(0, 57)}...` : line}"`;
}

export function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
}

/** Gathers remarks of one kind, so that a thousand equal faults make one line. */
export class Remarks {
  private readonly subjects = new Map<string, Set<string>>();
  private readonly inFull = new Set<string>();

  add(remark: string, subject?: string): void {
    const subjects = this.subjects.get(remark) ?? new Set();
    this.subjects.set(remark, subject === undefined ? subjects : subjects.add(oneLine(subject)));
  }

  /** For a place where Weft shows something else than the other tool. The reader has to find each, so none is cut off. */
  addInFull(remark: string, subject: string): void {
    this.add(remark, subject);
    this.inFull.add(remark);
  }

  lines(): string[] {
    return [...this.subjects].map(([remark, subjects]) =>
      subjects.size > 0 ? `${remark}: ${some([...subjects], this.inFull.has(remark) ? Infinity : 4)}` : remark,
    );
  }
}
