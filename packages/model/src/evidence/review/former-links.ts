import type { Link } from '../../core/entities/link.js';
import type { Review } from '../../data/inputs.js';
import { shortNames } from './current-names.js';
import { endOf, type Side, SIDES } from './ends.js';
import { shapeIn } from './marks.js';
import { BLANK } from './meaning.js';
import { namesOf } from './recorded.js';

/** A link as the lock has it, whose reviews hold for no link of that name. */
export interface FormerLink extends Pick<Review, 'source' | 'type' | 'target'> {
  reviews: Review[];
  /** The link that has its names, apart from packages. */
  heir: Link | undefined;
  /** Its names have gone to a link that had others before, as when items are renumbered. */
  displaced?: boolean;
  /** The link for which its reviews hold. */
  taker?: Link;
}

export interface Sharing {
  former: FormerLink;
  side: Side;
  by: 'full name' | 'name' | 'meaning';
}

const NONE: ReadonlySet<FormerLink> = new Set();

/** Finds former links by what they have in common with a link. A new `package` line leaves thousands of them. */
export class FormerLinks {
  private readonly byKey = new Map<string, Set<FormerLink>>();

  constructor(formers: readonly FormerLink[]) {
    for (const former of formers)
      for (const key of keysOf(former)) this.byKey.set(key, (this.byKey.get(key) ?? new Set()).add(former));
  }

  remove(former: FormerLink): void {
    for (const key of keysOf(former)) this.byKey.get(key)?.delete(former);
  }

  /** Those whose ends have the same names, apart from packages. */
  namedLike(link: Link): ReadonlySet<FormerLink> {
    return this.get(link.type, 'names', shortName(link, 'source'), shortName(link, 'target'));
  }

  /** Those whose ends have the same shapes, and perhaps the same name on one side. */
  meaningLike(link: Link, kept: Side | undefined): ReadonlySet<FormerLink> {
    const shapes = SIDES.map((side) => endOf(link, side).shape());
    return this.get(link.type, 'shapes', ...shapes, ...(kept ? [kept, shortName(link, kept)] : []));
  }

  *sharingAnEndWith(link: Link): Iterable<Sharing> {
    for (const side of SIDES) {
      for (const former of this.get(link.type, 'name', side, shortName(link, side)))
        yield { former, side, by: former[side] === namesOf(link)[side] ? 'full name' : 'name' };
    }
    for (const side of SIDES) {
      const shape = endOf(link, side).shape();
      for (const former of shape === BLANK ? NONE : this.get(link.type, 'shape', side, shape))
        yield { former, side, by: 'meaning' };
    }
  }

  private get(...key: string[]): ReadonlySet<FormerLink> {
    return this.byKey.get(key.join('\0')) ?? NONE;
  }
}

function shortName(link: Link, side: Side): string {
  return link[side]!.name || namesOf(link)[side];
}

function keysOf(former: FormerLink): string[] {
  const keys: string[][] = [];
  const names = { source: shortNames(former.source), target: shortNames(former.target) };
  for (const source of names.source) for (const target of names.target) keys.push(['names', source, target]);
  for (const { meanings } of former.reviews) {
    if (!meanings) continue;
    const shapes = SIDES.map((side) => shapeIn(meanings[side]));
    keys.push(['shapes', ...shapes]);
    for (const [index, side] of SIDES.entries()) {
      keys.push(['shape', side, shapes[index]]);
      for (const name of names[side]) keys.push(['name', side, name], ['shapes', ...shapes, side, name]);
    }
  }
  return keys.map((key) => [former.type, ...key].join('\0'));
}
