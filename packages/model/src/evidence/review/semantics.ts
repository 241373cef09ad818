import type { Link } from '../../core/entities/link.js';
import type { DeclaringSemantics } from '../../core/language.js';
import { Slot } from '../../core/slot.js';
import type { Store } from '../../core/store.js';

export interface ReviewSemantics extends DeclaringSemantics {
  /** The kinds whose meaning is part of every text that mentions them, as that of a term is. */
  definingKinds?: readonly string[];
  /** The attributes that hold a path from the project root. A review covers what is in that file. */
  fileAttributes?: readonly string[];
  pins?: readonly PinRule[];
}

/**
 * A pin ties something that has happened to an item as that item then was. `weft.lock` records it like a link, but
 * only once: when the item changes, the pin stays suspect until it is carried over with a reason.
 */
export interface PinRule {
  /** The `type` of the pins, which no link may have: `result of`. */
  type: string;
  /** What a pin covers of its target, besides the title. */
  extent: Extent;
  /** Those of the project's own files. While nothing changes, a pin must stay the same object. */
  all(anything: { file: Link['source']['file'] }): readonly Link[];
  /** What tells this occasion from the next one, as JSON and without names. By it, a record follows a rename. */
  occasion(pin: Link): unknown;
}

export interface Extent {
  attributes: readonly string[];
  /** Forms of fact in the item's body. */
  forms: readonly string[];
}

const gathered = new Slot((store) => {
  const languages: readonly ReviewSemantics[] = store.semantics;
  return {
    definingKinds: languages.flatMap(({ definingKinds = [] }) => definingKinds),
    fileAttributes: languages.flatMap(({ fileAttributes = [] }) => fileAttributes),
    pins: languages.flatMap(({ pins = [] }) => pins),
  };
});

export function reviewSemanticsOf(store: Store): Required<Omit<ReviewSemantics, keyof DeclaringSemantics>> {
  return gathered.of(store);
}

export function pinRuleFor({ type, source }: Link): PinRule | undefined {
  return gathered.of(source.file.store).pins.find((rule) => rule.type === type);
}
