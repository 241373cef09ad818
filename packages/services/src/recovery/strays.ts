import type { Facts } from '@weft-lang/model';
import type { Stray } from './statement-reader.js';

/** Adds the declarations that stand in the wrong kind of file, as their own languages read them. */
export function adoptStrays(facts: Facts, strays: Stray[], text: string): Facts {
  for (const home of new Set(strays.map((stray) => stray.home))) {
    // Blank lines in place of all else keep the offsets.
    let excerpt = '';
    const own = strays.filter((stray) => stray.home === home);
    for (const stray of own) {
      const indent = /[ \t]*$/.exec(text.slice(Math.max(excerpt.length, stray.start - 200), stray.start))![0];
      excerpt +=
        '\n'.repeat(stray.start - indent.length - excerpt.length) + indent + text.slice(stray.start, stray.end);
    }
    const sound = new Set<number>();
    for (const declaration of home.read(excerpt).declarations) {
      facts.declarations.push(declaration);
      if (declaration.form === 'item' && !declaration.broken) sound.add(declaration.start);
    }
    for (const { start, unreported } of own) if (unreported && !sound.has(start)) facts.problems.push(unreported);
  }
  if (strays.length > 0) facts.declarations.sort((a, b) => a.start - b.start);
  return facts;
}
