import type { Span } from '../../data/facts/source.js';
import type { EntityOf, Item } from './entity.js';

/** One link to one target, as written. The span is that of the target's name in the source's file. */
export interface Link extends Span {
  /** `refines`, `applicable for`, or the name of an attribute whose type is a kind. */
  readonly type: string;
  readonly source: Item | EntityOf<'tag'>;
  /** Absent if the link is external or broken. */
  readonly target: Item | undefined;
  /** The target's full name, after its alias if it is imported; or else what was written. */
  readonly targetId: string;
  readonly external: boolean;
  /** It is the value of an attribute. */
  readonly attribute: boolean;
}

/** What `weft.lock` calls the source: an item's full name, or else its file. */
export function sourceIdOf({ source }: Link): string {
  return source.id || source.file.path;
}
