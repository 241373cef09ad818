import { compareFiles, type Entity, type Item } from '../../core/entities/entity.js';
import type { Link } from '../../core/entities/link.js';
import { Cell } from '../../core/incremental/cell.js';
import type { ProjectFile } from '../../core/project-file.js';
import { resolveLinks } from './resolve-links.js';

const NO_LINKS: readonly Link[] = [];

/** The links written in an item or a tag, in source order. */
export function linksFrom(source: Entity): readonly Link[] {
  const { file } = source;
  file.store.engine.read(file.layers.links);
  return source.outgoing ?? NO_LINKS;
}

/** The links that point to an item, by file and position. */
export function linksTo(target: Item): readonly Link[] {
  const { file } = target;
  file.store.engine.read(file.layers.incoming);
  return target.incoming ?? NO_LINKS;
}

/** Enters the links of every file that needed resolving again, and withdraws those of removed files. */
export function updateGraph(files: readonly ProjectFile[], removed: readonly ProjectFile[]): void {
  const changed = files.filter((file) => file.registered !== resolveLinks(file));
  const withdrawn = new Set(removed.flatMap(({ registered }) => registered ?? NO_LINKS));
  const entered = changed.map((file) => newLinks(file, withdrawn));
  const touched = new Set<ProjectFile>();
  const lost = new Set<Item>();
  for (const { source, target } of withdrawn) {
    source.outgoing = undefined;
    if (target) lost.add(target);
  }
  for (const target of lost) {
    target.incoming = target.incoming?.filter((link) => !withdrawn.has(link));
    touched.add(target.file);
  }

  const disordered = new Set<Item>();
  for (const links of entered) {
    for (const link of links) {
      const { source, target } = link;
      source.outgoing = withLink(source.outgoing, link);
      if (!target) continue;
      touched.add(target.file);
      const last = target.incoming?.at(-1);
      if (last && compareLinks(last, link) > 0) disordered.add(target);
      target.incoming = withLink(target.incoming, link);
    }
  }
  for (const target of disordered) target.incoming?.sort(compareLinks);
  Cell.forget([...touched].map(({ layers }) => layers.incoming));
}

/** Registers a file's links, and notes those that it no longer has. Only `Recycling` lets any stay the same objects. */
function newLinks(file: ProjectFile, withdrawn: Set<Link>): readonly Link[] {
  const [before = NO_LINKS, now] = [file.registered, resolveLinks(file)];
  file.registered = now;
  if (before.length === 0) return now;
  const fresh: Link[] = [];
  let next = 0;
  for (const link of now) {
    if (link !== before[next] && !(file.store.recycling && link.source.outgoing?.includes(link))) fresh.push(link);
    else for (; before[next++] !== link;) withdrawn.add(before[next - 1]);
  }
  for (; next < before.length; next++) withdrawn.add(before[next]);
  return fresh;
}

/** Pushing reserves 17 slots, and most items have one to three links. */
function withLink(links: Link[] | undefined, link: Link): Link[] {
  if (!links?.length) return [link];
  if (links.length === 1) return [links[0], link];
  if (links.length === 2) return [links[0], links[1], link];
  links.push(link);
  return links;
}

function compareLinks(a: Link, b: Link): number {
  return compareFiles(a.source.file, b.source.file) || a.start - b.start;
}
