import { BUILT_IN_TYPES, coreVocabulary, RESERVED_NAMES, type Semantics, type Vocabulary } from '@weft-lang/model';
import type { Language } from '@weft-lang/services';
import { causeOf, WeftError } from '../weft-error.js';
import { withRangesWatched } from './plugin-ranges.js';

/** Not those that it has copied along with another language's grammar. */
export function ownSemantics({ name, semantics }: Language): Semantics | undefined {
  return (semantics?.owner ?? name) === name ? semantics : undefined;
}

/**
 * The first name in a language's semantics that stands for nothing. A slip there would not show otherwise: a verdict
 * for a kind that does not exist, or evidence by a link that does not, lets items pass unjudged.
 */
export function faultInSemantics(language: Language, all: readonly Language[]): string | undefined {
  const { name, vocabulary } = language;
  const semantics = ownSemantics(language);
  if (!semantics) return undefined;
  // A program may load one of Weft's own languages as a plugin, and without the others.
  const forms = semantics.forms?.filter(({ form }) => !RESERVED_NAMES.forms.has(form)) ?? [];
  const { members = [], verdicts = [] } = semantics;
  const vocabularies = [coreVocabulary, ...all.map((one) => one.vocabulary)];
  const namesOf = (part: Exclude<keyof Vocabulary, 'lookalikes'>): string[] =>
    vocabularies.flatMap((one) => one[part]?.map((definition) => definition.name) ?? []);
  const kinds = namesOf('kinds');
  const links = [...RESERVED_NAMES.links, ...namesOf('links'), ...namesOf('attributes')];
  const types = [...BUILT_IN_TYPES.keys(), ...namesOf('enums'), ...kinds];
  const unknown = (owner: string, what: string, named: readonly string[], known: string[]): string[] =>
    named
      .filter((one) => !known.includes(one))
      .map((one) => `its ${owner} names the ${what} "${one}", which does not exist`);

  const faults = [
    ...forms.flatMap(({ form, on = [] }) => [
      ...(form.startsWith(`${name}.`) ? [] : [`the name of its form "${form}" does not start with "${name}."`]),
      ...(on.length > 0 ? [] : [`its form "${form}" has no kinds in "on"`]),
      ...unknown(`form "${form}"`, 'kind', on, kinds),
    ]),
    ...members.flatMap((member) => [
      ...unknown(`member "${member.name}"`, 'kind', typeof member.on === 'function' ? [] : member.on, kinds),
      ...unknown(`member "${member.name}"`, 'type', [member.type.replace(/(\[\])+$/, '')], types),
    ]),
    ...verdicts.flatMap(({ kind, evidence = [] }) => [
      ...(vocabulary.kinds.some((own) => own.name === kind)
        ? []
        : [`it has a verdict for "${kind}", which is none of its kinds`]),
      ...unknown(`verdict for "${kind}"`, 'link', evidence, links),
    ]),
  ];
  return faults[0];
}

const attributed = new WeakMap<Language, Language>();

/** The same language, but an error in its semantics names the plugin, the function and what it was asked about. */
export function withErrorsAttributed(language: Language, plugin: string): Language {
  if (!attributed.has(language)) {
    const semantics = wrapped(language.semantics, plugin, 'semantics');
    attributed.set(language, withRangesWatched({ ...language, semantics }, plugin));
  }
  return attributed.get(language)!;
}

function wrapped<T>(part: T, plugin: string, path: string): T {
  if (Array.isArray(part))
    return part.map((one) => wrapped(one, plugin, `${path}[${one?.form ?? one?.name ?? one?.kind}]`)) as T;
  if (typeof part !== 'object' || part === null) return part;
  // The original stays the prototype, so that a definition which is an instance of a class keeps its methods.
  const copy = Object.create(part);
  for (const [key, value] of Object.entries(part)) {
    const inner = `${path}.${key}`;
    copy[key] =
      typeof value === 'function' ? reporting(value.bind(part), plugin, inner) : wrapped(value, plugin, inner);
  }
  return copy;
}

function reporting(call: (...given: unknown[]) => unknown, plugin: string, path: string): typeof call {
  return (...given) => {
    try {
      return call(...given);
    } catch (thrown) {
      // Faults of a project's values, and the model's own signals, pass through a plugin's code on purpose.
      if (!(thrown instanceof Error) || thrown instanceof WeftError || thrown.name === 'ArithmeticFault') throw thrown;
      const id = given.map((one) => (one as { id?: unknown } | undefined)?.id).find((one) => one);
      throw new WeftError(
        `The plugin "${plugin}" failed in ${path}${id ? `, for ${id}` : ''}: ${causeOf(thrown)}`,
        "This is a fault of the plugin, not of your files. Tell the plugin's author.",
      );
    }
  };
}
