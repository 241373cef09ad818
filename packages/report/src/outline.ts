import {
  appearancesIn,
  type Diagnostic,
  type Item,
  type Project,
  type ProjectFile,
  withProductsInMessage,
} from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { anchorOf } from './addresses.js';

/** The item that a file's `document` line declares. */
export function headOf(project: Project, file: ProjectFile): Item | undefined {
  return file.items.find((item) => !item.parent && project.isA(item, 'document'));
}

/** Without a `document` line, a file goes by its name: `hazard-log.risk` is "Hazard log". */
export function titleOf(project: Project, file: ProjectFile): string {
  const head = headOf(project, file);
  const title = head && plainTitle(project, head);
  if (title) return title;
  const name = file.path.replace(/^.*\/|\.[^./]*$/g, '').replace(/[-_]+/g, ' ');
  return name.trim() ? name.charAt(0).toUpperCase() + name.slice(1) : file.path;
}

export function plainTitle(project: Project, item: Item): string {
  return item.fact.title ? plainText(project, item, item.fact.title) : '';
}

/** With values filled in and mentions as bare names. Where those differ by product, each version. */
export function plainText(project: Project, item: Item, text: Parameters<Project['textParts']>[1]): string {
  const parts = project.textParts(item, text);
  const mayDiffer = parts.some((part) => part.form === 'value' && part.value === undefined) && project.family.varies;
  const versions = (mayDiffer ? appearancesIn(project.family.judgedViews, item) : []).map((one) =>
    plainText(one.project, one.entity, text),
  );
  if (versions.length > 0) return [...new Set(versions)].join(' / ');
  return parts.map((part) => (part.form === 'mention' ? part.name : part.text)).join('');
}

/** `2.1` for each item of a file. Notes run on as prose, and have no number. */
export function numbersIn(project: Project, file: ProjectFile): Map<Item, string> {
  const numbers = new Map<Item, string>();
  const counts = new Map<unknown, number>();
  for (const item of file.items) {
    if (project.isA(item, 'document') || project.isA(item, 'note')) continue;
    const above = numbers.get(item.parent as Item);
    const count = (counts.get(above) ?? 0) + 1;
    counts.set(above, count);
    numbers.set(item, above ? `${above}.${count}` : String(count));
  }
  return numbers;
}

/** An anchor for every item. Of several with one ID, the first keeps the plain address. */
export function anchorsIn(files: readonly ProjectFile[], pageOf: (file: ProjectFile) => string): Map<Item, string> {
  const anchors = new Map<Item, string>();
  const uses = new Map<string, number>();
  for (const file of files) {
    for (const item of file.items) {
      const anchor = item.id ? anchorOf(item.id) : `:${pageOf(file)}:section`;
      const use = (uses.get(anchor) ?? 0) + 1;
      uses.set(anchor, use);
      anchors.set(item, use > 1 ? `${anchor}:${use}` : anchor);
    }
  }
  return anchors;
}

/** The innermost item with an ID that a diagnostic lies in, or else its file. */
export function placeOf(project: Project, { file: path, start }: Diagnostic): Item | ProjectFile | undefined {
  const file = project.file(path);
  if (!file) return undefined;
  let [low, high] = [0, file.items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (file.items[middle].fact.start <= start) low = middle + 1;
    else high = middle;
  }
  let item = file.items[low - 1] as Item | undefined;
  while (item && (item.fact.end < start || !item.id)) item = item.parent as Item | undefined;
  return item ?? file;
}

/** Each names its products, unless it arises in all. */
export function diagnosticsOf(project: Project): Diagnostic[] {
  const products = project.family.products.map(({ name }) => name);
  return project.diagnostics().map((diagnostic) => withProductsInMessage(diagnostic, products));
}

export function problemsByPlace(project: Project, diagnostics: Diagnostic[]): Map<Item | ProjectFile, Diagnostic[]> {
  const placed = diagnostics.filter(({ severity, file }) => severity !== 'info' && project.file(file));
  return groupBy(placed, (diagnostic) => placeOf(project, diagnostic)!);
}
