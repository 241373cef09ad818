import type { ItemFact, LinkFact, MayBeAbsent, MemberFact } from '../../data/facts/declarations.js';
import { sameElements } from '../../core/store.js';
import type { Span } from '../../data/facts/source.js';
import type { Results } from '../../data/inputs.js';

/** What each fact last became. One that comes out alike for the next product is the same object, and keeps its entity. */
const lastCopies = new WeakMap<object, object>();

/** Takes the absent facts out of a file's, and the `when`s off the rest. What stays as it is keeps its identity. */
export class Narrowing {
  /** @param places Where the facts start that have a `when` or may be absent, in rising order. */
  constructor(
    private readonly absent: ReadonlySet<object>,
    private readonly places: readonly number[],
    private readonly text: string,
  ) {}

  facts<Fact extends MemberFact>(facts: Fact[]): Fact[] {
    return this.list(
      facts,
      (fact) => this.fact(fact) as Fact | undefined,
      (fact) => fact.form === 'tag' || this.holdsPlace(fact),
    );
  }

  results(results: Results): Results {
    const cases = this.list(results.cases, (one) => changed(one, { verifies: this.list(one.verifies) }));
    return changed(results, { cases });
  }

  private fact(fact: MemberFact): MemberFact | undefined {
    if (fact.form === 'tag') {
      const link: LinkFact = changed(fact.link, { targets: this.list(fact.link.targets) });
      return link.targets.length > 0 ? changed(fact, { link }) : undefined;
    }
    if (fact.form === 'item') return this.item(fact);
    const own = this.withoutCondition(fact);
    return changed<MemberFact>(fact, fact.form === 'part' && fact.body ? { ...own, body: this.item(fact.body) } : own);
  }

  private item(item: ItemFact): ItemFact {
    const { attributes, links, members, ownMembers } = item;
    const unlessEmpty = <T>(list: T[] | undefined, before: unknown): T[] | undefined =>
      list?.length || list === before ? list : undefined;
    return changed(item, {
      presence: undefined,
      attributes: unlessEmpty(attributes && this.list(attributes), attributes),
      links: unlessEmpty(links && this.list(links, (link) => changed(link, this.withoutCondition(link))), links),
      members: unlessEmpty(members && this.facts(members), members),
      ownMembers: unlessEmpty(ownMembers && this.facts(ownMembers), ownMembers),
    });
  }

  private withoutCondition({ start, end, presence }: Span & MayBeAbsent): { end: number; presence: undefined } {
    const last = presence?.find((when) => when.end === end);
    return { end: last ? start + this.text.slice(start, last.start).trimEnd().length : end, presence: undefined };
  }

  private holdsPlace({ start, end }: Span): boolean {
    const { places } = this;
    let [low, high] = [0, places.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (places[middle] < start) low = middle + 1;
      else high = middle;
    }
    return places[low] < end;
  }

  private list<T extends object>(
    all: T[],
    narrow: (one: T) => T | undefined = (one) => one,
    mayChange: (one: T) => boolean = () => true,
  ): T[] {
    let kept: T[] | undefined;
    for (let i = 0; i < all.length; i++) {
      const narrowed = !mayChange(all[i]) ? all[i] : this.absent.has(all[i]) ? undefined : narrow(all[i]);
      if (narrowed !== all[i]) kept ??= all.slice(0, i);
      if (narrowed) kept?.push(narrowed);
    }
    return kept ?? all;
  }
}

function agrees<T extends object>(fact: T, fields: Partial<T>): boolean {
  for (const key in fields) {
    const [one, other] = [fact[key], fields[key]];
    if (one !== other && !(Array.isArray(one) && Array.isArray(other) && sameElements(one, other))) return false;
  }
  return true;
}

/** A field that is `undefined` is left out. */
function changed<T extends object>(fact: T, fields: NoInfer<Partial<T>>): T {
  if (agrees(fact, fields)) return fact;
  const last = lastCopies.get(fact) as T | undefined;
  if (last && agrees(last, fields)) return last;
  const copy = {} as T;
  for (const key in fact) {
    const value = key in fields ? fields[key] : fact[key];
    if (value !== undefined) copy[key] = value;
  }
  lastCopies.set(fact, copy);
  return copy;
}
