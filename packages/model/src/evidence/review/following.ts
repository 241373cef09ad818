import type { Link } from '../../core/entities/link.js';
import { projectQuery } from '../../core/incremental/query.js';
import type { Store } from '../../core/store.js';
import type { Review } from '../../data/inputs.js';
import { groupBy } from '../../data/multimap.js';
import { CurrentNames } from './current-names.js';
import { endOf, holding, isManagementLink, isSameOccasion, itemEnd, ofNamesakes, type Side, SIDES } from './ends.js';
import { FormerLinks, type FormerLink } from './former-links.js';
import { shapeIn } from './marks.js';
import { BLANK } from './meaning.js';
import { namesOf, recordedReviews, reviewKey } from './recorded.js';
import { linksAndPinsIn } from './reviewable.js';
import { pinRuleFor } from './semantics.js';

/**
 * The reviews that links take over from links that were renamed or moved. Nothing, while that rests on itself.
 *
 * A line of the lock's first version knows too little of its ends to find them under other names. It follows only a package.
 */
export const followedReviews = projectQuery(
  (store): ReadonlyMap<Link, readonly Review[]> | undefined => new Following(store).match(),
  { onCycle: () => undefined },
);

class Following {
  /** The links for which no review holds, each with the former link that has its names, if one has. */
  private readonly seeking = new Map<Link, FormerLink | undefined>();
  private readonly followed = new Map<Link, readonly Review[]>();
  private readonly formers: FormerLink[] = [];
  private readonly formersOfFirstVersion: FormerLink[] = [];
  /** Lines that have the names of a link, and are of another source. */
  private readonly strays: Review[] = [];
  /** The names at the ends of links whose reviews hold, which cannot have been renamed since. */
  private readonly settled = new Set<string>();
  private readonly names: CurrentNames;

  constructor(store: Store) {
    const all = linksAndPinsIn(store);
    this.names = new CurrentNames(store, all);
    const recorded = recordedReviews.of(store).get();
    const byKey = groupBy(all, (link) => reviewKey(namesOf(link)));
    for (const [key, reviews] of recorded) {
      const named = byKey.get(key) ?? [];
      if (named.some(({ target }) => !target)) continue;
      const links = named.filter((link) => isSameOccasion(link, reviews));
      if (links.length > 0) byKey.delete(key);
      if (links.length > 0) this.strays.push(...ofNamesakes(links[0], reviews));
      if (links.length > 0 && holding(links[0], reviews).length > 0) {
        for (const side of SIDES) this.settled.add(reviews[0][side]);
        continue;
      }
      const lines = reviews.filter(({ meanings }) => meanings);
      if (lines.length === 0) {
        if (named.length === 0)
          this.formersOfFirstVersion.push({ ...reviews[0], reviews: [...reviews], heir: undefined });
        continue;
      }
      const former: FormerLink = { ...lines[0], reviews: lines, heir: links[0] };
      this.formers.push(former);
      for (const link of links) this.seeking.set(link, former);
    }
    for (const link of [...byKey.values()].flat()) if (link.target) this.seeking.set(link, undefined);
  }

  match(): Map<Link, readonly Review[]> {
    this.followRenumbered();
    if (this.formers.length + this.formersOfFirstVersion.length === 0) return this.followed;
    const all = new FormerLinks(this.formers);
    this.followPackages(all);
    this.followPackages(new FormerLinks(this.formersOfFirstVersion));
    const free = new FormerLinks(this.formers);
    for (const [link, own] of this.seeking)
      if (own && holding(link, own.reviews).length > 0) this.take(link, own, free);
    for (const side of [...SIDES, undefined]) this.followRenames(free, side);
    this.suspectTheRest(all);
    return this.followed;
  }

  /** One of two items that had one ID after a merge takes its own lines along. */
  private followRenumbered(): void {
    const bySource = groupBy(this.strays, ({ type, meanings }) => `${type} ${shapeIn(meanings!.source)}`);
    for (const [link, own] of bySource.size > 0 ? this.seeking : []) {
      if (own) continue;
      const lines = (bySource.get(`${link.type} ${endOf(link, 'source').shape()}`) ?? []).filter(
        ({ target, meanings }) => target === link.targetId || endOf(link, 'target').agrees(meanings!.target),
      );
      if (lines.length === 0) continue;
      this.followed.set(link, lines);
      this.seeking.delete(link);
    }
  }

  /** A link is the heir of a former one whose names differ only in their packages, whatever it means now. */
  private followPackages(formers: FormerLinks): void {
    for (const [link, own] of this.seeking) {
      if (own) continue;
      const namesakes = [...formers.namedLike(link)].filter(
        ({ heir, reviews }) => !heir && isSameOccasion(link, reviews),
      );
      const former = namesakes.find(({ reviews }) => holding(link, reviews).length > 0) ?? namesakes[0];
      if (!former || !SIDES.every((side) => this.isNamedAlike(link, former, side))) continue;
      former.heir = link;
      this.seeking.set(link, former);
      this.followed.set(link, former.reviews);
    }
  }

  /** Pairs links with former ones of the same meaning: those that kept the name of one end, or else any. */
  private followRenames(free: FormerLinks, kept: Side | undefined): void {
    for (const link of this.seeking.keys()) {
      for (const former of free.meaningLike(link, kept)) {
        if (holding(link, former.reviews).length === 0 || !this.mayBeRenamed(link, former, kept)) continue;
        this.take(link, former, free);
        break;
      }
    }
  }

  private mayBeRenamed(link: Link, former: FormerLink, kept: Side | undefined): boolean {
    const isNew = !this.seeking.get(link) && !pinRuleFor(link);
    // The former link is still there and has changed. That a new one says as little as it did proves nothing.
    const sharesAnEnd = SIDES.some((side) => namesOf(link)[side] === former[side]);
    if (isNew && former.heir && sharesAnEnd && isGuess(link, former)) return false;
    return (isNew && kept !== undefined) || SIDES.every((side) => this.hasLeft(link, former, side));
  }

  private take(link: Link, former: FormerLink, free: FormerLinks): void {
    const own = this.seeking.get(link);
    if (own && own !== former) Object.assign(own, { heir: undefined, displaced: true });
    former.taker = link;
    free.remove(former);
    this.seeking.delete(link);
    this.followed.set(link, former.reviews);
  }

  /** A link without a review may be one that was renamed and changed, so it answers for the former links near it. */
  private suspectTheRest(all: FormerLinks): void {
    const lost = this.formers.filter((former) => !former.heir && !isAccountedFor(former));
    const near = new FormerLinks(lost);
    const unanswered = new Set(lost);
    for (const [link, own] of this.seeking) {
      if (own) continue;
      const former = this.editedRecord(link, near) ?? this.firstAgainst(link, near) ?? this.firstFor(link, all);
      if (!former) continue;
      this.followed.set(link, former.reviews);
      unanswered.delete(former);
    }
    // Nothing tells a link whose ends were both renamed and both changed from a new link that replaces it.
    const vanished = [...unanswered].filter(
      (former) => !former.taker && (former.displaced || SIDES.every((side) => !this.names.has(former[side]))),
    );
    const byType = groupBy(vanished, ({ type }) => type);
    for (const [link, own] of this.seeking) {
      if (own || this.followed.has(link) || pinRuleFor(link) || isManagementLink(link)) continue;
      if (SIDES.some((side) => this.settled.has(namesOf(link)[side]))) continue;
      const former = byType.get(link.type)?.find(({ reviews }) => holding(link, reviews).length === 0);
      if (former) this.followed.set(link, former.reviews);
    }
  }

  /** A pin keeps the record of its names although its occasion reads differently, as after a corrected date. */
  private editedRecord(link: Link, lost: FormerLinks): FormerLink | undefined {
    if (!pinRuleFor(link)) return undefined;
    return [...lost.namedLike(link)].find((former) => SIDES.every((side) => this.isNamedAlike(link, former, side)));
  }

  private firstAgainst(link: Link, lost: FormerLinks): FormerLink | undefined {
    if (isManagementLink(link)) return undefined;
    for (const { former, side, by } of lost.sharingAnEndWith(link)) {
      const isGone = former.displaced || !this.names.has(former[side]);
      if (by !== 'full name' && !isGone) continue;
      if (pinRuleFor(link) && !this.mayBeSamePin(link, former)) continue;
      if (holding(link, former.reviews).length === 0) return former;
    }
    return undefined;
  }

  /** Several links may follow one review, as the tags of a source file that was split in two do. */
  private firstFor(link: Link, all: FormerLinks): FormerLink | undefined {
    if (pinRuleFor(link)) return undefined;
    for (const side of SIDES)
      for (const former of all.meaningLike(link, side))
        if (!former.heir && holding(link, former.reviews).length > 0) return former;
    return undefined;
  }

  private mayBeSamePin(pin: Link, former: FormerLink): boolean {
    const isSameTarget = former.target === pin.targetId || former.displaced || !this.names.has(former.target);
    return isSameTarget && (this.isNamedAlike(pin, former, 'source') || isSameOccasion(pin, former.reviews));
  }

  /** The end has the former's name, or has it in another package while nothing has the full name any more. */
  private isNamedAlike(link: Link, former: FormerLink, side: Side): boolean {
    const name = former[side];
    return namesOf(link)[side] === name || (`.${name}`.endsWith(`.${link[side]!.name}`) && !this.names.has(name));
  }

  /** Whether an end can have been renamed: it was not, if what has its former name still has its former meaning. */
  private hasLeft(link: Link, former: FormerLink, side: Side): boolean {
    const holder = this.names.namesakeOf(former[side]);
    if (!holder || holder === link[side]) return true;
    const pin = pinRuleFor(link);
    if (pin && side === 'source') return true;
    const end = itemEnd(holder, pin?.extent);
    return !former.reviews.some(({ meanings }) => end.agrees(meanings![side]));
  }
}

/** An end that says nothing could be any other such end. */
function isGuess(link: Link, former: FormerLink): boolean {
  return SIDES.some(
    (side) =>
      link[side]!.form === 'item' && namesOf(link)[side] !== former[side] && endOf(link, side).shape() === BLANK,
  );
}

function isAccountedFor(former: FormerLink): boolean {
  const { taker } = former;
  return taker !== undefined && (pinRuleFor(taker) !== undefined || !isGuess(taker, former));
}
