import type { Item } from '../../core/entities/entity.js';
import type { Link } from '../../core/entities/link.js';
import type { Review } from '../../data/inputs.js';
import { fingerprintOf } from '../fingerprint.js';
import { digest } from './digest.js';
import { agrees, markOf, shapeOfMeaning } from './marks.js';
import { BLANK } from './meaning.js';
import { type Extent, pinRuleFor } from './semantics.js';
import { unreviewedAttributes } from './unreviewed-attributes.js';

export type Side = 'source' | 'target';

export const SIDES = ['source', 'target'] as const;

/** What a review covers at one end of a link. */
export interface End {
  mark(): string;
  shape(): string;
  agrees(mark: string): boolean;
}

export function itemEnd(item: Item, extent?: Extent): End {
  const marked = { file: item.file, item, extent };
  return { mark: () => markOf(marked), shape: () => shapeOfMeaning(marked), agrees: (mark) => agrees(marked, mark) };
}

function fixedEnd(own: string): End {
  return { mark: () => own, shape: () => own, agrees: (mark) => mark === own };
}

/** The source of a link that counts for nothing in a review, as that of `owner` does, agrees with whatever was seen. */
const ANY_END: End = { ...fixedEnd(BLANK), agrees: () => true };

/** Of a link that has a target. A source tag, and a section without an ID, are known by their file and say nothing. */
export function endOf(link: Link, side: Side): End {
  const { source, target } = link;
  const pin = pinRuleFor(link);
  if (side === 'target') return itemEnd(target!, pin?.extent);
  if (pin) return fixedEnd(digest(pin.occasion(link)));
  if (isManagementLink(link)) return ANY_END;
  return source.form === 'item' && source.id ? itemEnd(source) : fixedEnd(BLANK);
}

export function isManagementLink({ attribute, type, source }: Link): boolean {
  return attribute && unreviewedAttributes(source.file.store).includes(type);
}

/** Whether these lines are of the occasion that a pin is of. A link has no occasion, so any lines are. */
export function isSameOccasion(link: Link, reviews: readonly Review[]): boolean {
  return !pinRuleFor(link) || reviews.some(({ meanings }) => meanings && endOf(link, 'source').agrees(meanings.source));
}

/** The ends that no longer mean what a review saw. A line of the lock's first version saw only a part of the target. */
export function changedEnds(link: Link, { fingerprint, meanings }: Review): Side[] {
  if (!meanings) return fingerprint === fingerprintOf(link.target!) ? [] : ['target'];
  // What has happened cannot change: an edit to its record does not make it a new occasion.
  const sides = pinRuleFor(link) ? (['target'] as const) : SIDES;
  return sides.filter((side) => !endOf(link, side).agrees(meanings[side]));
}

/** Two branches may each give one ID to something new. These are the lines of the other, beside the link's own. */
export function ofNamesakes(link: Link, reviews: readonly Review[]): Review[] {
  if (reviews.length < 2) return [];
  const source = endOf(link, 'source');
  const lines = reviews.filter(({ meanings }) => meanings);
  const others = lines.filter(({ meanings }) => !source.agrees(meanings!.source));
  return others.length < lines.length ? others : [];
}

/**
 * The reviews of a link that still hold. After a merge it may have several. A line of the first version that a merge
 * has brought back does not count beside the line of the second that replaced it.
 */
export function holding(link: Link, reviews: readonly Review[]): Review[] {
  const isReplaced = ({ meanings, fingerprint }: Review): boolean =>
    !meanings && reviews.some((other) => other.meanings && other.fingerprint === fingerprint);
  const others = pinRuleFor(link) ? ofNamesakes(link, reviews) : [];
  return reviews.filter(
    (review) => !isReplaced(review) && !others.includes(review) && changedEnds(link, review).length === 0,
  );
}
