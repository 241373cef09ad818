import { keys } from '../../core/name-index.js';
import { BUILT_IN, type ProjectFile } from '../../core/project-file.js';
import { closestName } from '../../data/closest-name.js';
import { membersByName } from '../declarations/inheritance.js';
import { type Accepts, containerOf, inNamespace, type Lookup, type Place } from './lookup.js';

/** Up to this many names, each is compared with the one written. Past it, only near spellings are looked up. */
const FEW_NAMES = 2000;

/** The name that was probably meant where a look-up found nothing. */
export function suggestName(
  written: string,
  { chain, namespace }: Lookup & { outcome: 'missing' },
  place: Place,
  wanted: Accepts | 'qualifier',
  extra: Iterable<string> = [],
): string | undefined {
  const { file } = place;
  const qualifies = wanted === 'qualifier';
  const accepts: Accepts = qualifies ? () => true : wanted;
  const candidates = chain.length === 0 ? [...extra, ...file.aliases.keys()] : [];
  const innermost = chain.length > 0 ? containerOf(chain[chain.length - 1]) : place.within;
  for (let scope = innermost; scope; scope = chain.length > 0 ? undefined : scope.parent) {
    for (const [name, members] of membersByName(scope) ?? []) if (members.some(accepts)) candidates.push(name);
  }
  if (qualifies)
    for (const name of packagesIn(namespace?.package ?? '', namespace?.library ?? file.library, file))
      candidates.push(name);
  const whole = [file.library, BUILT_IN].map((library) => ({ library, package: '', whole: true }));
  for (const space of namespace ? [namespace] : chain.length > 0 ? [] : whole) {
    const names = file.store.index.all(space.library);
    const near = names.size > FEW_NAMES ? nearSpellings(written, (name) => names.has(name)) : names.keys();
    for (const name of near) {
      if (closestName(written, [name]) && inNamespace(name, space, file, accepts).length > 0) candidates.push(name);
    }
  }
  return closestName(written, candidates);
}

/** The last segments of the packages directly in another, or at the top. */
export function packagesIn(outer: string, library: string, { store }: ProjectFile): Set<string> {
  const packages = store.index.get(library, keys.all('package'));
  return new Set(packages.flatMap(({ id, name }) => (id === (outer ? `${outer}.${name}` : name) ? name : [])));
}

const ALPHABETS = ['0123456789', 'abcdefghijklmnopqrstuvwxyz', 'ABCDEFGHIJKLMNOPQRSTUVWXYZ', '-_'];

/**
 * Known spellings one slip away. Swaps and extra characters are few, so they are tried first.
 * A wrong or missing character is taken to be of the same sort as its neighbours.
 */
function nearSpellings(name: string, isKnown: (spelling: string) => boolean): string[] {
  const sortOf = (character = ' '): string => ALPHABETS.find((alphabet) => alphabet.includes(character)) ?? '';
  const cuts = Array.from({ length: Math.min(name.length, 100) + 1 }, (_, i) => [
    name.slice(0, i),
    name.slice(i, i + 1),
    name.slice(i + 1),
  ]);
  const spellings = [name.toUpperCase(), name.toLowerCase()];
  for (const [before, here, after] of cuts)
    spellings.push(before + after, before + after.slice(0, 1) + here + after.slice(1));
  const isOther = (spelling: string): boolean => spelling !== name && isKnown(spelling);
  if (spellings.some(isOther)) return spellings.filter(isOther);
  for (const [before, here, after] of cuts) {
    for (const character of sortOf(here || undefined)) spellings.push(before + character + after);
    for (const character of `${sortOf(before.at(-1) ?? here)}-_`) spellings.push(before + character + here + after);
  }
  return spellings.filter(isOther);
}
