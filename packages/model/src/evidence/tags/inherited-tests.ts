import { type CodeScope, encloses, isRoutine } from '../../data/facts/code.js';
import { nearestTo, preferring, stepsOf } from './homes.js';
import type { Origin, TestIndex } from './test-index.js';

/** The methods of a class, with those that it inherits and does not override. */
export function methodsOf(owner: Origin, index: TestIndex, seen = new Set<CodeScope>()): Origin[] {
  const { file, path, scope: outer } = owner;
  if (seen.has(outer)) return [];
  seen.add(outer);
  const { scopes, language } = file.facts.code!;
  const methods: Origin[] = scopes
    .filter((one) => isRoutine(one) && encloses(outer, one) && one.within.length === outer.within.length + 1)
    .map((scope) => ({ file, path, scope }));
  const signatureOf = ({ scope }: Origin): string => `${scope.name} ${scope.parameters}`;
  for (const name of outer.bases ?? []) {
    const taken = new Set(methods.map(signatureOf));
    const namesakes = index
      .get('class', name)
      .filter((base) => base.scope !== outer && base.file.facts.code!.language === language);
    for (const base of meantBy(owner, namesakes))
      for (const method of methodsOf(base, index, seen))
        if (!taken.has(signatureOf(method))) methods.push({ ...method, runBy: owner });
  }
  return methods;
}

/** The classes that inherit a method of a class, however far down. */
export function heirsOf(owner: Origin, method: CodeScope, index: TestIndex): Origin[] {
  const family = new Map([[owner.scope, owner]]);
  for (const { name } of family.keys())
    for (const heir of index.get('heir', name))
      if (!family.has(heir.scope) && methodsOf(heir, index).some(({ scope }) => scope === method))
        family.set(heir.scope, heir);
  return [...family.values()].slice(1);
}

/** Of classes with one name: the one in the heir's file, else the one that it imports, else the nearest. */
function meantBy({ file }: Origin, namesakes: Origin[]): Origin[] {
  const near = preferring(namesakes, (base) => base.file === file);
  const importing =
    (steps: number) =>
    ({ path }: Origin): boolean =>
      file.text.includes(
        stepsOf(path.replace(/\.\w+$/, ''))
          .slice(-steps)
          .join('.'),
      );
  return near.length < 2 ? near : nearestTo(file, preferring(preferring(near, importing(1)), importing(2)));
}
