import { hrefTo } from '../addresses.js';
import { type Catalogue, CATALOGUE_FILE, CATALOGUE_PROPERTY, type Entry } from '../catalogue.js';
import type { Step } from '../diagrams/neighbourhood.js';
import { breakable, sign, tag } from '../html/marks.js';
import { type Markup, markup } from '../html/markup.js';
import { element, isSingleFile } from './dom.js';
import { Search } from './search.js';

/** The catalogue, with what it takes to look things up in it. */
export class Register {
  /** The entries that are items of the project. */
  readonly items: Entry[];
  readonly search: Search;
  private readonly anchors: Map<string, Entry>;
  private readonly steps = { outgoing: new Map<Entry, Step<Entry>[]>(), incoming: new Map<Entry, Step<Entry>[]>() };
  private readonly singleFile = isSingleFile();

  constructor(readonly catalogue: Catalogue) {
    const { entries, links, linkTypes } = catalogue;
    this.items = entries.filter((entry) => entry.document !== undefined);
    this.search = new Search(this.items);
    this.anchors = new Map(this.items.map((entry) => [entry.anchor ?? entry.id, entry]));
    for (const [source, target, type, suspect] of links) {
      for (const [steps, near, far] of [
        [this.steps.outgoing, entries[source], entries[target]],
        [this.steps.incoming, entries[target], entries[source]],
      ] as const) {
        if (!steps.has(near)) steps.set(near, []);
        steps.get(near)!.push({ type: linkTypes[type].name, node: far, suspect: suspect === 1 });
      }
    }
  }

  /** By its anchor, or by its ID as someone might type it into an address. */
  at(place: string): Entry | undefined {
    return this.anchors.get(place) ?? this.items.find(({ id }) => id === place);
  }

  outgoing(entry: Entry): Step<Entry>[] {
    return this.steps.outgoing.get(entry) ?? [];
  }

  incoming(entry: Entry): Step<Entry>[] {
    return this.steps.incoming.get(entry) ?? [];
  }

  href({ document, anchor, id }: Entry): string | undefined {
    return document === undefined
      ? undefined
      : hrefTo(this.singleFile, this.catalogue.documents[document].page, anchor ?? id);
  }

  link(entry: Entry): Markup {
    const { id, kind, title } = entry;
    const href = this.href(entry);
    if (href) return markup`<a class="id" href="${href}"${title && markup` title="${title}"`}>${breakable(id)}</a>`;
    return kind === 'source tag'
      ? markup`<span class="place">${breakable(id)}</span>`
      : markup`${breakable(id)} ${tag(kind, kind === 'not found' ? 'failed' : '')}`;
  }

  /** The far end of a link, with its verdict. */
  end({ node, suspect }: Step<Entry>): Markup {
    const state = suspect ? tag('suspect', 'open') : node.status === 'dropped' && tag('dropped');
    return markup`<span class="end">${sign(node.verdict)}${this.link(node)}</span>${state && [' ', state]}`;
  }
}

let register: Register | undefined;
const waiting: ((register: Register) => void)[] = [];

/** Runs at once if the catalogue is at hand. A site fetches it on first use, so that documents open without it. */
export function withRegister(use: (register: Register) => void): void {
  const inline = document.getElementById(':catalogue');
  if (inline) register ??= new Register(JSON.parse(inline.textContent));
  if (register) return use(register);
  if (waiting.push(use) > 1) return;
  // Pages opened from a disk may load scripts, but may not fetch.
  const script = Object.assign(document.createElement('script'), { src: CATALOGUE_FILE });
  script.addEventListener('load', () => {
    register = new Register(Reflect.get(window, CATALOGUE_PROPERTY));
    for (const next of waiting.splice(0)) next(register);
  });
  script.addEventListener('error', () => {
    const textContent = `Search and tables need ${CATALOGUE_FILE}, which is missing from this copy of the report.`;
    Object.assign(element('.lost'), { hidden: false, textContent });
  });
  document.head.append(script);
}
