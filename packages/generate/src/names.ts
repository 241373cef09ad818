import type { Declared } from './plan/plan.js';

const SPELLINGS = new Map(
  Object.entries({
    ä: 'ae',
    ö: 'oe',
    ü: 'ue',
    Ä: 'Ae',
    Ö: 'Oe',
    Ü: 'Ue',
    ß: 'ss',
    µ: 'u',
    μ: 'u',
    Ω: 'ohm',
    '°': 'deg',
  }),
);

/** A name in ASCII letters, digits and single underscores. A letter of another script becomes its code point. */
export function ascii(name: string): string {
  return name
    .normalize()
    .replace(/[^ -~]/gu, (character) => SPELLINGS.get(character) ?? character)
    .normalize('NFKD')
    .replace(/(?<=[A-Za-z])\p{M}+/gu, '')
    .replace(/(?![ -~])[\p{L}\p{M}\p{N}]/gu, (character) => `_u${character.codePointAt(0)!.toString(16)}_`)
    .replace(/[^A-Za-z\d]+/g, '_')
    .replace(/^_|_$/g, '');
}

/** `MaxUSBCurrent` becomes `Max_USB_Current`. */
export function snake(name: string): string {
  return ascii(name).replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '_');
}

export function pascal(name: string): string {
  return ascii(name).replace(/(?:^|_)([A-Za-z])/g, (_, letter: string) => letter.toUpperCase());
}

/** `km/h` becomes `_km_per_h`. The case stays, since `mW` is not `MW`. */
export function unitSuffix(unit = ''): string {
  const words = unit.replaceAll('%', 'percent').replaceAll('/', '_per_').replaceAll('^-', '_neg').replaceAll('^', '');
  return unit && `_${ascii(words)}`;
}

/** The names of one scope of a target. All are asked for before any is read. */
export class Scope {
  private readonly wishes = new Map<string, { key: object; identity: string }[]>();
  private names: Map<object, string> | undefined;

  constructor(private readonly isReserved: (name: string) => boolean) {}

  /** @param initial The letter to put before a name that does not start with one. */
  ask(key: object, wish: string, { id, origin }: Declared, initial = 'N'): void {
    const legal = /^[A-Za-z]/.test(wish) ? wish : initial + wish;
    const name = this.isReserved(legal) ? `${legal}_` : legal;
    if (!this.wishes.has(name)) this.wishes.set(name, []);
    this.wishes.get(name)!.push({ key, identity: `${origin.form} ${id} ${origin.file.library && origin.file.path}` });
  }

  nameOf(key: object): string {
    return (this.names ??= this.settle()).get(key)!;
  }

  /**
   * Where several want one name, none gets it: each gets a suffix made from its own name in Weft. Numbering them would
   * let a new declaration take over the name of an old one, and code that uses it would still compile.
   */
  private settle(): Map<object, string> {
    const names = new Map<object, string>();
    const taken = new Set(this.wishes.keys());
    for (const [wish, rivals] of this.wishes) {
      for (const { key, identity } of rivals) {
        let name = wish;
        if (rivals.length > 1) name = `${wish.replace(/_$/, '')}_${digest(identity)}`;
        while (rivals.length > 1 && taken.has(name)) name += 'x';
        taken.add(name);
        names.set(key, name);
      }
    }
    return names;
  }
}

/** Four hexadecimal digits of the FNV-1a hash. */
function digest(text: string): string {
  let hash = 0x811c9dc5;
  for (const character of text) hash = Math.imul(hash ^ character.codePointAt(0)!, 0x01000193);
  return ((hash ^ (hash >>> 16)) & 0xffff).toString(16).padStart(4, '0');
}
