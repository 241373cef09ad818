import type { EntityOf, Item } from '../../core/entities/entity.js';
import type { DeclaringForm } from '../../core/language.js';
import type { MemberFact } from '../../data/facts/declarations.js';
import type { Real } from '../../data/quantities/real.js';

export interface NamingForm<Fact extends MemberFact = MemberFact> extends DeclaringForm<Fact> {
  /** For the form `part`: the item that a part is a use of. That item's members are then named through the part. */
  standsFor?(part: EntityOf<'part'>): Item | undefined;
  /** For the form `part`: how many copies of its item a part is. */
  copies?(part: EntityOf<'part'>): { form: 'number'; real: Real };
  /** For an `OwnFact`: the item whose members its own item inherits, apart from nested items. */
  base?(item: Item): Item | undefined;
}

export function itemUsedBy(part: EntityOf<'part'>): Item | undefined {
  const definition: NamingForm | undefined = part.file.store.forms.get('part');
  return definition?.standsFor?.((part.origin ?? part) as EntityOf<'part'>);
}
