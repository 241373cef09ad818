import type { DeliveryAnswer } from '@weft-lang/exchange';
import { type Item, type JsonValue, type Project, type TextPart, valueToJson } from '@weft-lang/model';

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
  const idOf = (target: Item | undefined): string | undefined => target && answer?.idOf(target);
  const worded = (parts: TextPart[]): string => parts.map((part) => partText(part, answer)).join('');
  const attributes = project.attributes(item).flatMap(({ name, value, text, attribute }) => {
    const key = answer ? answer.attributeOf(item, name) : name;
    if (name === 'text' || !shows(name) || key === undefined) return [];
    const json = value === undefined ? text : valueToJson(value);
    if (answer && attribute.targets) {
      const targets = links.filter(({ type }) => type === name);
      const theirs = (id: JsonValue): JsonValue => idOf(targets.find(({ targetId }) => targetId === id)?.target) ?? id;
      return [[key, Array.isArray(json) ? json.map(theirs) : theirs(json)]];
    }
    const isProse = answer && attribute.type.form === 'text' && typeof json === 'string';
    return [[key, isProse ? worded(project.textParts(item, name)) : json]];
  });
  const members = project.ownMembers(item).flatMap(({ fields }) => fields.map(({ name, text }) => ({ name, text })));
  return {
    id: idOf(item) ?? item.id,
    kind: answer?.kindOf(item) ?? item.fact.kind.text,
    title: shows('title') ? item.fact.title && worded(project.textParts(item, item.fact.title)) : undefined,
    text: shows('text') ? project.text(item) && worded(project.textParts(item, 'text')) : undefined,
    file: answer?.pathOf(item.file) ?? item.file.path,
    line: item.file.locate(item.nameSpan).line,
    attributes: Object.fromEntries(attributes),
    links: links.map(({ type, target, targetId, external }) => ({
      type: answer?.attributeOf(item, type) ?? type,
      target: idOf(target) ?? targetId,
      external: external || undefined,
    })),
    members: members.length > 0 && shows('members') ? members : undefined,
    verdict: shows('verdict') ? project.verdict(item) : undefined,
  };
}

function partText(part: TextPart, answer: DeliveryAnswer | undefined): string {
  return answer && part.form === 'mention' ? `[[${answer.mentionOf(part.name, part.item)}]]` : part.text;
}

export function isItemsJson(existing: Buffer): boolean {
  return /^\{\n {2}"version": 1,\n {2}"items": \[(\]|\n {4}\{\n {6}"id": )/.test(existing.toString('utf8', 0, 100));
}
