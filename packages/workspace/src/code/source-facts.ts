import { type Facts, type TagFact } from '@weft-lang/model';
import { type ReadTag, TAG_FORMS } from '../evidence/foreign-tags.js';
import { readTags } from '../evidence/source-tags.js';
import type { FactSource } from '../facts/fact-source.js';
import { extensionOf } from './parsers.js';
import type { Scoped } from './tag-scopes.js';

export type TagFacts = Omit<Facts, 'declarations'> & { declarations: ReadTag[] };

/** The tags in a source file, in Weft's form and in those of the given tools. This parses nothing. */
export function tagsIn(text: string, linkTypes: string[], tools: readonly string[]): TagFacts {
  const facts: TagFacts = readTags(text, linkTypes);
  for (const tool of new Set(tools)) {
    const { tags, problems } = TAG_FORMS[tool](text);
    facts.declarations = facts.declarations.concat(tags).sort((a, b) => a.start - b.start);
    facts.problems = facts.problems.concat(problems);
  }
  return facts;
}

/** Gives each tag its scope, from the cache if it can. */
export async function withScopes(path: string, text: string, facts: TagFacts, source: FactSource): Promise<Facts> {
  const tags = facts.declarations;
  if (tags.length === 0) return facts;
  const places = JSON.stringify(tags.map(({ start, end, stated }) => [start, end, stated]));
  const { code, ofTags } = await source.remember<Scoped>(`scopes ${extensionOf(path)}`, [places, text], async () =>
    (await import('./tag-scopes.js')).scopesOfTags(path, text, tags),
  );
  const declarations = tags.map(({ form, start, end, link, foreign }, index): TagFact => {
    const scope = ofTags[index];
    const isOnTest = foreign?.guessed && !foreign.kind && isAmongTests(scope, code);
    return {
      form,
      start,
      end,
      link: isOnTest ? { ...link, type: 'verifies' } : link,
      scope,
      ...(foreign && { foreign }),
    };
  });
  return { ...facts, declarations, code };
}

/** It is a test or in one, or it holds tests. In Rust the tests of a file stand beside its code. */
function isAmongTests(scope: Scoped['ofTags'][number], { scopes, language }: Scoped['code']): boolean {
  if (scope.form === 'file' && language === 'rust') return false;
  return scopes.some(({ form, start, end }) => form === 'test' && start < scope.end && scope.start < end);
}
