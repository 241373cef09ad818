import { allOf } from '../tree.js';
import { quoted, type Remarks } from '../wording.js';
import { isTrue } from './lexical.js';
import {
  type AttributeValue,
  byId,
  type Datatype,
  type Hierarchy,
  type Identifiable,
  type Reqif,
  type Typed,
} from './model.js';
import { labelOf } from './roles.js';

const LOCKED = 'The delivery marks these values as not editable, so the other tool may ignore or refuse the changes';
const BEYOND = 'These values break a limit of the delivery, so the other tool may cut or refuse them';

/** Many tools never write it, so only what a delivery says counts. */
const editability = (thing?: Identifiable): string | undefined => thing?.facets?.['IS-EDITABLE'];

/** Names each value of an answer that was changed here against what the delivery allows. It goes out all the same. */
export function nameBreaches(answer: Reqif, delivery: Reqif, nameOf: (id: string) => string, remarks: Remarks): void {
  const definitions = byId(answer.types.flatMap((type) => type.definitions));
  const delivered = byId(delivery.types.flatMap((type) => type.definitions));
  const datatypes = byId(delivery.datatypes);
  const before = byId<Typed>([...delivery.objects, ...delivery.specifications]);
  const places = new Map<string, Hierarchy>(
    delivery.specifications
      .flatMap(({ children }) => allOf(children))
      .reverse()
      .map((node) => [node.object, node]),
  );
  for (const owner of [...answer.objects, ...answer.specifications]) {
    const [now, was] = [owner, before.get(owner.id)].map(
      (each) => new Map(each?.values.map((value) => [value.definition, value])),
    );
    const place = places.get(owner.id);
    for (const id of new Set([...now.keys(), ...was.keys()])) {
      const [definition, value] = [definitions.get(id), now.get(id)];
      if (!definition || !delivered.has(id) || String(value?.value) === String(was.get(id)?.value)) continue;
      const subject = `${nameOf(owner.id)} ${quoted(labelOf(definition))}`;
      const isOpened = place?.editable?.some((attribute) => attribute.definition === id);
      const isLocked = !isTrue(editability(definition) ?? editability(place) ?? 'true');
      if (before.has(owner.id) && isLocked && !isOpened) remarks.addInFull(LOCKED, subject);
      const breach = value && breachOf(value, datatypes.get(definition.datatype));
      if (breach) remarks.addInFull(BEYOND, `${subject} (${breach})`);
    }
  }
}

function breachOf({ type, value }: AttributeValue, datatype: Datatype | undefined): string | undefined {
  const { 'MAX-LENGTH': longest, MIN: least, MAX: most } = datatype?.facets ?? {};
  const length = [...String(value)].length;
  if (type === 'STRING' && length > Number(longest)) return `${length} characters, and MAX-LENGTH is ${longest}`;
  if (type !== 'INTEGER' && type !== 'REAL') return undefined;
  if (Number(value) < Number(least)) return `${value}, and MIN is ${least}`;
  return Number(value) > Number(most) ? `${value}, and MAX is ${most}` : undefined;
}
