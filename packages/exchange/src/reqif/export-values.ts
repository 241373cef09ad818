import type { Item } from '@weft-lang/model';
import type { Entry } from '../delivery/delivery.js';
import { charactersOf, type Field } from '../export/fields.js';
import type { Selection } from '../export/selection.js';
import type { Roles, Typed } from './model.js';
import type { Part } from './part.js';
import { usualRoles } from './roles.js';

export interface Target {
  part: Part;
  owner: Typed;
  /** What the delivery had, if the owner came from it. */
  entry?: Entry;
  locate(reference: string): string;
}

/** Gives an object or a specification the values that differ from the delivery. The others stay as they came. */
export function writeValues(item: Item, selection: Selection, { part, owner, entry, locate }: Target): void {
  const { project } = selection;
  const changed = entry && selection.changesIn(item);
  const fields = new Map(selection.fieldsOf(item).map((field) => [field.name, field]));
  const type = part.typeOf(owner);
  const isHeading = project.isA(item, 'section');
  const attributes = project.allowedAttributes(item);
  const write = (field: Field | undefined, definitionId: string | undefined): void => {
    const definition = definitionId === undefined ? undefined : part.definitions.get(definitionId);
    if (field) part.set(owner, definition, { ...field, label: selection.labelOf(item, field.name) }, locate);
    else part.unset(owner, definition);
    if (field || definition) owner.changed = undefined;
  };
  const writeRole = (role: keyof Roles, name: string, field: Field | undefined): void => {
    const definition = owner.roles?.[role] ?? (type.shownAs ? usualRoles(type, isHeading)[role] : undefined);
    // Only the other tool can give an object one of its own numbers.
    const isNumber = role === 'id' && definition !== undefined && part.definitions.get(definition)!.type === 'INTEGER';
    write(field && { ...field, name: isNumber ? 'Weft.ID' : name }, isNumber ? undefined : definition);
  };
  const line = (text: string): Field | undefined =>
    text ? { name: '', type: 'other', text, json: text, written: true } : undefined;

  if (item.name && item.name !== entry?.id)
    writeRole('id', 'ReqIF.ForeignID', line(entry ? item.name : (selection.partner?.idOf(item) ?? item.id)));
  if (!changed || changed.has('title')) {
    const title = selection.shownTitle(item);
    const isLongName = !entry || (entry.title !== undefined && owner.name === entry.title);
    if (isLongName) Object.assign(owner, { name: title || undefined, changed: undefined });
    if (!entry || !isLongName || owner.roles?.title)
      writeRole('title', isHeading ? 'ReqIF.ChapterName' : 'ReqIF.Name', line(title));
  }
  if (!changed || changed.has('text')) {
    const isDescription = entry && owner.description && !owner.roles?.text;
    const text = fields.get('text');
    if (isDescription) Object.assign(owner, { description: text && charactersOf(text), changed: undefined });
    else writeRole('text', 'ReqIF.Text', text);
  }

  const reachable = [...owner.values.map(({ definition }) => part.definitions.get(definition)!), ...type.definitions];
  for (const name of new Set([...fields.keys(), ...(changed ?? [])])) {
    if (['text', 'title', 'uid'].includes(name) || selection.isNesting(name)) continue;
    const field = fields.get(name);
    const definition = reachable.find(({ shownAs }) => shownAs?.includes(name));
    // A default of the other tool is in its definition already.
    const isDefault = field?.written === false;
    if (changed && !changed.has(name) && attributes.has(name)) continue;
    write(isDefault && definition?.default ? undefined : field, definition?.id);
  }
}
