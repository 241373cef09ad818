import type { Item } from '@weft-lang/model';
import type { Selection } from '../export/selection.js';
import { Lookup } from '../map/import-map.js';
import type { Edit } from './edits.js';
import { linkDefinitions } from '../editing/links.js';

/** An edit under the names that the map of the item's import gives. Nothing, for an attribute that the map hides. */
export function throughMap(edit: Edit, item: Item | undefined, whole: Selection): Edit[] {
  const record = item && whole.importOf(item)?.record;
  if (!item || !record?.mapped) return [edit];
  const { project } = whole;
  const { name, theirs } = edit;
  const status = name === 'status' ? new Lookup(record.mapped.map.statuses).get(theirs.text) : undefined;
  if (status) return [{ ...edit, theirs: { ...theirs, text: status, elements: theirs.elements && [status] } }];

  const meanings = record.mapped.links.find(([each]) => each === name)?.[1];
  if (!meanings?.length) {
    const isHidden = new Lookup(Object.fromEntries((record.mapped.map.hide ?? []).map((each) => [each, true]))).get(
      name,
    );
    return isHidden && !project.allowedAttributes(item).has(name) ? [] : [edit];
  }
  const isWrittenHere = ({ link, reverse }: (typeof meanings)[number]): boolean =>
    !reverse &&
    linkDefinitions(project).some(
      (each) => each.name === link && each.from.some((kind) => kind === 'item' || project.isA(item, kind)),
    );
  const meaning = meanings.find(isWrittenHere);
  const hasPlain = item.fact.attributes?.some((each) => [name, `${name}_link`].includes(each.name.text));
  return [{ ...edit, name: (meaning ?? meanings[0]).link, deliveredAs: !meaning || hasPlain ? name : undefined }];
}
