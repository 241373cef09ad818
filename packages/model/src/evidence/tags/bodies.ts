import type { Entity } from '../../core/entities/entity.js';
import { projectQuery } from '../../core/incremental/query.js';
import type { ProjectFile } from '../../core/project-file.js';
import { type CodeScope, encloses, isRoutine } from '../../data/facts/code.js';
import { groupBy } from '../../data/multimap.js';
import { preferring } from './homes.js';
import { implementationsOf } from './implementations.js';

export interface PlacedCode {
  file: ProjectFile;
  scope: CodeScope;
}

const definitions = projectQuery((store) =>
  groupBy(
    store.sourceFiles.get().flatMap((file) => (file.facts.code!.language === 'c' ? definitionsIn(file) : [])),
    ({ scope }) => scope.name,
  ),
);

function definitionsIn(file: ProjectFile): PlacedCode[] {
  const { scopes, variables = [] } = file.facts.code!;
  const named = scopes.filter((scope) => isRoutine(scope) || (scope.form === 'class' && scope.within.length > 0));
  return [...named, ...variables].flatMap((scope) => (scope.bodiless ? [] : { file, scope }));
}

function declaredIn({ file, scope: outer }: PlacedCode): PlacedCode[] {
  const { scopes = [], variables = [] } = file.facts.code ?? {};
  return [scopes, variables].flatMap((all) =>
    all.filter((scope) => scope.bodiless && encloses(outer, scope)).map((scope) => ({ file, scope })),
  );
}

/** All that a tag stands for: its own scope first, then the variants of that, and the bodies of what it only declares. */
export function codeOfTag(tag: Entity): PlacedCode[] {
  const { file } = tag;
  const own = tag.form === 'tag' ? tag.fact.scope : undefined;
  if (!own) return [];
  const here = [own, ...(own.variants ?? [])];
  const all = new Map(here.map((scope) => [scope, { file, scope }]));
  // In Python a namesake is a property's setter, or else takes the function's place.
  if (file.facts.code!.language === 'python' && own.form === 'function' && !own.disabled)
    for (const body of bodiesOf({ file, scope: own }))
      if (!here.some((scope) => encloses(scope, body.scope))) all.set(body.scope, body);
  for (const body of implementationsOf({ file, scope: own }))
    if (body.file !== file || !encloses(own, body.scope)) all.set(body.scope, body);
  // The body of an inner class may declare more.
  for (const code of all.values())
    for (const body of declaredIn(code).flatMap(bodiesOf))
      if (body.file !== file || !here.some((scope) => encloses(scope, body.scope))) all.set(body.scope, body);
  return [...all.values()];
}

/** A prototype with a definition, and without a default value. */
export function onlyRepeatsItsBody(code: PlacedCode): boolean {
  return isPrototype(code) && !code.file.excerpt(code.scope).includes('=') && bodiesOf(code).length > 0;
}

/** In C and C++. With `= 0`, `= default` or `= delete` it needs no definition. */
export function lacksItsBody(code: PlacedCode): boolean {
  const isSettled = /=\s*(0|default|delete)\s*;?\s*$/.test(code.file.excerpt(code.scope));
  return isPrototype(code) && !isSettled && bodiesOf(code).length === 0;
}

function isPrototype({ file, scope }: PlacedCode): boolean {
  return file.facts.code!.language === 'c' && isRoutine(scope) && !!scope.bodiless;
}

/** Which of several definitions is built, only the build knows. So all count. */
function bodiesOf(declaration: PlacedCode): PlacedCode[] {
  const { file, scope } = declaration;
  if (file.facts.code!.language !== 'c')
    return definitionsIn(file).filter(
      ({ scope: { name, within } }) =>
        name === scope.name &&
        within.join() === scope.within.join() &&
        /^(javascript|python)$/.test(file.facts.code!.language!),
    );
  const fitting = (definitions(file.store).get(scope.name) ?? []).filter((body) => {
    if (isRoutine(body.scope) !== isRoutine(scope)) return false;
    const owner = ownerOf(body.scope);
    if (owner !== ownerOf(scope)) return ownerOf(scope) === undefined && namespacesIn(file).includes(owner!);
    return body.file === file || !isStatic(body) || (isStatic(declaration) && !/\.c(c|pp|xx)?$/.test(body.file.path));
  });
  const near = isStatic(declaration) ? preferring(fitting, (body) => body.file === file) : fitting;
  return preferring(near, (body) => body.scope.parameters === scope.parameters);
}

/** `Motor` for `fw::Motor<T>::get`. */
function ownerOf({ within }: CodeScope): string | undefined {
  return within.at(-1)?.replace(/<.*/, '') || undefined;
}

function namespacesIn({ text }: ProjectFile): string[] {
  return [...text.matchAll(/\bnamespace\s+([\w:]+)/g)].flatMap(([, path]) => path.split('::'));
}

function isStatic({ file, scope }: PlacedCode): boolean {
  return scope.within.length === 0 && /\bstatic\b/i.test(file.text.slice(scope.start, scope.head.start));
}
