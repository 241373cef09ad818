import type { DeliveryAnswer } from '@weft-lang/exchange';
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
  /** What it says in the forms that plugins add, if anything. */
  members?: { name: string; text: string }[];
  verdict?: string;
}

export function itemsJson(
  project: Project,
  items: readonly Item[],
  answer?: DeliveryAnswer,
): { version: 1; items: ItemJson[] } {
  return { version: 1, items: items.map((item) => itemJson(project, item, answer)) };
}

function itemJson(project: Project, item: Item, answer?: DeliveryAnswer): ItemJson {
  const links = (answer ?? project).linksFrom(item);
  // An attribute that is a link names all of its targets.
  const withheld = answer ? project.linksFrom(item).filter((link) => !links.includes(link)) : [];
  const shows = (name: string): boolean =>
    !answer || (answer.shows(item, name) && !withheld.some(({ type }) => type === name));
  const attributes = project
    .attributes(item)
    .filter(({ name }) => name !== 'text' && shows(name))
    .map(({ name, value, text }) => [name, value === undefined ? text : valueToJson(value)]);
  const members = project.ownMembers(item).flatMap(({ fields }) => fields.map(({ name, text }) => ({ name, text })));
  return {
    id: item.id,
    kind: item.fact.kind.text,
    title: shows('title') ? project.title(item) : undefined,
    text: shows('text') ? project.text(item) : undefined,
    file: item.file.path,
    line: item.file.locate(item.nameSpan).line,
    attributes: Object.fromEntries(attributes),
    links: links.map(({ type, targetId, external }) => ({ type, target: targetId, external: external || undefined })),
    members: members.length > 0 && shows('members') ? members : undefined,
    verdict: shows('verdict') ? project.verdict(item) : undefined,
  };
}

export function isItemsJson(existing: Buffer): boolean {
  return /^\{\n {2}"version": 1,\n {2}"items": \[(\]|\n {4}\{\n {6}"id": )/.test(existing.toString('utf8', 0, 100));
}
