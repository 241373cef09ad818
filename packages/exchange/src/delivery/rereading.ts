import type { Entry } from './delivery.js';
import { elementsOf, type Value } from './value.js';

/**
 * How the readers turn a delivery into entries. A record without this number is of the first release, which took plain
 * text and reStructuredText for Markdown, and cells without their formats.
 */
export const READING = 2;

/** The other tool has the same as in the earlier delivery, whatever Weft made of it then. */
export const UNCHANGED = Symbol('unchanged');

/** What the first release would have made of a value: its characters, or nothing if it gave none. */
type Former = string | undefined | typeof UNCHANGED;

/** Tells a change that the other side made from one that comes only from reading the same source better. */
export class Rereading {
  private readonly formers = new Map<Entry, Map<string, Former>>();

  /** `earlier` are the entries of the record that the first release wrote. */
  constructor(private readonly earlier: Entry[]) {}

  /** Gives earlier entries the keys that they have now, such as `SYS-007` for `7`. */
  rekey(keys: Map<string, string>): void {
    for (const entry of this.earlier) entry.key = keys.get(entry.key) ?? entry.key;
  }

  /** `name` is that of an attribute, or `title` or `kind`. */
  formerly(entry: Entry, name: string, former: Former): void {
    this.formers.set(entry, (this.formers.get(entry) ?? new Map<string, Former>()).set(name, former));
  }

  /** Whether a value of the earlier delivery, or of the project, says what the other tool has now. */
  stillHolds(entry: Entry, name: string, value: Value | undefined, isDelivered: boolean): boolean {
    const formers = this.formers.get(entry);
    if (!formers?.has(name)) return false;
    const former = formers.get(name);
    if (former === UNCHANGED) return isDelivered;
    if (typeof value === 'string') return value === former?.normalize();
    // Literals and Booleans are written in lower case.
    return charactersOf(value) === former?.normalize().toLowerCase();
  }
}

function charactersOf(value: Value | undefined): string | undefined {
  const [only, ...others] = elementsOf(value);
  if (typeof only !== 'object' || others.length > 0) return value === undefined ? undefined : '';
  return String(Object.values(only)[0]).toLowerCase();
}
