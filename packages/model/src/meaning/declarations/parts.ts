import type { EntityOf, Item } from '../../core/entities/entity.js';
import type { DeclaringForm } from '../../core/language.js';
import type { MemberFact } from '../../data/facts/declarations.js';

export interface NamingForm<Fact extends MemberFact = MemberFact> extends DeclaringForm<Fact> {
  /** For the form `part`: the item that a part is a use of. That item's members are then named through the part. */
  standsFor?(part: EntityOf<'part'>): Item | undefined;
}

export function itemUsedBy(part: EntityOf<'part'>): Item | undefined {
  const definition: NamingForm | undefined = part.file.store.forms.get('part');
  return definition?.standsFor?.(part);
}
