import type { Item, Link } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import type { Catalogue, Entry } from '../catalogue.js';
import { plainText, plainTitle } from '../outline.js';
import { worstIn } from '../products/marks.js';
import { showingsOf } from '../products/scenes.js';
import { isSuspect, isTrace, reverseLabel, sourceName, statusOf } from '../trace.js';
import type { Site } from './site.js';

export function buildCatalogue(site: Site): Catalogue {
  const { project } = site;
  const gapsOf = groupBy(
    site.gaps.flatMap(({ key, items }) => items.map((item) => ({ key, item }))),
    ({ item }) => item,
  );
  const entries: Entry[] = [];
  const indices = new Map<Item | string, number>();
  site.documents.forEach(({ items }, document) => {
    for (const item of items) {
      const gaps = gapsOf.get(item)?.map(({ key }) => key);
      indices.set(item, entries.push({ ...entryOf(site, item), document, gaps }) - 1);
    }
  });

  const outside = (id: string, kind: string, item?: Item): number => {
    const key = `${kind} ${id}`;
    if (!indices.has(key)) indices.set(key, entries.push({ id, kind, title: item && plainTitle(project, item) }) - 1);
    return indices.get(key)!;
  };
  const targetOf = ({ target, targetId, external }: Link): number =>
    (target && indices.get(target)) ??
    outside(targetId, target ? 'imported' : external ? 'external' : 'not found', target);
  const sourceOf = (link: Link): number =>
    link.source.form === 'tag'
      ? outside(sourceName(link), 'source tag')
      : (indices.get(link.source) ?? outside(sourceName(link), link.source.fact.kind.text));

  const traces = project.links.filter((link) => isTrace(project, link));
  const types = new Map([...new Set(traces.map(({ type }) => type))].map((type, index) => [type, index]));
  const links = traces.map((link): Catalogue['links'][number] => {
    const ends = [sourceOf(link), targetOf(link), types.get(link.type)!] as const;
    return isSuspect(project, link) ? [...ends, 1] : [...ends];
  });
  return {
    documents: site.documents.map(({ page, title, file }) => ({ page, title, path: file.path })),
    entries,
    linkTypes: [...types.keys()].map((name) => ({ name, reverse: reverseLabel(project, name) })),
    links,
    gaps: site.gaps.map(({ key, label }) => ({ key, label })),
  };
}

/** The words of a text, without the commonest marks of Markdown and HTML. */
function words(markdown: string): string {
  return markdown
    .replace(/\]\([^()\s]*\)/g, ']')
    .replace(/<\/?(?:br|div|em|img|li|[ou]l|p|span|strong|t[dhr]|table|tbody|thead)\b[^<>]*>|\|(?: *:?-+:? *\|)+/g, ' ')
    .replace(/\\([!-/:-@[-`{-~])|\\(?=\n)|\*\*|`|!?\[|\]/g, '$1')
    .replace(/\s+/g, ' ')
    .trim();
}

function entryOf(site: Site, item: Item): Entry {
  const { project } = site;
  const kind = item.fact.kind.text;
  const base = project.kindOf(item)?.builtIns.at(-2);
  const anchor = site.anchor(item);
  const attributes = showingsOf(site, item)
    .flatMap((one) => one.scene.project.attributes(one.item))
    .filter(({ name }) => name !== 'text' && name !== 'status');
  const steps = item.fact.members?.flatMap((member) =>
    member.form === 'steps' ? item.file.excerpt(member).slice('steps:'.length) : [],
  );
  return {
    id: item.id,
    kind,
    base: base === kind ? undefined : base,
    anchor: anchor === item.id ? undefined : anchor,
    title: plainTitle(project, item) || undefined,
    text: words(plainText(project, item, 'text')) || undefined,
    more: words([...new Set(attributes.map(({ text }) => text)), ...(steps ?? [])].join(' ')) || undefined,
    verdict: project.verdict(item),
    worstIn: worstIn(site, item),
    status: statusOf(project, item),
    owner: attributes.find(({ name }) => name === 'owner')?.text,
    change: site.changes.get(item)?.status,
  };
}
