import type { Document, Entry } from '../delivery/delivery.js';
import type { Mapping } from './mapping.js';

/** Moves tests, components and the like into files of their own languages, beside the document that they stood in. */
export function moveToTheirFiles(mapping: Mapping): Document[] {
  const { delivery, vocabulary } = mapping.reading;
  const kinds = new Set(mapping.entries.map(({ kind }) => kind));
  const extensions = new Map(
    [...kinds].map((kind) => [kind, vocabulary.extensions.get(mapping.baseOf(kind)) ?? '.req']),
  );
  return delivery.documents.flatMap((document) => {
    const companions = new Map<string, Document>();
    const companionFor = (extension: string): Document => {
      // The definitions of the delivery may have the same name.
      const path = document.path.replace(/\.req$/, extension === '.defs' ? '.items.defs' : extension);
      if (!companions.has(path))
        companions.set(path, { key: `${document.key} ${extension}`, kind: 'document', path, values: [], children: [] });
      return companions.get(path)!;
    };
    let previous: Entry | undefined;
    const sort = (parent: Entry): void => {
      parent.children = parent.children.filter((entry) => {
        const extension = extensions.get(entry.kind)!;
        if (extension !== '.req') {
          entry.stood = { document: document.key, within: parent.key, after: previous?.key };
          companionFor(extension).children.push(entry);
        }
        previous = entry;
        sort(entry);
        return extension === '.req';
      });
    };
    sort(document);
    return [document, ...companions.values()];
  });
}
