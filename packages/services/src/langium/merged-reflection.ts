import { AbstractAstReflection, type AstMetaData } from 'langium';
import type { Language } from '../language.js';

/**
 * Knows the types of all languages. Each package's own reflection, and its guards such as `isNamed`, know only that
 * package's. Languages may share a type only if they agree on it, as they do on those of the common grammar.
 */
export class MergedReflection extends AbstractAstReflection {
  override readonly types: AstMetaData = Object.create(null);

  constructor(languages: readonly Language[]) {
    super();
    const owners = new Map<string, Language>();
    for (const language of languages) {
      for (const [name, type] of Object.entries(new language.reflection().types)) {
        const owner = owners.get(name);
        if (!owner) {
          owners.set(name, language);
          this.types[name] = type;
        } else if (JSON.stringify(this.types[name]) !== JSON.stringify(type)) {
          throw new Error(
            `The languages ${owner.name} and ${language.name} both have a type of node called ${name}. Rename one.`,
          );
        }
      }
    }
  }
}
