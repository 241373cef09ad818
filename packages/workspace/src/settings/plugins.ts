import { Project, RESERVED_NAMES } from '@weft-lang/model';
import type { Language } from '@weft-lang/services';
import type { Host } from '../host.js';
import { causeOf, WeftError } from '../weft-error.js';
import { faultInSemantics, ownSemantics, withErrorsAttributed } from './plugin-semantics.js';

/** The given languages and those of the plugins. A plugin that fails brings none, and has its error by its index. */
export async function loadPlugins(
  host: Host,
  root: string,
  names: string[],
  given: readonly Language[],
): Promise<{ languages: Language[]; failures: Map<number, WeftError> }> {
  const languages = [...given];
  const failures = new Map<number, WeftError>();
  const coreCodes = new Project([]).rules.map(({ code }) => code).filter((code) => RESERVED_NAMES.codes.has(code));
  let owners = new Map(coreCodes.map((code) => [`the rule code ${code}`, 'Weft itself']));
  owners.set('the kind item', 'Weft itself').set('the link see from item', 'Weft itself');
  for (const language of given)
    for (const claim of claimsOf(language, true)) owners.set(claim, `the ${language.name} language`);

  const byPlugin = new Map<number, Language[]>();
  for (const [index, name] of names.entries()) {
    try {
      const brought = (await importLanguages(host, root, name)).filter((language) => !languages.includes(language));
      owners = withClaims(owners, name, brought);
      languages.push(...brought);
      byPlugin.set(index, brought);
    } catch (error) {
      const cause = `The plugin "${name}" failed to load: ${causeOf(error).split('\n')[0]}`;
      failures.set(index, error instanceof WeftError ? error : new WeftError(cause));
    }
  }
  // A plugin may name the kinds and links of one that is listed after it.
  const sound = [...byPlugin].flatMap(([index, brought]) => {
    const fault = brought.map((language) => faultInSemantics(language, languages)).find(Boolean);
    if (!fault) return brought.map((language) => withErrorsAttributed(language, names[index]));
    failures.set(
      index,
      new WeftError(`The plugin "${names[index]}" cannot be used: ${fault}`, "Tell the plugin's author."),
    );
    return [];
  });
  return { languages: [...given, ...sound], failures };
}

async function importLanguages(host: Host, root: string, name: string): Promise<Language[]> {
  if (!host.importPlugin) {
    throw new WeftError(
      `The plugin "${name}" cannot run here, so its files and rules are not checked`,
      'Check this project with the weft command, which runs plugins.',
    );
  }
  const exported = await host.importPlugin(root, name);
  const languages = [exported].flat();
  const fault =
    exported === undefined || languages.length === 0
      ? 'it has no default export'
      : languages.map(faultOf).find(Boolean);
  if (!fault) return languages as Language[];
  throw new WeftError(
    `The plugin "${name}" is not a Weft language: ${fault}`,
    'Its default export must be what defineLanguage returns, or a list of those.',
  );
}

function faultOf(value: unknown): string | undefined {
  const language = value as Partial<Language> | null;
  if (typeof language !== 'object' || language === null) return 'its default export is no object';
  if (typeof language.name !== 'string' || language.name === '') return 'it has no name';
  if (!/^\.[\p{Ll}\d][\p{Ll}\d.-]*$/u.test(language.extension ?? '')) return 'its extension is not like ".adr"';
  if (!Array.isArray(language.vocabulary?.kinds)) return 'it has no vocabulary with a list of kinds';
  if (!Array.isArray(language.rules)) return 'it has no list of rules';
  const missing = (['read', 'tokenize', 'keywords'] as const).find((name) => typeof language[name] !== 'function');
  if (missing) return `it has no function ${missing}`;
  // A faulty grammar throws on first use, which must be here, where the plugin can be named.
  language.keywords!();
  return undefined;
}

function withClaims(earlier: Map<string, string>, plugin: string, languages: Language[]): Map<string, string> {
  const owners = new Map(earlier);
  for (const claim of languages.flatMap((language) => claimsOf(language))) {
    const owner = owners.get(claim);
    if (owner) {
      const message = `The plugin "${plugin}" clashes with ${owner}: both have ${claim}`;
      throw new WeftError(message, 'Remove it from "plugins", or have its author choose another name.');
    }
    owners.set(claim, `the plugin "${plugin}"`);
  }
  return owners;
}

/** @param yields It is one of Weft's own languages, which leaves a plugin every name that is not reserved. */
function claimsOf(language: Language, yields = false): string[] {
  const { name, extension, vocabulary, rules } = language;
  const semantics = ownSemantics(language);
  const claimed = (sort: keyof typeof RESERVED_NAMES, names: readonly string[] = []): string[] =>
    names.filter((one) => !yields || RESERVED_NAMES[sort].has(one));
  // Languages may share a link's name, each for its own kinds.
  const links = (vocabulary.links ?? []).flatMap((link) =>
    claimed('links', [link.name]).flatMap((type) =>
      claimed('kinds', link.from).map((kind) => `the link ${type} from ${kind}`),
    ),
  );
  const kinds = vocabulary.kinds.map((kind) => kind.name);
  const codes = rules.map(({ code }) => code);
  const judged = semantics?.verdicts?.map(({ kind }) => kind);
  const functions = semantics?.functions?.map((definition) => definition.name);
  return [
    `the name ${name}`,
    `the extension ${extension}`,
    ...claimed('kinds', kinds).map((kind) => `the kind ${kind}`),
    ...new Set(links),
    ...claimed('codes', codes).map((code) => `the rule code ${code}`),
    ...(semantics?.forms ?? []).map(({ form }) => `the form of fact ${form}`),
    ...claimed('kinds', judged).map((kind) => `a verdict for the kind ${kind}`),
    ...claimed('functions', functions).map((one) => `the function ${one}`),
  ];
}
