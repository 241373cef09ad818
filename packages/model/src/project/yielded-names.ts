import { RESERVED_NAMES } from '../data/reserved-names.js';
import type { LanguageDefinition } from './language-definition.js';

/** The languages, each without the kinds and links that a later one also has. So a plugin keeps its own. */
export function withoutYieldedNames(languages: readonly LanguageDefinition[]): LanguageDefinition[] {
  return languages.map((language, index) => {
    const later = languages.slice(index + 1).map(({ vocabulary }) => vocabulary);
    const yields = (kind: string): boolean =>
      !RESERVED_NAMES.kinds.has(kind) &&
      language.vocabulary.kinds.some(({ name }) => name === kind) &&
      later.some(({ kinds }) => kinds.some(({ name }) => name === kind));
    const yieldsLink = (type: string, kind: string): boolean =>
      yields(kind) ||
      (!RESERVED_NAMES.links.has(type) &&
        later.some(({ links }) => links?.some(({ name, from }) => name === type && from.includes(kind))));
    const { vocabulary, rules, semantics } = language;
    const { kinds, links = [], attributes = [] } = vocabulary;
    const isUntouched =
      !kinds.some(({ name }) => yields(name)) &&
      !links.some(({ name, from }) => from.some((kind) => yieldsLink(name, kind)));
    if (isUntouched) return language;

    const kept = (names: readonly string[]): string[] => names.filter((name) => !yields(name));
    return {
      ...language,
      vocabulary: {
        ...vocabulary,
        kinds: kinds.filter(({ name }) => !yields(name)),
        links: links
          .map((link) => ({ ...link, from: link.from.filter((kind) => !yieldsLink(link.name, kind)) }))
          .filter(({ from }) => from.length > 0),
        attributes: attributes
          .map((attribute) => ({ ...attribute, on: kept(attribute.on) }))
          .filter(({ on }) => on.length > 0),
      },
      rules: rules.map((rule) => (rule.kinds ? { ...rule, kinds: kept(rule.kinds) } : rule)),
      semantics: semantics && { ...semantics, verdicts: semantics.verdicts?.filter(({ kind }) => !yields(kind)) },
    };
  });
}
