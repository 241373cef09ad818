import { type Item, type JsonValue, type Project, valueToJson } from '@weft-lang/model';

export interface ItemJson {
  id: string;
  kind: string;
  title?: string;
  text?: string;
  file: string;
  line: number;
  attributes: Record<string, JsonValue>;
  links: { type: string; target: string; external?: true }[];
  verdict?: string;
}

export function itemsJson(project: Project, items: readonly Item[]): { version: 1; items: ItemJson[] } {
  return { version: 1, items: items.map((item) => itemJson(project, item)) };
}

function itemJson(project: Project, item: Item): ItemJson {
  const attributes = project
    .attributes(item)
    .filter(({ name }) => name !== 'text')
    .map(({ name, value, text }) => [name, value === undefined ? text : valueToJson(value)]);
  return {
    id: item.id,
    kind: item.fact.kind.text,
    title: project.title(item),
    text: project.text(item),
    file: item.file.path,
    line: item.file.locate(item.nameSpan).line,
    attributes: Object.fromEntries(attributes),
    links: project
      .linksFrom(item)
      .map(({ type, targetId, external }) => ({ type, target: targetId, external: external || undefined })),
    verdict: project.verdict(item),
  };
}

export function isItemsJson(existing: Buffer): boolean {
  return /^\{\n {2}"version": 1,\n {2}"items": \[(\]|\n {4}\{\n {6}"id": )/.test(existing.toString('utf8', 0, 100));
}
