import type { Item } from '../../core/entities/entity.js';
import type { Link } from '../../core/entities/link.js';
import { projectQuery } from '../../core/incremental/query.js';
import type { Store } from '../../core/store.js';
import type { Review } from '../../data/inputs.js';
import { groupBy } from '../../data/multimap.js';
import { endOf, holding, isManagementLink, itemEnd, type Side, SIDES } from './ends.js';
import { FormerLinks, type FormerLink } from './former-links.js';
import { BLANK } from './meaning.js';
import { linksAndPinsIn, namesOf, recordedReviews, reviewKey } from './recorded.js';
import { pinRuleFor } from './semantics.js';

/**
 * The reviews that links take over from links that were renamed or moved. Nothing, while that rests on itself.
 *
 * Lines of the lock's first version do not follow: they are judged as they always were.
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
  /** The names at the ends of links whose reviews hold, which cannot have been renamed since. */
  private readonly settled = new Set<string>();
  private readonly links: Link[];
  private holders: Map<string, Item | 'file'> | undefined;

  constructor(private readonly store: Store) {
    this.links = linksAndPinsIn(store);
    const recorded = recordedReviews.of(store).get();
    const byKey = groupBy(this.links, (link) => reviewKey(namesOf(link)));
    for (const [key, reviews] of recorded) {
      const links = byKey.get(key) ?? [];
      byKey.delete(key);
      if (links.some(({ target }) => !target)) continue;
      if (links.length > 0 && holding(links[0], reviews).length > 0) {
        for (const side of SIDES) this.settled.add(reviews[0][side]);
        continue;
      }
      const lines = reviews.filter(({ meanings }) => meanings);
      if (lines.length === 0) continue;
      const former: FormerLink = { ...lines[0], reviews: lines, heir: links[0] };
      this.formers.push(former);
      for (const link of links) this.seeking.set(link, former);
    }
    for (const link of [...byKey.values()].flat()) if (link.target) this.seeking.set(link, undefined);
  }

  match(): Map<Link, readonly Review[]> {
    if (this.formers.length === 0) return this.followed;
    const all = new FormerLinks(this.formers);
    this.followPackages(all);
    const free = new FormerLinks(this.formers);
    for (const [link, own] of this.seeking)
      if (own && holding(link, own.reviews).length > 0) this.take(link, own, free);
    for (const side of [...SIDES, undefined]) this.followRenames(free, side);
    this.suspectTheRest(all);
    return this.followed;
  }

  /** A link is the heir of a former one whose names differ only in their packages, whatever it means now. */
  private followPackages(formers: FormerLinks): void {
    for (const [link, own] of this.seeking) {
      if (own) continue;
      const namesakes = [...formers.namedLike(link)].filter((former) => !former.heir);
      const former = namesakes.find(({ reviews }) => holding(link, reviews).length > 0) ?? namesakes[0];
      if (!former || !SIDES.every((side) => this.isNamedAlike(link, former, side))) continue;
      former.heir = link;
      this.seeking.set(link, former);
      this.followed.set(link, former.reviews);
    }
  }

  /** Pairs links with former ones of the same meaning: those that kept the name of one end, or else any. */
  private followRenames(free: FormerLinks, kept: Side | undefined): void {
    for (const [link, own] of this.seeking) {
      const mayBeRenamed = (former: FormerLink): boolean =>
        (kept !== undefined && !own && !pinRuleFor(link)) || SIDES.every((side) => this.hasLeft(link, former, side));
      for (const former of free.meaningLike(link, kept)) {
        if (holding(link, former.reviews).length === 0 || !mayBeRenamed(former)) continue;
        this.take(link, former, free);
        break;
      }
    }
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
      const former = this.firstAgainst(link, near) ?? this.firstFor(link, all);
      if (!former) continue;
      this.followed.set(link, former.reviews);
      unanswered.delete(former);
    }
    // Nothing tells a link whose ends were both renamed and both changed from a new link that replaces it.
    const vanished = [...unanswered].filter(
      (former) => !former.taker && (former.displaced || SIDES.every((side) => !this.holderOf(former[side]))),
    );
    const byType = groupBy(vanished, ({ type }) => type);
    for (const [link, own] of this.seeking) {
      if (own || this.followed.has(link) || pinRuleFor(link) || isManagementLink(link)) continue;
      if (SIDES.some((side) => this.settled.has(namesOf(link)[side]))) continue;
      const former = byType.get(link.type)?.find(({ reviews }) => holding(link, reviews).length === 0);
      if (former) this.followed.set(link, former.reviews);
    }
  }

  private firstAgainst(link: Link, lost: FormerLinks): FormerLink | undefined {
    if (isManagementLink(link)) return undefined;
    for (const { former, side, by } of lost.sharingAnEndWith(link)) {
      const isGone = former.displaced || !this.holderOf(former[side]);
      if (by !== 'full name' && !isGone) continue;
      if (pinRuleFor(link) && !this.isSameOccasion(link, former)) continue;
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

  private isSameOccasion(pin: Link, former: FormerLink): boolean {
    const isSameTarget = former.target === pin.targetId || former.displaced || !this.holderOf(former.target);
    const isSameSource =
      this.isNamedAlike(pin, former, 'source') ||
      former.reviews.some(({ meanings }) => endOf(pin, 'source').agrees(meanings!.source));
    return isSameTarget && isSameSource;
  }

  /** The end has the former's name, or has it in another package while nothing has the full name any more. */
  private isNamedAlike(link: Link, former: FormerLink, side: Side): boolean {
    const name = former[side];
    return namesOf(link)[side] === name || (`.${name}`.endsWith(`.${link[side]!.name}`) && !this.holderOf(name));
  }

  /** Whether an end can have been renamed: it was not, if what has its former name still has its former meaning. */
  private hasLeft(link: Link, former: FormerLink, side: Side): boolean {
    const holder = this.holderOf(former[side]);
    if (typeof holder !== 'object' || holder === link[side]) return true;
    const pin = pinRuleFor(link);
    if (pin && side === 'source') return true;
    const end = itemEnd(holder, pin?.extent);
    return !former.reviews.some(({ meanings }) => end.agrees(meanings![side]));
  }

  /** What has a name of the lock now. */
  private holderOf(name: string): Item | 'file' | undefined {
    if (!this.holders) {
      const holders = (this.holders = new Map<string, Item | 'file'>());
      for (const { path, library, items } of this.store.allFiles.get()) {
        if (library) continue;
        holders.set(path, 'file');
        for (const item of items) holders.set(item.id, item);
      }
      for (const { target, targetId } of this.links) if (target) holders.set(targetId, target);
    }
    return this.holders.get(name);
  }
}

/** An end that says nothing could be any other such end, so the link that took its review may be the wrong one. */
function isAccountedFor(former: FormerLink): boolean {
  const { taker } = former;
  if (!taker) return false;
  const isGuess = (side: Side): boolean =>
    taker[side]!.form === 'item' && namesOf(taker)[side] !== former[side] && endOf(taker, side).shape() === BLANK;
  return pinRuleFor(taker) !== undefined || !SIDES.some(isGuess);
}
