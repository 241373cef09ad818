import { compareFiles, type Entity, type Item } from '../entities/entity.js';
import { Cell } from '../incremental/cell.js';
import type { ProjectFile } from '../project-file.js';
import type { Link } from './link.js';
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
  const withdrawn = new Set([...removed, ...changed]);
  const touched = new Set<ProjectFile>();
  const lost = new Set<Item>();
  for (const file of withdrawn) {
    for (const { source, target } of file.registered ?? NO_LINKS) {
      source.outgoing = undefined;
      if (target) lost.add(target);
    }
  }
  for (const target of lost) {
    target.incoming = target.incoming?.filter(({ source }) => !withdrawn.has(source.file));
    touched.add(target.file);
  }

  const disordered = new Set<Item>();
  for (const file of changed) {
    file.registered = resolveLinks(file);
    for (const link of file.registered) {
      const { source, target } = link;
      if (source.outgoing) source.outgoing.push(link);
      else source.outgoing = [link];
      if (!target) continue;
      touched.add(target.file);
      if (!target.incoming?.length) target.incoming = [link];
      else if (compareLinks(target.incoming[target.incoming.push(link) - 2], link) > 0) disordered.add(target);
    }
  }
  for (const target of disordered) target.incoming?.sort(compareLinks);
  Cell.forget([...touched].map(({ layers }) => layers.incoming));
}

function compareLinks(a: Link, b: Link): number {
  return compareFiles(a.source.file, b.source.file) || a.start - b.start;
}
