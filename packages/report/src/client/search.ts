import type { Entry } from '../catalogue.js';

/** Case and accents make no difference. */
function fold(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036F]/g, '')
    .toLowerCase()
    .replaceAll('ß', 'ss');
}

/** Every word must occur somewhere in an item, if only inside a longer one: IDs and Chinese have no word breaks. */
export class Search {
  private readonly folded: { entry: Entry; id: string; head: string; all: string }[];

  constructor(private readonly items: Entry[]) {
    this.folded = items.map((entry) => {
      const id = fold(entry.id);
      const head = `${id}\n${fold(entry.title ?? '')}`;
      return { entry, id, head, all: `${head}\n${fold(`${entry.text ?? ''}\n${entry.more ?? ''}`)}` };
    });
  }

  /** The very ID first, then matches in IDs and titles, then those in texts. Quotes keep a phrase together. */
  find(query: string): Entry[] {
    const terms = [...fold(query).matchAll(/"([^"]+)"?|[^\s"]+/g)].map(([word, phrase]) => phrase ?? word);
    if (terms.length === 0) return this.items;
    const whole = terms.join(' ');
    const ranks: Entry[][] = [[], [], [], [], []];
    for (const { entry, id, head, all } of this.folded) {
      if (!terms.every((term) => all.includes(term))) continue;
      const tests = [
        entry.id === query.trim(),
        id === whole || id.endsWith(`.${whole}`),
        id.startsWith(whole),
        terms.every((term) => head.includes(term)),
        true,
      ];
      ranks[tests.indexOf(true)].push(entry);
    }
    return ranks.flat();
  }
}
