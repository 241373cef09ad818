import type { Item } from '../../core/entities/entity.js';
import type { DeclaringSemantics } from '../../core/language.js';
import type { ProjectFile } from '../../core/project-file.js';
import { Slot } from '../../core/slot.js';
import type { Store } from '../../core/store.js';
import { groupBy } from '../../data/multimap.js';
import { ArithmeticFault } from '../../data/quantities/arithmetic-fault.js';
import { shapeOf } from '../../meaning/declarations/item-shape.js';
import type { Kind } from '../../meaning/declarations/kinds.js';
import { isSubtype } from '../../meaning/types/relations.js';
import { builtInType } from '../../meaning/types/written-type.js';
import { ofStatedType } from '../values/conformance.js';
import { Failure, isFault, outcomeOf } from '../values/failure.js';
import type { Value } from '../values/value.js';
import type { ItemMember } from './item-members.js';

/** Something that a language works out for its items, and that expressions read as they read an attribute. */
export interface ComputedMember {
  name: string;
  /** One sentence, for hover and completion. */
  description: string;
  /** The name of a built-in type, enum or kind, followed by `[]` for a list. */
  type: string;
  /** The built-in kinds whose items have it. */
  on: readonly string[] | ((kind: Kind) => boolean);
  /** Nothing if it does not apply to this item. Expressions then read `none`, and it is not shown. */
  read(item: Item): Value | undefined;
  /** A project's attribute of the same name hides it, unless this is set. A property of the item always does. */
  overrides?: true;
  /** It gives an attribute of the same name a value where it can, and that attribute keeps its type. */
  fillsIn?: true;
  /** Whether to work it out for hover, the report and `weft diff`. By default, always. */
  isShown?(item: Item): boolean;
  /** An `ArithmeticFault` from `read` is reported at the item. With this, it is only where an expression reads the member. */
  mayBeUnknown?: true;
  /** The editor shows the value after the item's last fact of this form. */
  shownAfter?: string;
}

export interface MemberSemantics extends DeclaringSemantics {
  members?: readonly ComputedMember[];
}

const definitions = new Slot((store) => {
  const languages: readonly MemberSemantics[] = store.semantics;
  return languages.flatMap(({ members = [] }) => members);
});

function isOn({ on }: ComputedMember, kind: Kind): boolean {
  return typeof on === 'function' ? on(kind) : on.some((name) => kind.builtIns.includes(name));
}

/** Whether any language has a member whose faults are to be sought on every item. */
export function hasCheckedMembers(store: Store): boolean {
  return definitions.of(store).some(({ mayBeUnknown }) => !mayBeUnknown);
}

export function computedMembersOf(item: Item): ComputedMember[] {
  const { kind, attributes } = shapeOf(item);
  return definitions
    .of(item.file.store)
    .filter(
      (member) => kind && isOn(member, kind) && (member.overrides || member.fillsIn || !attributes.has(member.name)),
    )
    .filter(({ name }) => !item.children.some((child) => child.form === 'property' && child.name === name));
}

export function computedValue(member: ComputedMember, item: Item): Value | undefined {
  return ofStatedType(member.read(item), builtInType(member.type, item.file), `${item.id}.${member.name}`);
}

/** Imported files get no diagnostics of their own, so a fault in one is reported where it is read. */
function valueForExpression(member: ComputedMember, item: Item): Value | undefined {
  const outcome = outcomeOf(() => computedValue(member, item));
  if (!isFault(outcome)) return outcome;
  const isReported = outcome instanceof ArithmeticFault && !member.mayBeUnknown && !item.file.library;
  throw isReported ? Failure.REPORTED : outcome;
}

/** Adds those that an item of one of these kinds may have to its attributes. */
export function addComputedMembers(members: Map<string, ItemMember>, kinds: readonly Kind[], file: ProjectFile): void {
  const possible = definitions.of(file.store).filter((member) => kinds.some((kind) => isOn(member, kind)));
  for (const [name, [first]] of groupBy(possible, (member) => member.name))
    members.set(name, joinedWith(members.get(name), first, file));
}

/** Where the item is not known, a name may be computed for one kind and an attribute of another. */
function joinedWith(attribute: ItemMember | undefined, first: ComputedMember, file: ProjectFile): ItemMember {
  const { name, description, overrides } = first;
  const type = attribute && !overrides ? attribute.type : builtInType(first.type, file);
  return {
    entity: attribute?.entity ?? file.store.builtIns.entity('built-in member', name, description),
    type,
    read(item) {
      const member = computedMembersOf(item).find((one) => one.name === name);
      const value =
        member && isSubtype(builtInType(member.type, file), type) ? valueForExpression(member, item) : undefined;
      if (value !== undefined) return value;
      return attribute && isSubtype(attribute.type, type) ? attribute.read(item) : null;
    },
  };
}
