import type { TestCase } from '../data/inputs.js';

export function fullNameOf({ classname, name }: TestCase): string {
  return classname ? `${classname}.${name}` : name;
}

/** Every name by which a pattern may match a case. */
export function namesOf(testCase: TestCase): string[] {
  const { classname, name, otherNames = [] } = testCase;
  const names = [fullNameOf(testCase), ...(classname ? [] : [`.${name}`]), ...otherNames];
  return names.map((one) => one.normalize());
}

/** What stands between a pattern's stars. */
export function piecesOf(pattern: string): string[] {
  return pattern.normalize().split('*');
}

/** Taking each piece at its first chance is enough. */
export function fits(name: string, pieces: string[]): boolean {
  if (pieces.length === 1) return name === pieces[0];
  if (!name.startsWith(pieces[0])) return false;
  let from = pieces[0].length;
  for (const piece of pieces.slice(1, -1)) {
    const at = name.indexOf(piece, from);
    if (at < 0) return false;
    from = at + piece.length;
  }
  const last = pieces[pieces.length - 1];
  return name.length - last.length >= from && name.endsWith(last);
}
