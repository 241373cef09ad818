import {
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  type DefaultSharedCoreModuleContext,
  EmptyFileSystem,
  inject,
  type LangiumCoreServices,
  type LangiumGeneratedCoreServices,
  type LangiumSharedCoreServices,
  type Module,
  type PartialLangiumCoreServices,
  type PartialLangiumSharedCoreServices,
} from 'langium';
import type { Language } from '../language.js';
import { longestMatchLookahead } from '../parser/lookahead.js';
import { WeftValueConverter } from '../parser/values.js';
import { DocumentLexer, DocumentParser } from './document-parser.js';
import { DocumentProject } from './document-project.js';
import { ProjectDocumentValidator } from './document-validator.js';
import { ProjectDocumentBuilder, ProjectLinker, ProjectScopeComputation, ProjectScopeProvider } from './linking.js';
import { MergedReflection } from './merged-reflection.js';

export type WeftSharedServices = LangiumSharedCoreServices & { DocumentProject: DocumentProject };

export type WeftServices = LangiumCoreServices & { shared: WeftSharedServices };

/**
 * Langium's services for several languages, in one container, so that references run between them.
 * Languages that clash in their names, extensions or types of node are refused.
 */
export function createWeftServices(
  languages: readonly Language[],
  context: DefaultSharedCoreModuleContext = EmptyFileSystem,
): { shared: WeftSharedServices; languages: Record<string, WeftServices> } {
  for (const language of languages) {
    const rival = languages.find(({ name, extension }) => name === language.name || extension === language.extension)!;
    if (rival !== language)
      throw new Error(`The languages ${rival.name} and ${language.name} have the same name or extension.`);
  }
  const reflection = new MergedReflection(languages);
  const sharedModule: Module<
    WeftSharedServices,
    PartialLangiumSharedCoreServices & Pick<WeftSharedServices, 'AstReflection' | 'DocumentProject'>
  > = {
    AstReflection: () => reflection,
    DocumentProject: (services) => new DocumentProject(languages, services),
    workspace: { DocumentBuilder: (services) => new ProjectDocumentBuilder(services) },
  };
  const shared = inject(createDefaultSharedCoreModule(context), sharedModule) as WeftSharedServices;
  const entries = languages.map((language) => {
    const services = inject(createDefaultCoreModule({ shared }), moduleOf(language, languages)) as WeftServices;
    shared.ServiceRegistry.register(services);
    return [language.name, services] as const;
  });
  // No language client will send a configuration, and Langium would wait for one.
  void shared.workspace.ConfigurationProvider.initialized({});
  return { shared, languages: Object.fromEntries(entries) };
}

function moduleOf(
  language: Language,
  all: readonly Language[],
): Module<WeftServices, PartialLangiumCoreServices & LangiumGeneratedCoreServices> {
  return {
    Grammar: language.grammar,
    LanguageMetaData: () => ({
      languageId: `weft-${language.name}`,
      fileExtensions: [language.extension],
      caseInsensitive: false,
      mode: 'production',
    }),
    parser: {
      ParserConfig: ({ parser }) => ({
        maxLookahead: 1,
        lookaheadStrategy: longestMatchLookahead(parser.Lexer.definition),
      }),
      Lexer: (services) => new DocumentLexer(services),
      ValueConverter: () => new WeftValueConverter(),
      LangiumParser: (services) => new DocumentParser(services, (text) => language.read(text, all).problems),
    },
    references: {
      ScopeComputation: (services) => new ProjectScopeComputation(services),
      ScopeProvider: (services) => new ProjectScopeProvider(services),
      Linker: (services) => new ProjectLinker(services),
    },
    validation: { DocumentValidator: (services) => new ProjectDocumentValidator(services) },
  };
}
