import type { Item, Project, ProjectFile } from '@weft-lang/model';
import { Refusal } from '../rename/refusal.js';

/** Names for the items of a file that outlast edits elsewhere in it, and never come to mean another item. */
export class RowKeys {
  readonly all: string[];
  private readonly indexes = new Map<string, number>();

  constructor(
    project: Project,
    private readonly file: ProjectFile,
  ) {
    const names = file.items.map((item) => item.id || `\n${item.fact.kind.text} ${project.title(item) ?? ''}`);
    const counts = new Map<string, number>();
    for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
    // Only their places tell twins apart, and those hold for this one text.
    const text = counts.size < names.length ? checksumOf(file.text) : '';
    this.all = names.map((name, index) => (counts.get(name) === 1 ? name : `\n${index} ${text}`));
    this.all.forEach((key, index) => this.indexes.set(key, index));
  }

  itemOf(key: string): Item {
    const index = this.indexes.get(key);
    if (index === undefined)
      throw new Refusal('That row has changed meanwhile, so nothing was done. Please try again.');
    return this.file.items[index];
  }
}

/** What a message calls a row. */
export function rowName(project: Project, item: Item): string {
  return item.name || `"${project.title(item) ?? ''}"`;
}

function checksumOf(text: string): string {
  let sum = 0;
  for (let index = 0; index < text.length; index++) sum = Math.imul(sum ^ text.charCodeAt(index), 0x01000193) + 1;
  return `${text.length} ${sum}`;
}
