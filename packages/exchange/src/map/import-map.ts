import { snakeCase } from '../delivery/spelling.js';
import { nameOfType } from '../reqif/roles.js';

/** A built-in link, or `link` for one that is only followed. */
export type LinkMeaning = string | { reverse: string };

/**
 * What the names of another tool mean in Weft, as the user's file has it. `null` says nothing: it holds a place for the
 * user to fill. An import's record stores the map, so a field may be added but never changed.
 */
export interface ImportMap {
  kinds?: Record<string, string | null>;
  /** Of several meanings, each link takes the first that fits its ends. */
  links?: Record<string, LinkMeaning | LinkMeaning[] | null>;
  statuses?: Record<string, string | null>;
  hide?: string[];
  /** Targets that are not the project's items of the same ID. */
  external?: string[];
}

export interface Meaning {
  link: string;
  reverse?: true;
}

export const PLAIN_LINK = 'link';
export const ANY_TYPE = '*';

/** The file that holds the map of a delivery, beside its `.defs` file. */
export function mapFileOf(name: string): string {
  return `${name}.map.json`;
}

export function writeMap(map: ImportMap): string {
  const parts = Object.entries(map).map(([part, content]: [string, object]) => {
    const lines = Object.entries(content).map(([name, value]) => `    ${JSON.stringify(name)}: ${inLine(value)}`);
    const isLine = Array.isArray(content) || lines.length === 0;
    return `  "${part}": ${isLine ? inLine(content) : `{\n${lines.join(',\n')}\n  }`}`;
  });
  return `{\n${parts.join(',\n')}\n}\n`;
}

function inLine(value: unknown): string {
  return JSON.stringify(value, undefined, 1)
    .replace(/(?<=\[)\n *|\n *(?=\])/g, '')
    .replace(/\n */g, ' ');
}

/** Looks names up in one part of a map, however either side spells them, and knows which were never asked for. */
export class Lookup<T> {
  private readonly byName = new Map<string, { written: string; value: T }>();
  private readonly unused = new Set<string>();

  /** `forms` gives the names under which a reader may know what the map calls so. */
  constructor(part: Record<string, T | null> | undefined, forms: (name: string) => string[] = (name) => [name]) {
    const said = Object.entries(part ?? {}).filter((pair): pair is [string, T] => pair[1] !== null);
    for (const [written, value] of said) {
      for (const form of forms(written))
        if (!this.byName.has(folded(form))) this.byName.set(folded(form), { written, value });
      if (written !== ANY_TYPE) this.unused.add(written);
    }
    for (const [written, value] of said) this.byName.set(folded(written), { written, value });
  }

  get(name: string): T | undefined {
    const found = this.byName.get(folded(name));
    if (found) this.unused.delete(found.written);
    return found?.value;
  }

  unmatched(): string[] {
    return [...this.unused];
  }
}

/** ReqIF's `Test Case Type` is known as `test_case`, and `Refine Relationship` as `refine`. */
export function typeForms(name: string): string[] {
  return name === ANY_TYPE ? [] : [nameOfType({ name }, 'type'), snakeCase(name, 'column')];
}

export function meaningsIn(said: LinkMeaning | LinkMeaning[]): Meaning[] {
  return [said]
    .flat()
    .map((each) => (typeof each === 'string' ? { link: each } : { link: each.reverse, reverse: true }));
}

function folded(name: string): string {
  return (
    name
      .normalize()
      .toLowerCase()
      .replace(/[\s_.-]/g, '') || name
  );
}
