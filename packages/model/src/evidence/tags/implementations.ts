import { projectQuery } from '../../core/incremental/query.js';
import { encloses } from '../../data/facts/code.js';
import { append } from '../../data/multimap.js';
import type { PlacedCode } from './bodies.js';
import { preferring } from './homes.js';

/** By their language and the name of what they extend or implement. */
const heirs = projectQuery((store) => {
  const byBase = new Map<string, PlacedCode[]>();
  for (const file of store.sourceFiles.get()) {
    const { scopes, language } = file.facts.code!;
    for (const scope of scopes)
      for (const base of scope.bases ?? []) append(byBase, `${language} ${base}`, { file, scope });
  }
  return byBase;
});

function methodsIn({ file, scope: owner }: PlacedCode): PlacedCode[] {
  return file.facts
    .code!.scopes.filter(
      (one) => one.form === 'function' && encloses(owner, one) && one.within.length === owner.within.length + 1,
    )
    .map((scope) => ({ file, scope }));
}

/** The methods that implement those which some code has in a trait, an interface or an abstract class. */
export function implementationsOf({ file, scope: tagged }: PlacedCode): PlacedCode[] {
  const { scopes, language } = file.facts.code!;
  return scopes.flatMap((owner) => {
    if (!owner.abstract) return [];
    const declared = methodsIn({ file, scope: owner }).filter(({ scope }) => encloses(tagged, scope));
    if (declared.length === 0) return [];
    const names = new Set([owner.name]);
    const family = new Set<PlacedCode>();
    for (const name of names)
      for (const heir of heirs(file.store).get(`${language} ${name}`) ?? []) {
        family.add(heir);
        if (language === 'java') names.add(heir.scope.name);
      }
    return [...family].map(methodsIn).flatMap((methods) =>
      declared.flatMap(({ scope: { name, parameters } }) =>
        preferring(
          methods.filter(({ scope }) => scope.name === name && !scope.bodiless),
          ({ scope }) => scope.parameters === parameters,
        ),
      ),
    );
  });
}
