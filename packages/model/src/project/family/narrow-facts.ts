import type { Declaration, ItemFact, LinkFact, MayBeAbsent, MemberFact } from '../../data/facts/declarations.js';
import type { Span } from '../../data/facts/source.js';
import type { Results } from '../../data/inputs.js';

/** Takes the absent facts out of a file's, and the `when`s off the rest. What stays as it is keeps its identity. */
export class Narrowing {
  constructor(
    private readonly absent: ReadonlySet<object>,
    private readonly text: string,
  ) {}

  facts<Fact extends MemberFact>(facts: Fact[]): Fact[] {
    return this.list(facts, (fact) => this.fact(fact) as Fact | undefined);
  }

  results(results: Results): Results {
    const cases = this.list(results.cases, (one) => withLists(one, { verifies: this.list(one.verifies) }, true));
    return withLists(results, { cases }, true);
  }

  item(item: ItemFact): ItemFact {
    const { attributes, links, members, ownMembers } = item;
    const lists = {
      attributes: attributes && this.list(attributes),
      links: links && this.list(links, (link) => this.unconditional(link)),
      members: members && this.facts(members),
      ownMembers: ownMembers && this.facts(ownMembers),
    };
    const { presence, ...rest } = item;
    return withLists(presence ? rest : item, lists);
  }

  fact(fact: MemberFact): MemberFact | undefined {
    if (fact.form === 'item') return this.item(fact);
    if (fact.form === 'tag') {
      const link: LinkFact = withLists(fact.link, { targets: this.list(fact.link.targets) }, true);
      return link === fact.link ? fact : link.targets.length > 0 ? { ...fact, link } : undefined;
    }
    const own = this.unconditional(fact as Declaration & MayBeAbsent);
    if (own.form !== 'part' || !own.body) return own;
    const body = this.item(own.body);
    return body === own.body ? own : { ...own, body };
  }

  private unconditional<Fact extends Span & MayBeAbsent>(fact: Fact): Fact {
    const { presence, ...rest } = fact;
    if (!presence) return fact;
    const last = presence.find(({ end }) => end === fact.end);
    const end = last ? fact.start + this.text.slice(fact.start, last.start).trimEnd().length : fact.end;
    return { ...rest, end } as Fact;
  }

  private list<T extends object>(all: T[], narrow: (one: T) => T | undefined = (one) => one): T[] {
    let kept: T[] | undefined;
    all.forEach((one, i) => {
      const narrowed = this.absent.has(one) ? undefined : narrow(one);
      if (narrowed !== one) kept ??= all.slice(0, i);
      if (narrowed) kept?.push(narrowed);
    });
    return kept ?? all;
  }
}

/** An item's facts leave out a list that would be empty. */
function withLists<T extends object>(owner: T, lists: Partial<Record<keyof T, unknown[]>>, keepsEmpty = false): T {
  let result = owner;
  for (const key in lists) {
    const list = lists[key];
    if (list === owner[key]) continue;
    result = { ...result, [key]: list };
    if (list!.length === 0 && !keepsEmpty) delete result[key];
  }
  return result;
}
