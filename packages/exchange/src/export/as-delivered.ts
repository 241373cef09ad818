import type { Item, Link, Project } from '@weft-lang/model';
import { append } from '@weft-lang/model/multimap';
import { type Entry, valueOf } from '../delivery/delivery.js';
import { elementsOf, nameIn, type Value } from '../delivery/value.js';
import { toPlain } from '../markdown/plain.js';
import type { Field } from './fields.js';
import type { Import } from './imports.js';

/** Whether a link leads to what a delivery gave as its target, which may have been joined to an item since. */
export function leadsTo({ target, targetId }: Link, delivered: Value, project: Project): boolean {
  const id = typeof delivered === 'object' ? String(Object.values(delivered)[0]) : delivered;
  return targetId === id || (target !== undefined && (target.name === id || project.text(target, 'uid') === id));
}

/** The links of imported items under the names, and in the directions, that they had before a map was applied. */
export class DeliveredLinks {
  private readonly replaced = new Set<Link>();
  private readonly restored = new Map<Item, Link[]>();
  private readonly changed = new Map<Item, string[]>();

  /** `linksFrom` gives those that the export may show. */
  constructor(
    private readonly project: Project,
    imports: Import[],
    private readonly shownFrom: (item: Item) => readonly Link[],
  ) {
    for (const from of imports.filter(({ record }) => record.mapped?.links.length)) {
      this.restoreDelivered(from);
      this.renameAdded(from);
    }
  }

  from(item: Item): readonly Link[] {
    const links = this.shownFrom(item);
    if (this.replaced.size === 0) return links;
    return [...(this.restored.get(item) ?? []), ...links.filter((link) => !this.replaced.has(link))];
  }

  /** Turns the names of what differs in the files into those of the delivery. */
  translateChanges(item: Item, from: Import | undefined, names: Set<string>): void {
    const left = new Set(this.shownFrom(item).flatMap((link) => (this.replaced.has(link) ? [] : link.type)));
    for (const [name, meanings] of from?.record.mapped?.links ?? [])
      for (const made of [`${name}_link`, ...meanings.map(({ link }) => link)]) if (!left.has(made)) names.delete(made);
    for (const name of this.changed.get(item) ?? []) names.add(name);
  }

  private restoreDelivered({ entries }: Import): void {
    const items = new Map([...entries].map(([item, { id }]) => [id, item]));
    for (const [item, entry] of entries) {
      for (const { name, as, target, reverse } of entry.mapped ?? []) {
        const other = nameIn(target) === undefined ? undefined : items.get(nameIn(target));
        const [source, end] = reverse ? [other, item] : [item, other];
        const link = (source ? this.shownFrom(source) : []).find(
          (each) => each.type === as && (end ? each.target === end : leadsTo(each, target, this.project)),
        );
        if (link) this.restore(link, name, reverse);
        if (!link || (other && other.name !== nameIn(target))) append(this.changed, item, name);
      }
    }
  }

  /** A link that was added here goes by the name that the delivery uses for such links on items of the same kind. */
  private renameAdded({ entries, record }: Import): void {
    const used = new Set(
      [...entries.values()].flatMap(({ kind, mapped = [] }) => mapped.map(({ name, as }) => `${kind} ${name} ${as}`)),
    );
    const ways = record.mapped!.links.flatMap(([name, meanings]) => meanings.map((meaning) => ({ name, ...meaning })));
    for (const item of entries.keys()) {
      for (const link of this.shownFrom(item).filter((each) => !this.replaced.has(each))) {
        const holderOf = ({ reverse }: (typeof ways)[number]): Item | undefined => (reverse ? link.target : item);
        const possible = ways.filter((way) => way.link === link.type && entries.has(holderOf(way)!));
        const way =
          possible.find((each) => used.has(`${entries.get(holderOf(each)!)!.kind} ${each.name} ${each.link}`)) ??
          possible.find(({ reverse }) => !reverse) ??
          possible[0];
        if (!way) continue;
        this.restore(link, way.name, way.reverse);
        append(this.changed, holderOf(way)!, way.name);
      }
    }
  }

  private restore(link: Link, type: string, reverse: boolean | undefined): void {
    const [source, target] = reverse ? [link.target!, link.source as Item] : [link.source as Item, link.target];
    const { start, end, external, attribute } = link;
    this.replaced.add(link);
    append(this.restored, source, {
      start,
      end,
      external,
      attribute,
      type,
      source,
      target,
      targetId: reverse ? target!.id : link.targetId,
    });
  }
}

/** An item's fields with the other tool's word for its status. A table has no original to take hidden values from. */
export function deliveredFields(fields: Field[], entry: Entry, { record }: Import): Field[] {
  if (!record.mapped) return fields;
  const hidden = new Map(entry.hidden);
  const { statuses } = record.mapped;
  const wordFor = (status: string): string => {
    const own = wordsOf(hidden.get('status'));
    const words = statuses.flatMap(([word, meaning]) => (meaning === status ? word : []));
    if (words.includes(own)) return own;
    // A word such as "rejected" says why an item is gone, which Weft cannot know of another.
    const isAsDelivered = wordsOf(valueOf(entry, 'status')) === status;
    return isAsDelivered || status === 'dropped' ? status : (words[0] ?? status);
  };
  const shown = fields.map((field): Field => {
    if (field.name !== 'status' || statuses.length === 0 || field.text === '' || field.choices?.multiple) return field;
    const word = wordFor(field.text);
    const all = field.choices && [...new Set([...field.choices.all, ...statuses.map(([label]) => label)])];
    return { ...field, text: word, json: word, choices: all && { all, chosen: [word], multiple: false } };
  });
  const missing = [...hidden].filter(([name]) => name !== 'status' && !fields.some((field) => field.name === name));
  return shown.concat(
    (record.format === 'table' ? missing : []).map(([name, value]) => ({
      name,
      type: 'other',
      text: wordsOf(value),
      json: wordsOf(value),
      written: true,
    })),
  );
}

/** Gives a status that is still as delivered the partner's capitals. */
export function withStatusWord(fields: Field[], { statusWord }: Entry): Field[] {
  return fields.map((field) => {
    if (field.name !== 'status' || field.text !== statusWord?.toLowerCase()) return field;
    const spelled = (words: readonly string[]): string[] =>
      words.map((word) => (word === field.text ? statusWord : word));
    const { choices } = field;
    return {
      ...field,
      text: statusWord,
      choices: choices && { ...choices, all: spelled(choices.all), chosen: spelled(choices.chosen) },
    };
  });
}

function wordsOf(value: Value | undefined): string {
  return elementsOf(value)
    .map((each) => (typeof each === 'string' ? toPlain(each) : String(Object.values(each)[0])))
    .join(', ');
}
