import { coreVocabulary, type LinkDefinition, type Project } from '@weft-lang/model';
import { writeName } from '@weft-lang/services';

export function writePath(path: readonly string[]): string {
  return path.map(writeName).join('.');
}

/** Signs such as `%` and `°C` are units as they stand, and so is a product such as `km/h`. */
export function writeUnit(symbol: string): string {
  return /^[\p{L}\p{Sc}%‰°_][\p{L}\d_*/^-]*$/u.test(symbol) ? symbol : writeName(symbol);
}

/** The links of all languages. */
export function linkDefinitions({ languages }: Project): LinkDefinition[] {
  return [...languages.map(({ vocabulary }) => vocabulary), coreVocabulary].flatMap(({ links = [] }) => links);
}
