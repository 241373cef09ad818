import { type AttributeDefinition, coreVocabulary, type LinkDefinition } from '@weft-lang/model';
import type { Language } from '@weft-lang/services';

/** The built-in kinds, links and attributes, as far as a map must know them. */
export class Vocabulary {
  readonly links: LinkDefinition[];
  readonly attributes: Set<string>;
  /** For each kind that may stand on its own, the ending of its files. */
  readonly extensions = new Map<string, string>();
  private readonly definitions: AttributeDefinition[];

  constructor(languages: readonly Language[]) {
    const all = [coreVocabulary, ...languages.map(({ vocabulary }) => vocabulary)];
    this.links = all.flatMap(({ links = [] }) => links);
    this.definitions = all.flatMap(({ attributes = [] }) => attributes);
    this.attributes = new Set(this.definitions.map(({ name }) => name));
    for (const { extension, vocabulary } of languages)
      for (const { name, nestedOnly } of vocabulary.kinds) if (!nestedOnly) this.extensions.set(name, extension);
  }

  hasAttribute(kind: string, name: string): boolean {
    return this.definitions.some((each) => each.name === name && each.on.includes(kind));
  }

  isLink(name: string): boolean {
    return this.links.some((link) => link.name === name);
  }

  /** Whether a link may join two built-in kinds. An end that is not known fits. */
  allows(link: string, from: string | undefined, to: string | undefined): boolean {
    const fits = (kind: string | undefined, kinds: readonly string[]): boolean =>
      kind === undefined || kinds.includes(kind) || kinds.includes('item');
    return this.links.some((each) => each.name === link && fits(from, each.from) && fits(to, each.to));
  }
}
